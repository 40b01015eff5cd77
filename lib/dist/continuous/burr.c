/* Burr, type XII: a power of a Lomax variate. */
#include "dist/continuous/closed_form.h"

enum { SHAPE1, SHAPE2, SCALE };

static double log_pdf(const vr_params *p, double x)
{
    double c = p->at[SHAPE1], d = p->at[SHAPE2], y = vr_log_ratio(x, p->at[SCALE]);
    double power = vr_times(y < 0 ? c - 1 : -c * d - 1, y);
    return vr_log_ratio(c, p->at[SCALE]) + vr_log(d) + power -
           (d + 1) * vr_log1p(vr_exp(-fabs(c * y)));
}

static vr_tails tails(const vr_params *p, double x)
{
    double t = p->at[SHAPE1] * vr_log_ratio(x, p->at[SCALE]);
    return t < -700 ? vr_tails_of_log_hazard(t + vr_log(p->at[SHAPE2]))
                    : vr_tails_of_upper(-p->at[SHAPE2] * vr_log_add(0, t));
}

static double quantile(const vr_params *p, vr_tails q)
{
    double y = vr_log_failure(q, p->at[SHAPE2]) - q.upper / p->at[SHAPE2];
    return vr_scaled_exp(y / p->at[SHAPE1], p->at[SCALE]);
}

static void invert_hazard(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    VR_ALIGNED double rest[VR_BATCH];
    vr_kernel_log_failure[isa](rest, x, p->at[SHAPE2], n);
    vr_kernel_affine[isa](x, x, 1 / p->at[SHAPE2], 0, n);
    vr_kernel_add[isa](x, x, rest, n);
    vr_kernel_scaled_root[isa](x, p->at[SHAPE1], p->at[SCALE], n);
}

static vr_moments moments(const vr_params *p)
{
    double log_moment[4];
    for (int k = 0; k < 4; k++) {
        double s = (k + 1) / p->at[SHAPE1];
        log_moment[k] = s < p->at[SHAPE2]
                            ? vr_log(p->at[SHAPE2]) + vr_log_beta(p->at[SHAPE2] - s, 1 + s)
                            : INFINITY;
    }
    return vr_moments_of_powers(log_moment, p->at[SCALE]);
}

const vr_dist vr_dist_burr = {
    .name = "burr",
    .aliases = "burr12 singh-maddala",
    .summary = "Burr's type XII, a power of a Lomax variate. SciPy's burr is type III.",
    .params = {{"shape1", VR_POSITIVE, VR_REQUIRED, .aliases = "c"},
               {"shape2", VR_POSITIVE, VR_REQUIRED, .aliases = "d k"},
               {"scale", VR_POSITIVE, .fallback = 1}},
    .support = {0, INFINITY},
    .support_text = "x >= 0",
    .density = "shape1*shape2/scale*(x/scale)^(shape1-1)*(1+(x/scale)^shape1)^(-shape2-1)",
    .example = "burr(2,3)",
    .in_scipy = "burr12(shape1, shape2, scale=scale)",
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert_hazard = invert_hazard,
    .moments = moments,
};
