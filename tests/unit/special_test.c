/* The special functions against MPFR, and quantiles against tails over the whole range of shapes.
 */
#include "math/special.h"
#include "support/unit.h"

#include <mpfr.h>

#define N MPFR_RNDN
#define REAL(name, value)                                                                          \
    MPFR_DECL_INIT(name, 400);                                                                     \
    mpfr_set_d(name, value, N)

static uint64_t seed = 1;

static double between(double low, double high)
{
    return low + (high - low) * random_uniform(&seed);
}

static double decades(double low, double high)
{
    return vr_pow(10, between(low, high));
}

/* Relative to the exact value or to `least`, whichever is larger. */
static void expect(double got, mpfr_t exact, double tolerance, double least)
{
    double want = mpfr_get_d(exact, N);
    if (got != want && !(fabs(got - want) <= tolerance * fmax(fabs(want), least)))
        fail_msg("got %.17g, want %.17g", got, want);
}

/* sum += sign log |Gamma(x + shift)| */
static void add_lgamma(mpfr_t sum, int sign, double x, double shift)
{
    REAL(term, x);
    int unused = 0;
    mpfr_add_d(term, term, shift, N);
    mpfr_lgamma(term, &unused, term, N);
    (sign > 0 ? mpfr_add : mpfr_sub)(sum, sum, term, N);
}

/* sum += factor log(x), or factor log(1 - x) */
static void add_log(mpfr_t sum, double factor, double x, bool complement)
{
    REAL(term, complement ? -x : x);
    (complement ? mpfr_log1p : mpfr_log)(term, term, N);
    mpfr_mul_d(term, term, factor, N);
    mpfr_add(sum, sum, term, N);
}

static void gamma_and_its_kin(void **state)
{
    for (int i = 0; i < 600; i++) {
        double x = i % 3 == 0   ? decades(-300, 300)
                   : i % 3 == 1 ? between(0, 12)
                                : between(-160, 171);
        REAL(exact, 0);
        add_lgamma(exact, 1, x, 0);
        expect(vr_lgamma(x), exact, 4e-15, x < 0);
        MPFR_DECL_INIT(at, 64);
        MPFR_DECL_INIT(value, 64);
        mpfr_set_d(at, x, N);
        mpfr_gamma(value, at, N);
        expect(vr_gamma(x), value, 1e-15, 0);
        mpfr_digamma(value, at, N);
        expect(vr_digamma(x), value, 4e-15, x < 0);
    }
    REAL(exact, 0);
    for (unsigned n = 0; n <= 170; n++) {
        mpfr_fac_ui(exact, n, N);
        expect(vr_gamma(n + 1), exact, 0, 0);
    }
    for (unsigned s = 2; s <= 4; s++) {
        mpfr_zeta_ui(exact, s, N);
        expect(vr_hurwitz_zeta((int)s, 1), exact, 1e-15, 0);
    }
    mpfr_set_d(exact, VR_PI * VR_PI / 2 + 4, N);
    expect(vr_trigamma(-0.5), exact, 1e-15, 0);
    assert_true(vr_lgamma(1) == 0 && vr_lgamma(2) == 0 && isinf(vr_lgamma(-3)) &&
                isnan(vr_gamma(-3)));
}

static void masses_do_not_cancel(void **state)
{
    for (int i = 0; i < 200; i++) {
        double k = ceil(decades(0, 14)), z = between(-6, 6), mean = fabs(k + z * sqrt(k));
        REAL(exact, -mean);
        add_log(exact, k, mean, false);
        add_lgamma(exact, -1, k, 1);
        expect(vr_poisson_log_mass(k, mean), exact, 1e-14, 1);

        double rest = ceil(decades(0, 14)), p = mean / (mean + rest);
        mpfr_set_d(exact, 0, N);
        add_lgamma(exact, 1, k, 0);
        add_lgamma(exact, 1, rest, 0);
        add_lgamma(exact, -1, k, rest);
        expect(vr_log_beta(k, rest), exact, 1e-14, 1);
        mpfr_neg(exact, exact, N);
        add_log(exact, k, p, false);
        add_log(exact, rest, p, true);
        expect(vr_beta_kernel(k, rest, p, 1 - p), exact, 2e-14, 1);
        add_log(exact, 1, k + rest, false);
        add_log(exact, -1, k, false);
        add_log(exact, -1, rest, false);
        expect(vr_binomial_log_mass(k, k + rest, p, 1 - p), exact, 2e-14, 1);
    }
}

typedef enum { GAMMA, BETA, BESSEL } series;

