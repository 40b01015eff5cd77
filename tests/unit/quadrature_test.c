#include "math/quadrature.h"
#include "support/unit.h"

static void power(const void *exponent, const double *x, double *out, size_t n)
{
    for (size_t i = 0; i < n; i++)
        out[i] = pow(fabs(x[i]), *(const double *)exponent);
}

static void bell(const void *deviation, const double *x, double *out, size_t n)
{
    for (size_t i = 0; i < n; i++)
        out[i] = exp(-0.5 * pow(x[i] / *(const double *)deviation, 2));
}

static void expect(vr_integrand *f, double parameter, double low, double high, double exact)
{
    vr_integral sum = vr_integrate(f, &parameter, (double[]){low, high}, 2, 1e-12, 0);
    assert_true(sum.converged);
    assert_true(fabs(sum.value - exact) <= 1e-11 * exact);
}

static void poles_and_tails_converge(void **state)
{
    expect(power, 22, -1, 1, 2.0 / 23);
    expect(power, -0.5, 0, 1, 2);
    expect(power, -0.5, -4, 0, 4);
    expect(power, -1.1, 1, INFINITY, 10);
    expect(power, -3, -INFINITY, -2, 0.125);
    expect(bell, 1, -INFINITY, INFINITY, sqrt(2 * M_PI));
    expect(bell, 1e6, 0, INFINITY, 1e6 * sqrt(M_PI / 2));
    expect(bell, 1, 3, 3, 0);
}

static void what_diverges_says_so(void **state)
{
    double exponent = -1;
    assert_false(vr_integrate(power, &exponent, (double[]){0, 1}, 2, 1e-10, 0).converged);
    assert_false(vr_integrate(power, &exponent, (double[]){1, INFINITY}, 2, 1e-10, 0).converged);
    exponent = NAN;
    assert_false(vr_integrate(power, &exponent, (double[]){0, 2}, 2, 1e-10, 0).converged);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(poles_and_tails_converge),
        cmocka_unit_test(what_diverges_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
