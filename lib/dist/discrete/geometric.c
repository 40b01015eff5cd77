/* Geometric: the trial on which the first success comes. */
#include "dist/discrete/lattice.h"

enum { P, START, LOG_Q, PER_HAZARD };

static bool derive(vr_params *p, vr_law *law, vr_setup *setup)
{
    p->at[LOG_Q] = vr_log1p(-p->at[P]);
    /* A shade under 1 / -log q, so that flooring sends u = F(k) to k despite rounding. */
    p->at[PER_HAZARD] = (1 - 0x1p-50) / -p->at[LOG_Q];
    law->support = (vr_interval){p->at[START], p->at[P] == 1 ? p->at[START] : INFINITY};
    return vr_require_range(setup, "p", p->at[P], 1e-300, 1) &&
           vr_require_range(setup, "start", p->at[START], -1e15, 1e15);
}

static double log_pdf(const vr_params *p, double k)
{
    double failures = k - p->at[START];
    return vr_log(p->at[P]) + (failures > 0 ? failures * p->at[LOG_Q] : 0);
}

static vr_tails tails(const vr_params *p, double k)
{
    return vr_tails_of_upper((k - p->at[START] + 1) * p->at[LOG_Q]);
}

static double quantile(const vr_params *p, vr_tails q)
{
    return floor(-vr_law_step_target(q).upper * p->at[PER_HAZARD]) + p->at[START];
}

static void invert_hazard(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_affine[isa](x, x, p->at[PER_HAZARD], 0, n);
    vr_kernel_floor[isa](x, x, n);
    vr_kernel_affine[isa](x, x, 1, p->at[START], n);
}

static vr_moments moments(const vr_params *p)
{
    double chance = p->at[P], q = 1 - chance;
    if (q == 0)
        return (vr_moments){p->at[START], 0, NAN, NAN};
    return (vr_moments){p->at[START] + q / chance, q / chance / chance, (1 + q) / sqrt(q),
                        6 + chance * chance / q};
}

const vr_dist vr_dist_geometric = {
    .name = "geometric",
    .summary = "The trial on which the first success comes; with start=0, the failures before it.",
    .kind = VR_DISCRETE,
    .params = {{"p", VR_PROBABILITY, VR_REQUIRED, .aliases = "prob", .range = "in (0, 1]",
                .summary = "The chance of success in each trial."},
               {"start", VR_INTEGER, 1,
                .summary = "The least value: 1 counts trials, as NumPy and SciPy do; 0 counts "
                           "failures, as R does."}},
    .density = "p*(1-p)^(k-start)",
    .support_text = "k = start, start + 1, ...",
    .limits = "p below 1e-300; start beyond 1e15 in size",
    .example = "geometric(0.25)",
    .in_r = "rgeom(n, p) + start",
    .in_scipy = "geom(p, loc=start - 1)",
    .derive = derive,
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert_hazard = invert_hazard,
    .moments = moments,
};
