/* Pareto, type I: the exponential of an exponential variate. */
#include "dist/continuous/closed_form.h"

enum { SHAPE, SCALE };

static bool derive(vr_params *p, vr_law *law, vr_setup *setup)
{
    law->support.low = p->at[SCALE];
    return true;
}

static double log_pdf(const vr_params *p, double x)
{
    return vr_log_ratio(p->at[SHAPE], x) - p->at[SHAPE] * vr_log_ratio(x, p->at[SCALE]);
}

static vr_tails tails(const vr_params *p, double x)
{
    return vr_tails_of_upper(-p->at[SHAPE] * vr_log_ratio(x, p->at[SCALE]));
}

static double quantile(const vr_params *p, vr_tails q)
{
    return vr_scaled_exp(-q.upper / p->at[SHAPE], p->at[SCALE]);
}

static void invert_hazard(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_scaled_root[isa](x, p->at[SHAPE], p->at[SCALE], n);
}

static vr_moments moments(const vr_params *p)
{
    return vr_pareto_moments(1 / p->at[SHAPE], p->at[SCALE], p->at[SCALE] / p->at[SHAPE]);
}

const vr_dist vr_dist_pareto = {
    .name = "pareto",
    .summary = "A power law from the scale upward. NumPy's pareto starts at 0: that is lomax.",
    .params = {{"shape", VR_POSITIVE, VR_REQUIRED, .aliases = "alpha b"},
               {"scale", VR_POSITIVE, .fallback = 1, .aliases = "xm xmin"}},
    .support = {0, INFINITY},
    .support_text = "x >= scale",
    .density = "shape/scale*(x/scale)^(-shape-1)",
    .example = "pareto(5)",
    .in_scipy = "pareto(shape, scale=scale)",
    .clash = {"a", "NumPy's pareto(a) starts at 0 and is `lomax` here; for the law from `scale` "
                   "up, give `shape`"},
    .derive = derive,
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert_hazard = invert_hazard,
    .moments = moments,
};
