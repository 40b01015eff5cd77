/* Log-logistic: the exponential of a logistic variate. */
#include "dist/continuous/closed_form.h"

enum { SHAPE, SCALE };

static double log_pdf(const vr_params *p, double x)
{
    double shape = p->at[SHAPE], y = vr_log_ratio(x, p->at[SCALE]);
    double rest = 2 * vr_log1p(vr_exp(-fabs(shape * y)));
    return vr_log_ratio(shape, p->at[SCALE]) + vr_times(y < 0 ? shape - 1 : -shape - 1, y) - rest;
}

static vr_tails tails(const vr_params *p, double x)
{
    return vr_logistic_tails(p->at[SHAPE] * vr_log_ratio(x, p->at[SCALE]));
}

static double quantile(const vr_params *p, vr_tails q)
{
    return vr_scaled_exp((q.lower - q.upper) / p->at[SHAPE], p->at[SCALE]);
}

static void invert(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_logistic_quantile[isa](x, n);
    vr_kernel_scaled_root[isa](x, p->at[SHAPE], p->at[SCALE], n);
}

static vr_moments moments(const vr_params *p)
{
    double log_moment[4];
    for (int k = 0; k < 4; k++) {
        double s = (k + 1) / p->at[SHAPE];
        log_moment[k] = s < 1 ? vr_lgamma1p(s) + vr_lgamma1p(-s) : INFINITY;
    }
    return vr_moments_of_powers(log_moment, p->at[SCALE]);
}

const vr_dist vr_dist_loglogistic = {
    .name = "loglogistic",
    .aliases = "fisk llogis",
    .summary = "A lifetime or income whose log is logistic; its median is the scale.",
    .params = {{"shape", VR_POSITIVE, VR_REQUIRED, .aliases = "c"},
               {"scale", VR_POSITIVE, .fallback = 1}},
    .support = {0, INFINITY},
    .support_text = "x >= 0",
    .density = "shape/scale*(x/scale)^(shape-1)/(1+(x/scale)^shape)^2",
    .example = "loglogistic(5)",
    .in_scipy = "fisk(shape, scale=scale)",
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert = invert,
    .moments = moments,
};
