/* The tails and quantiles of the gamma law. */
#include "math/saddle.h"

/* The alternating series (DLMF 8.7.1) for shape < 1 and x < 2. Each part is of the order of the
 * shape, so the upper tail is precise even where the lower is nearly 1. */
static double small_shape_lower(double a, vr_wide x)
{
    double term = 1, sum = 0;
    for (int n = 1; n < 40 && fabs(term) > 0x1p-56 * fabs(sum); n++) {
        term *= -x.value / n;
        sum += term / (a + n);
    }
    return a * x.log - vr_lgamma1p(a) + vr_log1p(a * sum);
}

/* The lower tail over the kernel, for x < a + 1: the beta's fraction as b grows without bound.
 * Levels are divided by `unit`, which keeps them in range. */
static double lower_fraction(double a, double x)
{
    double gap = a - x + 1, unit = 1 / (gap + 1);
    vr_fraction f = vr_fraction_start(a / (a + 1) * gap * unit);
    for (int n = 1; n < VR_FRACTION_STEPS; n++) {
        double t = x / (a + (2 * n - 1));
        double level = n + n * t + (a + n) / (a + (2 * n + 1)) * (gap + 2 * n);
        if (!vr_fraction_step(&f, (a + (n - 1)) * unit * (n * t * t * unit), level * unit))
            break;
    }
    return f.value * unit;
}

/* The upper tail over the kernel, by Legendre's fraction (DLMF 8.9.2, contracted). */
static double upper_fraction(double a, double x)
{
    double gap = x - a + 1, unit = 1 / gap;
    vr_fraction f = vr_fraction_start(1);
    for (int n = 1; n < VR_FRACTION_STEPS; n++)
        if (!vr_fraction_step(&f, (a - n) * unit * (n * unit), (gap + 2 * n) * unit))
            break;
    return f.value * unit;
}

static vr_tails tails_given_kernel(double a, vr_wide x, double kernel)
{
    double drift = a - x.value;
    if (isinf(x.value))
        return (vr_tails){0, -INFINITY};
    if (a < 1 && x.value < 1.5)
        return vr_tails_of_lower(small_shape_lower(a, x));
    if (vr_saddle_suits(a, drift))
        return vr_saddle_tails(
            (vr_saddle){a, 0, drift, vr_deviance(a, x.value, -drift), -vr_stirling_error(a)});
    if (drift > -0.5)
        return vr_tails_of_lower(kernel + vr_log(lower_fraction(a, x.value)));
    return vr_tails_of_upper(kernel + vr_log(upper_fraction(a, x.value)));
}

vr_tails vr_gamma_tails_wide(double shape, vr_wide x)
{
    return tails_given_kernel(shape, x, vr_gamma_kernel(shape, x));
}

vr_tails vr_gamma_tails(double shape, double x)
{
    return x <= 0 ? (vr_tails){-INFINITY, 0} : vr_gamma_tails_wide(shape, vr_wide_of(x));
}

static vr_probe probe(double a, double unused, double x)
{
    vr_wide at = vr_wide_of(x);
    double kernel = vr_gamma_kernel(a, at);
    return (vr_probe){tails_given_kernel(a, at, kernel), kernel, a - x};
}

/* From the leading term of either tail, or between them from Wilson and Hilferty (1931). */
static double guess(double a, vr_tails p, double least)
{
    if (least < 0.2 * (a + 1) || (a < 1 && least < 0.5))
        return least / (1 - least / (a + 1));
    if (a < 1 || -p.upper > 3 * a) {
        double excess = -p.upper - vr_lgamma(a), x = fmax(1, a - p.upper);
        for (int i = 0; i < 2; i++)
            x = fmax(least, excess + (a - 1) * vr_log(x + 1));
        return x;
    }
    double root = 1 - 1 / (9 * a) + vr_normal_quantile(p) / (3 * sqrt(a));
    return fmax(least, a * root * root * root);
}

vr_wide vr_gamma_quantile_wide(double shape, vr_tails p)
{
    if (p.upper == -INFINITY)
        return (vr_wide){INFINITY, INFINITY};
    /* The lower tail is below x^a / Gamma(1 + a), and equal to it for tiny x. */
    double log_root = shape < 1e100 ? vr_lgamma1p(shape) / shape : vr_log(shape) - 1;
    vr_wide least = vr_wide_exp(p.lower / shape + log_root);
    if (least.log < -40)
        return least;
    return vr_wide_of(vr_saddle_solve(probe, shape, 0, p, guess(shape, p, least.value)));
}

double vr_gamma_quantile(double shape, vr_tails p)
{
    return vr_gamma_quantile_wide(shape, p).value;
}
