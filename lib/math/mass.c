/* Poisson and binomial masses, and the gamma and beta densities that they amount to, in the
 * saddle-point form of Loader, "Fast and accurate computation of binomial probabilities" (2000). */
#include "math/saddle.h"

double vr_poisson_log_mass(double k, double lambda)
{
    if (k == 0 || isinf(lambda))
        return -lambda;
    if (k < 10)
        return k * vr_log(lambda) - lambda - vr_lgamma1p(k);
    return -0.5 * vr_log(k) - VR_LOG_SQRT_2PI - vr_stirling_error(k) -
           vr_deviance(k, lambda, lambda - k);
}

double vr_gamma_kernel(double shape, vr_wide x)
{
    if (isinf(x.value))
        return -INFINITY;
    if (shape < 10 || !isnormal(x.value))
        return shape * x.log - x.value - vr_lgamma(shape);
    return 0.5 * vr_log(shape) - VR_LOG_SQRT_2PI - vr_stirling_error(shape) -
           vr_deviance(shape, x.value, x.value - shape);
}

/* log x, given y = 1 - x too. */
static double log_share(double x, double y)
{
    return x <= y ? vr_log(x) : vr_log1p(-y);
}

/* log(ab/(a + b)) */
static double log_size(double a, double b)
{
    double small = fmin(a, b);
    return vr_log(small / (1 + small / fmax(a, b)));
}

/* vr_beta_kernel less log_size / 2 */
static double saddle_mass(double a, double b, double x, double y, double drift)
{
    double sum = a + b;
    return vr_stirling_error(sum) - vr_stirling_error(a) - vr_stirling_error(b) - VR_LOG_SQRT_2PI -
           vr_deviance(a, sum * x, -drift) - vr_deviance(b, sum * y, drift);
}

double vr_beta_kernel(double a, double b, double x, double y)
{
    if (a + b < 20)
        return a * log_share(x, y) + b * log_share(y, x) - vr_log_beta(a, b);
    return saddle_mass(a, b, x, y, vr_beta_drift(a, b, x, y)) + 0.5 * log_size(a, b);
}

double vr_binomial_log_mass(double k, double trials, double p, double q)
{
    double rest = trials - k;
    if (k < 0 || rest < 0)
        return -INFINITY;
    if (k == 0 || rest == 0)
        return trials == 0 ? 0 : trials * (k == 0 ? log_share(q, p) : log_share(p, q));
    double drift = p <= q ? fma(-trials, p, k) : fma(trials, q, -rest);
    return saddle_mass(k, rest, p, q, drift) - 0.5 * log_size(k, rest);
}
