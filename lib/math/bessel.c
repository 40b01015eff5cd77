/* The modified Bessel function of the first kind. */
#include "math/polynomial.h"
#include "math/special.h"
#include "math/special_tables.h"

/* DLMF 10.25.2 */
static double by_series(double nu, double x)
{
    double term = 1, sum = 0;
    for (int k = 1; k < 80 && term > 0x1p-56 * sum; k++) {
        term *= 0.25 * x * x / (k * (nu + k));
        sum += term;
    }
    return (nu == 0 ? 0 : nu * (vr_log(x) - VR_LN2) - vr_lgamma1p(nu)) + vr_log1p(sum) - x;
}

/* Debye's expansion (DLMF 10.41.3) in powers of 1/r, r = sqrt(nu^2 + x^2), in which form it holds
 * down to nu = 0. */
static double by_debye(double nu, double x, double r)
{
    double p = nu / r, sum = 0;
    const double *row = vr_debye_table + sizeof vr_debye_table / sizeof(double);
    for (size_t count = VR_DEBYE_TERMS + 1; count > 1; count--) {
        row -= count;
        sum = (sum + vr_horner(row, count, p * p)) / r;
    }
    double excess = nu * (p / (1 + x / r)); /* r - x */
    double ratio = (nu + excess) / x;
    double angle = isinf(ratio) ? vr_log(nu + excess) - vr_log(x) : vr_log1p(ratio);
    return excess - nu * angle - 0.5 * vr_log(r) - VR_LOG_SQRT_2PI + vr_log1p(sum);
}

double vr_log_bessel_i_scaled(double nu, double x)
{
    if (isinf(x))
        return -INFINITY;
    if (nu < 30 && x < 30)
        return by_series(nu, x);
    double large = fmax(nu, x), ratio = fmin(fabs(nu), x) / large;
    return by_debye(fabs(nu), x, large * sqrt(1 + ratio * ratio));
}
