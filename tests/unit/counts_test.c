/* A hat that dips a little below its masses biases samples by less than any statistical test sees,
 * so the kernels' thresholds are checked directly: against 1, and against the exact masses. */
#include "dist/discrete/lattice.h"
#include "kernel/count_hats.h"
#include "kernel/counts.h"
#include "support/unit.h"

typedef struct {
    vr_attempt_kernel *const *kernel;
    double param[3];
    double mean, sd;
} subject;

static void run(const subject *s, vr_attempts *a)
{
    for (size_t j = 0; j < 3; j++)
        vr_fill(a->param[j], s->param[j], VR_BATCH);
    s->kernel[best_isa()](a, VR_BATCH);
}

/* The hat is lowest at the end of a value's cell that lies farther from the centre. */
static double outer_uniform(lane_hat hat, double mean, double k)
{
    double low = k - mean - hat.shift, side = low + 0.5 < 0 ? -1 : 1;
    double reach = fmax(fabs(low), fabs(low + 1)) - 1e-6, middle = 2 * hat.a + hat.b / 2 + reach;
    return 0.5 + side * reach / (middle + sqrt(middle * middle - 2 * hat.b * reach));
}

/* Values over six deviations each way, with none skipped where there are few. */
static double value_at(const subject *s, size_t i)
{
    return floor(s->mean + ((double)i - VR_BATCH / 2.0) * fmax(1, s->sd / 20));
}

static double check_transformed(const subject *s, lane_hat hat)
{
    vr_attempts a;
    double highest = 0, u[VR_BATCH];
    for (size_t i = 0; i < VR_BATCH; i++)
        a.x[i] = u[i] = outer_uniform(hat, s->mean, value_at(s, i));
    run(s, &a);
    for (size_t i = 0; i < VR_BATCH; i++) {
        double k = a.x[i], edge = fmin(u[i], 1 - u[i]), p = s->param[1];
        double log_mass = k < 0   ? -INFINITY
                          : p > 0 ? vr_binomial_log_mass(k, s->param[0], p, 1 - p)
                                  : vr_poisson_log_mass(k, s->mean);
        double exact = exp(log_mass) * (hat.a / (edge * edge) + hat.b) / hat.height;
        /* The kernel rounds the binomial's mean, which moves it by up to half a unit in 2^53. */
        assert_true(fabs(a.threshold[i] - exact) <= (1e-12 + 2e-15 * s->sd) * exact + 1e-100);
        assert_true(s->mean > 1e9 || k == value_at(s, i));
        highest = fmax(highest, a.threshold[i]);
    }
    assert_true(highest <= 1);
    return highest;
}

/* From 10 to 1e15, mostly near 10, where the hats are tightest. */
static double random_mean(uint64_t *seed)
{
    return 10 * pow(1e14, pow(random_uniform(seed), 6));
}

static void poisson_hat_covers_the_masses(void **state)
{
    uint64_t seed = 1;
    for (int i = 0; i < 6000; i++) {
        double mean = random_mean(&seed);
        subject s = {vr_kernel_poisson_attempt, {mean}, mean, sqrt(mean)};
        assert_true(check_transformed(&s, lane_poisson_hat(mean)) > 0.9);
    }
}

static void binomial_hat_covers_the_masses(void **state)
{
    uint64_t seed = 2;
    for (int i = 0; i < 12000; i++) {
        double mean = random_mean(&seed), p = 0.5 * pow(random_uniform(&seed), i % 4);
        double trials = ceil(mean / p);
        subject s = {vr_kernel_binomial_attempt, {trials, p}, trials * p, sqrt(mean * (1 - p))};
        assert_true(check_transformed(&s, lane_binomial_hat(s.mean, p)) > 0.9);
    }
}

static void check_hypergeometric(double draws, double good, double all)
{
    double mean = draws * good / all, width = lane_hypergeometric_width(draws, good, all);
    double mode = lane_hypergeometric_mode(draws, good, all), neither = all - good - draws;
    double log_peak = vr_log_fourfold(mode, good - mode, draws - mode, neither + mode);
    subject s = {vr_kernel_hypergeometric_attempt, {draws, good, all}, mean, width / 1.7};
    vr_attempts a;
    for (size_t i = 0; i < VR_BATCH; i++) {
        a.u[i] = 0x1p-40;
        a.x[i] = 0.5 + a.u[i] * (value_at(&s, i) - mean) / width;
    }
    run(&s, &a);
    for (size_t i = 0; i < VR_BATCH; i++) {
        double k = a.x[i], exact = 0;
        if (k >= 0 && k <= fmin(draws, good))
            exact = exp((vr_log_fourfold(k, good - k, draws - k, neither + k) - log_peak) / 2);
        assert_true(fabs(a.threshold[i] - exact) <= (1e-12 + 4e-15 * s.sd) * exact + 1e-50);
        /* The region under the masses must fit in the rectangle. */
        assert_true(exact <= 1 + 1e-12);
        assert_true(exact * (fabs(k - mean) + 0.5) <= width / 2);
    }
}

static void hypergeometric_hat_covers_the_masses(void **state)
{
    uint64_t seed = 3;
    for (int all = 2; all < 40; all++)
        for (int good = 1; 2 * good <= all; good++)
            for (int draws = 1; draws <= good; draws++)
                check_hypergeometric(draws, good, all);
    for (int i = 0; i < 2000; i++) {
        double half = floor(2 * random_mean(&seed)), draws = ceil(pow(half, random_uniform(&seed)));
        check_hypergeometric(draws, ceil(half * random_uniform(&seed)), 2 * half + i % 2);
    }
}

/* Every output of a coarse engine, once: each whole number must get the same share. */
static void bounded_integers_are_exactly_uniform(void **state)
{
    enum { RESOLUTION = 251 };
    for (int bound = 1; bound <= RESOLUTION; bound++) {
        double x[RESOLUTION], bounds[RESOLUTION];
        int seen[RESOLUTION] = {0};
        for (int i = 0; i < RESOLUTION; i++)
            x[i] = (i + 1.0) / (RESOLUTION + 1);
        vr_fill(bounds, bound, RESOLUTION);
        bool all = vr_kernel_bounded[best_isa()](x, bounds, RESOLUTION, RESOLUTION);
        assert_true(all == (RESOLUTION % bound == 0));
        for (int i = 0; i < RESOLUTION; i++)
            if (x[i] < bound)
                seen[(int)x[i]]++;
        for (int k = 0; k < bound; k++)
            assert_int_equal(seen[k], RESOLUTION / bound);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(poisson_hat_covers_the_masses),
        cmocka_unit_test(binomial_hat_covers_the_masses),
        cmocka_unit_test(hypergeometric_hat_covers_the_masses),
        cmocka_unit_test(bounded_integers_are_exactly_uniform),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
