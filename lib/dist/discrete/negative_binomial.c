/* Negative binomial: the number of failures before a given number of successes. */
#include "dist/discrete/lattice.h"

enum { SUCCESSES, P, Q };

static double log_pdf(const vr_params *p, double k)
{
    double r = p->at[SUCCESSES];
    return k == 0 ? r * vr_log(p->at[P]) : vr_beta_kernel(r, k, p->at[P], p->at[Q]) - vr_log(k);
}

static double ratio(const vr_params *p, double k)
{
    return (p->at[SUCCESSES] + k) * p->at[Q] / (k + 1);
}

static vr_moments moments(const vr_params *p)
{
    double chance = p->at[P], q = p->at[Q], spread = p->at[SUCCESSES] * q;
    if (spread == 0)
        return (vr_moments){0, 0, NAN, NAN};
    return (vr_moments){spread / chance, spread / chance / chance, (1 + q) / sqrt(spread),
                        (6 * q + chance * chance) / spread};
}

static bool derive(vr_params *p, vr_law *law, vr_setup *setup)
{
    p->at[Q] = 1 - p->at[P];
    if (!vr_require_range(setup, "successes", p->at[SUCCESSES], 1e-300, 1e300) ||
        !vr_require_range(setup, "p", p->at[P], 1e-300, 1))
        return false;
    vr_moments m = moments(p);
    if (m.mean > 1e300)
        return vr_fail(setup->error, VR_INVALID_PARAMETER, "p",
                       "the mean, successes (1 - p) / p, must be at most 1e300; raise p");
    if (p->at[Q] == 0)
        law->support.high = 0;
    if (m.skewness * m.skewness * m.skewness * sqrt(m.variance) < 10)
        law->invert = vr_lattice_invert_nearly_normal;
    return vr_lattice_tabulate(&(vr_lattice){log_pdf, ratio}, p, law, setup,
                               (p->at[SUCCESSES] - 1) * p->at[Q] / p->at[P], m.variance);
}

static vr_tails tails(const vr_params *p, double k)
{
    return vr_beta_tails(p->at[SUCCESSES], k + 1, p->at[P], p->at[Q]);
}

/* A gamma that underflows gives a mean below 1e-23, as p is at least 1e-300. */
static void propose(const vr_params *p, vr_batch *batch)
{
    VR_ALIGNED double mean[VR_BATCH];
    double scale = p->at[Q] / p->at[P];
    vr_propose_gammas(batch, p->at[SUCCESSES], mean);
    for (size_t i = 0; i < batch->count; i++)
        mean[i] = vr_bit(batch->accepted, i) ? mean[i] * scale : 0;
    vr_draw_poissons(batch->source, mean, batch->x, batch->count);
}

static double rate(const vr_params *p)
{
    return vr_gamma_attempt_rate(p->at[SUCCESSES]);
}

static const vr_method_info gamma_poisson = {
    .name = "gamma-poisson",
    .aliases = "",
    .summary = "A negative binomial count as a Poisson count whose mean is a gamma variate.",
    .reference = "Devroye (1986), Non-Uniform Random Variate Generation, chapter 10",
    .example = "dist=negative-binomial(3,0.4)&method=gamma-poisson",
};

const vr_dist vr_dist_negative_binomial = {
    .name = "negative-binomial",
    .aliases = "nbinom negbin neg-binomial",
    .summary = "The number of failures before a given number of successes.",
    .kind = VR_DISCRETE,
    .params = {{"successes", VR_POSITIVE, VR_REQUIRED, .aliases = "r",
                .summary = "How many successes end the trials; it need not be whole."},
               {"p", VR_PROBABILITY, VR_REQUIRED, .aliases = "prob", .range = "in (0, 1]",
                .summary = "The chance of success in each trial."}},
    .support = {0, INFINITY},
    .density = "gamma(k+successes)/(gamma(successes)*factorial(k))*p^successes*(1-p)^k",
    .support_text = "k = 0, 1, 2, ...",
    .limits = "successes or p below 1e-300; successes or the mean above 1e300",
    .example = "negative-binomial(3,0.4)",
    .in_r = "rnbinom(n, successes, p)",
    .in_scipy = "nbinom(successes, p)",
    .clash = VR_SIZE_CLASH("successes"),
    .derive = derive,
    .log_pdf = log_pdf,
    .tails = tails,
    .moments = moments,
    .recipes = {{&gamma_poisson, propose, rate}},
};
