/* Frechet: the exponential of a Gumbel variate. */
#include "dist/continuous/closed_form.h"

enum { SHAPE, SCALE };

static double log_pdf(const vr_params *p, double x)
{
    double shape = p->at[SHAPE], y = vr_log_ratio(x, p->at[SCALE]);
    if (shape * y < -1e3)
        return -INFINITY;
    return vr_log_ratio(shape, x) - shape * y - vr_exp(-shape * y);
}

static vr_tails tails(const vr_params *p, double x)
{
    return vr_gumbel_tails(p->at[SHAPE] * vr_log_ratio(x, p->at[SCALE]));
}

static double quantile(const vr_params *p, vr_tails q)
{
    return vr_scaled_exp(vr_gumbel_quantile(q) / p->at[SHAPE], p->at[SCALE]);
}

static void invert(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_gumbel_quantile[isa](x, n);
    vr_kernel_scaled_root[isa](x, p->at[SHAPE], p->at[SCALE], n);
}

static vr_moments moments(const vr_params *p)
{
    double log_moment[4];
    for (int k = 0; k < 4; k++) {
        double s = (k + 1) / p->at[SHAPE];
        log_moment[k] = s < 1 ? vr_lgamma1p(-s) : INFINITY;
    }
    return vr_moments_of_powers(log_moment, p->at[SCALE]);
}

const vr_dist vr_dist_frechet = {
    .name = "frechet",
    .aliases = "invweibull inverse-weibull",
    .summary = "The limit law of the maximum of heavy-tailed variates.",
    .params = {{"shape", VR_POSITIVE, VR_REQUIRED, .aliases = "alpha c"},
               {"scale", VR_POSITIVE, .fallback = 1}},
    .support = {0, INFINITY},
    .support_text = "x >= 0",
    .density = "shape/scale*(x/scale)^(-shape-1)*exp(-(x/scale)^(-shape))",
    .example = "frechet(5)",
    .in_scipy = "invweibull(shape, scale=scale)",
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert = invert,
    .moments = moments,
};
