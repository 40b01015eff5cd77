/* Generalized Pareto: the Box-Cox map of an exponential variate. */
#include "dist/continuous/closed_form.h"

enum { SHAPE = VR_BOX_COX_SHAPE, LOCATION, SCALE };

static bool derive(vr_params *p, vr_law *law, vr_setup *setup)
{
    law->support = (vr_interval){p->at[LOCATION], vr_box_cox(p, INFINITY)};
    return true;
}

static double log_pdf(const vr_params *p, double x)
{
    return -vr_log(p->at[SCALE]) - vr_times(1 + p->at[SHAPE], vr_box_cox_inverse(p, x));
}

static vr_tails tails(const vr_params *p, double x)
{
    return vr_tails_of_upper(-vr_box_cox_inverse(p, x));
}

static double quantile(const vr_params *p, vr_tails q)
{
    return vr_box_cox(p, -q.upper);
}

static void invert_hazard(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_box_cox[isa](x, p->at[SHAPE], p->at[LOCATION], p->at[SCALE], n);
}

static vr_moments moments(const vr_params *p)
{
    return vr_pareto_moments(p->at[SHAPE], p->at[LOCATION], p->at[SCALE]);
}

const vr_dist vr_dist_generalized_pareto = {
    .name = "generalized-pareto",
    .aliases = "genpareto gpd",
    .summary = "The limit law of excesses over a high threshold; shape > 0 is heavy-tailed.",
    .params = {{"shape", VR_REAL, VR_REQUIRED, .aliases = "xi c"},
               {"location", VR_REAL, .fallback = 0, .aliases = "loc mu"},
               {"scale", VR_POSITIVE, .fallback = 1, .aliases = "sigma"}},
    .support = {-INFINITY, INFINITY},
    .support_text = "x >= location, and x <= location - scale/shape if shape < 0",
    .density =
        "if(shape==0,exp(-(x-location)/scale),(1+shape*(x-location)/scale)^(-1/shape-1))/scale",
    .example = "generalized-pareto(0.2)",
    .in_scipy = "genpareto(shape, loc=location, scale=scale)",
    .derive = derive,
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert_hazard = invert_hazard,
    .moments = moments,
};
