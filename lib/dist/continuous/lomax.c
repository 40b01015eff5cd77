/* Lomax: a Pareto variate moved to start at 0. */
#include "dist/continuous/closed_form.h"

enum { SHAPE, SCALE };

/* The map x = scale (e^y - 1), under which y is exponential with rate `shape`. */
static vr_params map(const vr_params *p)
{
    return (vr_params){{[VR_BOX_COX_SHAPE] = 1, [VR_BOX_COX_SCALE] = p->at[SCALE]}};
}

static double log_pdf(const vr_params *p, double x)
{
    vr_params m = map(p);
    return vr_log_ratio(p->at[SHAPE], p->at[SCALE]) -
           (p->at[SHAPE] + 1) * vr_box_cox_inverse(&m, x);
}

static vr_tails tails(const vr_params *p, double x)
{
    vr_params m = map(p);
    return vr_tails_of_upper(-p->at[SHAPE] * vr_box_cox_inverse(&m, x));
}

static double quantile(const vr_params *p, vr_tails q)
{
    vr_params m = map(p);
    return vr_box_cox(&m, -q.upper / p->at[SHAPE]);
}

static void invert_hazard(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_affine[isa](x, x, 1 / p->at[SHAPE], 0, n);
    vr_kernel_box_cox[isa](x, 1, 0, p->at[SCALE], n);
}

static vr_moments moments(const vr_params *p)
{
    return vr_pareto_moments(1 / p->at[SHAPE], 0, p->at[SCALE] / p->at[SHAPE]);
}

const vr_dist vr_dist_lomax = {
    .name = "lomax",
    .aliases = "pareto2",
    .summary = "A Pareto law moved to start at 0; NumPy calls it pareto.",
    .params = {{"shape", VR_POSITIVE, VR_REQUIRED, .aliases = "alpha a c"},
               {"scale", VR_POSITIVE, .fallback = 1}},
    .support = {0, INFINITY},
    .support_text = "x >= 0",
    .density = "shape/scale*(1+x/scale)^(-shape-1)",
    .example = "lomax(5)",
    .in_scipy = "lomax(shape, scale=scale)",
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert_hazard = invert_hazard,
    .moments = moments,
};
