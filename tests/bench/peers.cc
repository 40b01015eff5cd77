/* Times GSL, UNU.RAN and Dragonbox. Each line is: work, peer, nanoseconds a value. */
#include "bench/timing.h"

#include <cstdio>
#include <dragonbox/dragonbox_to_chars.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
extern "C" {
#include <unuran.h>
}

static gsl_rng *rng;
static double values[BUFFER];

template <class Work> static void report(const char *work, const char *peer, double per, Work run)
{
    double ns = best_ns([](void *data) { (*static_cast<Work *>(data))(); }, &run);
    printf("%s\t%s\t%g\n", work, peer, ns / per);
}

template <class Draw> static void report_fill(const char *work, const char *peer, Draw draw)
{
    report(work, peer, BUFFER, [&] {
        for (double &value : values)
            value = draw();
        __asm__ volatile("" : : "r"(values) : "memory");
    });
}

static double half_normal()
{
    for (;;) {
        double x = -log(gsl_rng_uniform_pos(rng));
        if (gsl_rng_uniform(rng) <= exp(-0.5 * (x - 1) * (x - 1)))
            return x;
    }
}

/* UNU.RAN gets compiled densities and GSL's quickest engine: its best case. */
static void time_unuran()
{
    unur_set_default_urng(unur_urng_new([](void *) { return gsl_rng_uniform_pos(rng); }, nullptr));
    UNUR_DISTR *quartic = unur_distr_cont_new(), *normal = unur_distr_cont_new();
    unur_distr_cont_set_pdf(quartic,
                            [](double x, const UNUR_DISTR *) { return 1 / (1 + x * x * x * x); });
    unur_distr_cont_set_logpdf(normal, [](double x, const UNUR_DISTR *) { return -x * x / 2; });
    unur_distr_cont_set_dlogpdf(normal, [](double x, const UNUR_DISTR *) { return -x; });
    UNUR_GEN *pinv = unur_init(unur_pinv_new(quartic)), *ars = unur_init(unur_ars_new(normal));
    report_fill("numerical inversion", "UNU.RAN", [&] { return unur_sample_cont(pinv); });
    report("its set-up", "UNU.RAN", 1, [&] { unur_free(unur_init(unur_pinv_new(quartic))); });
    report_fill("ARS", "UNU.RAN", [&] { return unur_sample_cont(ars); });
}

int main()
{
    rng = gsl_rng_alloc(gsl_rng_taus2);
    report_fill("uniform", "GSL", [] { return gsl_rng_uniform(rng); });
    report_fill("normal", "GSL", [] { return gsl_ran_gaussian_ziggurat(rng, 1); });
    report_fill("exponential", "GSL", [] { return gsl_ran_exponential(rng, 1); });
    report_fill("gamma(2.5)", "GSL", [] { return gsl_ran_gamma(rng, 2.5, 1); });
    report_fill("beta(2,5)", "GSL", [] { return gsl_ran_beta(rng, 2, 5); });
    report_fill("poisson(30)", "GSL", [] { return gsl_ran_poisson(rng, 30); });
    report_fill("binomial(100,0.3)", "GSL", [] { return gsl_ran_binomial(rng, 0.3, 100); });
    time_unuran();
    report_fill("half-normal", "scalar C loop", half_normal);
    report("double to text", "Dragonbox", BUFFER, [] {
        static char text[BUFFER * 32];
        char *end = text;
        for (double value : values) {
            end = jkj::dragonbox::to_chars_n(value, end);
            *end++ = ',';
        }
    });
}
