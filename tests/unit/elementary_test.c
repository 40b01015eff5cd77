/* Powers, circular and hyperbolic functions against MPFR, and their kernels against them. */
#include "kernel/functions.h"
#include "math/special.h"
#include "support/ulps.h"

#include <float.h>

enum { POINTS = 20011 };

static const double edges[] = {0,
                               DBL_TRUE_MIN,
                               DBL_MIN,
                               1e-200,
                               0.5,
                               1,
                               2,
                               3,
                               2.5,
                               20,
                               710.4,
                               0x1p30,
                               0x1p53,
                               1e22,
                               DBL_MAX,
                               INFINITY,
                               NAN,
                               VR_PI,
                               VR_PI / 2,
                               0x1.6ac5b262ca1ffp+849,
                               0x1.921fb54442d18p+29};
enum { EDGES = 2 * sizeof edges / sizeof *edges };

static double edge(size_t i)
{
    return i % 2 ? -edges[i / 2] : edges[i / 2];
}

/* The edges, then by turns points within `reach` of 0, of any size, and near multiples of pi/2. */
static void spread(double *x, double reach)
{
    uint64_t state = 1;
    for (size_t i = 0; i < POINTS; i++) {
        double u = 2 * random_uniform(&state) - 1, v = random_uniform(&state);
        x[i] = i < EDGES    ? edge(i)
               : i % 4 == 0 ? ldexp(u, (int)(v * 2090) - 1066)
               : i % 8 == 1 ? rint(ldexp(u, (int)(v * 34))) * (VR_PI / 2)
                            : u * (i % 4 == 2 ? reach : 1);
    }
}

static void report(const char *name, double worst, double bound)
{
    print_message("%-16s %.3f ulp\n", name, worst);
    assert_true(worst <= bound);
}

static void one_argument_is_within_bounds(void **state)
{
    static const struct {
        const char *name;
        double (*ours)(double);
        int (*exact)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
        double reach, bound;
    } cases[] = {
        {"log2", vr_log2, mpfr_log2, 4, 0.51},  {"log10", vr_log10, mpfr_log10, 4, 0.51},
        {"cbrt", vr_cbrt, mpfr_cbrt, 100, 0.8}, {"sin", vr_sin, mpfr_sin, 100, 1},
        {"cos", vr_cos, mpfr_cos, 100, 1},      {"tan", vr_tan, mpfr_tan, 100, 1},
        {"asin", vr_asin, mpfr_asin, 1, 1},     {"acos", vr_acos, mpfr_acos, 1, 1},
        {"atan", vr_atan, mpfr_atan, 5, 1},     {"sinh", vr_sinh, mpfr_sinh, 30, 3},
        {"cosh", vr_cosh, mpfr_cosh, 30, 3},    {"tanh", vr_tanh, mpfr_tanh, 22, 3},
        {"erf", vr_erf, mpfr_erf, 6, 3},        {"erfc", vr_erfc, mpfr_erfc, 6, 6},
    };
    static double x[POINTS];
    MPFR_DECL_INIT(exact, 90);
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        double worst = 0;
        spread(x, cases[c].reach);
        for (size_t i = 0; i < POINTS; i++) {
            mpfr_set_d(exact, x[i], MPFR_RNDN);
            cases[c].exact(exact, exact, MPFR_RNDN);
            worst = fmax(worst, ulps(cases[c].ours(x[i]), exact, true));
        }
        report(cases[c].name, worst, cases[c].bound);
    }
}

/* Every pair of edges, then exponents that take the power over the whole range. */
static void spread_powers(double *x, double *y)
{
    uint64_t state = 2;
    spread(x, 3);
    for (size_t i = 0; i < POINTS; i++) {
        double power = (1460 * random_uniform(&state) - 748) / vr_log(fabs(x[i]));
        y[i] = x[i] < 0 ? rint(power) : power;
        if (i < (size_t)EDGES * EDGES) {
            x[i] = edge(i / EDGES);
            y[i] = edge(i % EDGES);
        }
    }
}

static void pow_is_within_bounds(void **state)
{
    static double x[POINTS], y[POINTS];
    MPFR_DECL_INIT(exact, 90);
    MPFR_DECL_INIT(power, 90);
    spread_powers(x, y);
    double worst = 0;
    for (size_t i = 0; i < POINTS; i++) {
        mpfr_set_d(exact, x[i], MPFR_RNDN);
        mpfr_set_d(power, y[i], MPFR_RNDN);
        mpfr_pow(exact, exact, power, MPFR_RNDN);
        worst = fmax(worst, ulps(vr_pow(x[i], y[i]), exact, true));
    }
    report("pow", worst, 1);
}