/* sum += the log of a hypergeometric series of positive terms. */
static void add_log_series(mpfr_t sum, series kind, double a, double b, double x)
{
    REAL(term, 1);
    REAL(total, 1);
    REAL(rising, a);
    REAL(factor, 0);
    for (unsigned n = 1; mpfr_get_exp(term) > mpfr_get_exp(total) - 400; n++) {
        mpfr_add_d(factor, rising, b, N);
        if (kind == BETA)
            mpfr_mul(term, term, factor, N);
        if (kind == BESSEL) {
            mpfr_mul_d(term, term, x, N);
            mpfr_div_ui(term, term, 4UL * n, N);
        }
        mpfr_add_ui(rising, rising, 1, N);
        mpfr_mul_d(term, term, x, N);
        mpfr_div(term, term, rising, N);
        mpfr_add(total, total, term, N);
    }
    mpfr_log(total, total, N);
    mpfr_add(sum, sum, total, N);
}

static vr_tails some_tails(double deepest)
{
    vr_tails p = vr_tails_of_lower(-decades(-0.2, deepest));
    return between(0, 1) < 0.5 ? p : vr_tails_flip(p);
}

static double some_shape(int i)
{
    return i % 3 == 0 ? decades(-20, 0) : decades(-1, i % 3 == 1 ? 2 : 4);
}

static void expect_tails(vr_tails got, mpfr_t lower)
{
    if (got.lower < got.upper) {
        expect(got.lower, lower, 2e-14, 0);
        return;
    }
    mpfr_expm1(lower, lower, N);
    mpfr_neg(lower, lower, N);
    mpfr_log(lower, lower, N);
    expect(got.upper, lower, 2e-14, 0);
}

static void gamma_tails_match_the_series(void **state)
{
    for (int i = 0; i < 900; i++) {
        double a = some_shape(i), x = vr_gamma_quantile(a, some_tails(2));
        if (x < 1e-300)
            x = decades(-3, 1);
        REAL(lower, -x);
        add_log(lower, a, x, false);
        add_lgamma(lower, -1, a, 1);
        add_log_series(lower, GAMMA, a, 0, x);
        expect_tails(vr_gamma_tails(a, x), lower);
    }
}

static void beta_tails_match_the_series(void **state)
{
    for (int i = 0; i < 900; i++) {
        double a = some_shape(i), b = some_shape(i / 3), x = vr_beta_quantile(a, b, some_tails(2));
        if (x < 1e-300 || x > 0.8)
            x = between(0, 0.8) / (1 + b);
        REAL(lower, 0);
        add_log(lower, a, x, false);
        add_log(lower, b, x, true);
        add_lgamma(lower, 1, a, b);
        add_lgamma(lower, -1, a, 1);
        add_lgamma(lower, -1, b, 0);
        add_log_series(lower, BETA, a, b, x);
        expect_tails(vr_tails_flip(vr_beta_tails(b, a, 1 - x, x)), lower);
    }
}

static void bessel_matches_the_series(void **state)
{
    for (int i = 0; i < 300; i++) {
        double nu = i % 3 == 0   ? 0
                    : i % 3 == 1 ? between(-1, 40)
                                 : decades(0, 6),
               x = decades(-2, 3);
        REAL(exact, -x);
        add_log(exact, nu, x / 2, false);
        add_lgamma(exact, -1, nu, 1);
        add_log_series(exact, BESSEL, nu, 0, x);
        expect(vr_log_bessel_i_scaled(nu, x), exact, 1e-14, 1);
    }
}

/* How far the tails a few ulps to one side of x are above p, relative to the log. */
static double excess(double a, double b, vr_wide x, double side, vr_tails p)
{
    vr_wide moved = fabs(x.log) < 690 ? vr_wide_of(x.value * (1 + side * 2e-15))
                                      : vr_wide_exp(x.log + side * 1e-15 * fabs(x.log));
    vr_tails at = b > 0 ? vr_odds_tails(a, b, moved) : vr_gamma_tails_wide(a, moved);
    return p.lower < p.upper ? 1 - at.lower / p.lower : at.upper / p.upper - 1;
}

static void quantiles_invert_tails_at_any_shape(void **state)
{
    static const double reach[] = {2, 6, 20, 300};
    for (int i = 0; i < 100000; i++) {
        double a = decades(-reach[i % 4], reach[i % 4]);
        double b = i % 3 ? decades(-reach[i % 4], reach[i % 4]) : 0;
        vr_tails p = some_tails(i % 7 + 1);
        vr_wide x = b > 0 ? vr_odds_quantile(a, b, p) : vr_gamma_quantile_wide(a, p);
        if (!(excess(a, b, x, -1, p) < 2e-13 && excess(a, b, x, 1, p) > -2e-13))
            fail_msg("shapes %.17g and %.17g at %.17g, %.17g", a, b, p.lower, p.upper);
        double z = decades(-1, i % 2 ? 2 : 150);
        assert_true(fabs(vr_normal_quantile(vr_normal_tails(z)) / z - 1) < 4e-15);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gamma_and_its_kin),
        cmocka_unit_test(masses_do_not_cancel),
        cmocka_unit_test(gamma_tails_match_the_series),
        cmocka_unit_test(beta_tails_match_the_series),
        cmocka_unit_test(bessel_matches_the_series),
        cmocka_unit_test(quantiles_invert_tails_at_any_shape),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