static void representable_results_are_exact(void **state)
{
    for (int base = 2; base < 2000; base++) {
        uint64_t power = 1;
        for (int n = 0; power < UINT64_C(1) << 53; n++, power *= (uint64_t)base)
            assert_true(vr_pow(base, n) == (double)power);
        assert_true(vr_pow(base * base, 0.5) == base);
        assert_true(vr_cbrt(-1.0 * base * base * base) == -base);
    }
    for (int n = -1074; n < 1024; n++)
        assert_true(vr_pow(2, n) == ldexp(1, n) && vr_log2(ldexp(1, n)) == n);
    double power = 1;
    for (int n = 0; n <= 22; n++) {
        assert_true(vr_pow(10, n) == power && vr_log10(power) == n && vr_log10(1 / power) == -n);
        power *= 10;
    }
}

static void spread_uniforms(double *u)
{
    uint64_t state = 3;
    for (size_t i = 0; i < POINTS; i++) {
        double v = random_uniform(&state), w = random_uniform(&state);
        u[i] = i % 4 == 0   ? ldexp(0.5 + v / 2, -(int)(w * w * w * 1070))
               : i % 4 == 1 ? 1 - v / 500
                            : v;
    }
}

/* One Newton step from our answer is exact to twice its precision. */
static void normal_quantile_is_within_bounds(void **state)
{
    static double u[POINTS];
    MPFR_DECL_INIT(exact, 120);
    MPFR_DECL_INIT(work, 120);
    spread_uniforms(u);
    double worst = 0;
    for (size_t i = 0; i < POINTS; i += 5) {
        double z = vr_normal_quantile_of(u[i]);
        mpfr_sqrt_ui(work, 2, MPFR_RNDN);
        mpfr_d_div(work, -z, work, MPFR_RNDN);
        mpfr_erfc(exact, work, MPFR_RNDN);
        mpfr_sub_d(exact, exact, 2 * u[i], MPFR_RNDN);
        mpfr_set_d(work, z * z / 2 + VR_LOG_SQRT_2PI - VR_LN2, MPFR_RNDN);
        mpfr_exp(work, work, MPFR_RNDN);
        mpfr_mul(exact, exact, work, MPFR_RNDN);
        mpfr_d_sub(exact, z, exact, MPFR_RNDN);
        worst = fmax(worst, ulps(z, exact, true));
    }
    report("normal quantile", worst, 6);
    assert_true(vr_normal_quantile_of(0.5) == 0 && vr_normal_quantile(vr_tails_of(0.5)) == 0);
}

typedef void unary_kernel(double *out, const double *x, size_t n);

static void compare(unary_kernel *kernel, double (*scalar)(double), const double *x)
{
    static double out[POINTS];
    kernel(out, x, POINTS);
    for (size_t i = 0; i < POINTS; i++)
        assert_true(same_bits(out[i], scalar(x[i])));
}

static void kernels_equal_the_scalar_forms(void **state)
{
    static double x[POINTS], y[POINTS], out[POINTS];
    static const char *const names[] = {"portable", "avx2", "avx512"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        vr_isa isa = VR_PORTABLE;
        if (!vr_isa_select(names[k], &isa, NULL))
            continue;
        spread(x, 100);
        compare(vr_kernel_sin[isa], vr_sin, x);
        compare(vr_kernel_cos[isa], vr_cos, x);
        compare(vr_kernel_tan[isa], vr_tan, x);
        compare(vr_kernel_atan[isa], vr_atan, x);
        spread_uniforms(x);
        compare(vr_kernel_normal_quantile[isa], vr_normal_quantile_of, x);
        spread_powers(x, y);
        vr_kernel_pow[isa](out, x, y, POINTS);
        for (size_t i = 0; i < POINTS; i++)
            assert_true(same_bits(out[i], vr_pow(x[i], y[i])));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_argument_is_within_bounds),
        cmocka_unit_test(pow_is_within_bounds),
        cmocka_unit_test(representable_results_are_exact),
        cmocka_unit_test(normal_quantile_is_within_bounds),
        cmocka_unit_test(kernels_equal_the_scalar_forms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
