#include "dist/shape_moments.h"

#include "math/moment_tables.h"
#include "math/polynomial.h"
#include "math/special.h"

vr_moments vr_moments_of_gamma(double shape, double ncp)
{
    double variance = shape + ncp;
    return (vr_moments){shape + ncp / 2, variance,
                        (2 * shape + 3 * ncp) / variance / sqrt(variance),
                        (6 * shape + 12 * ncp) / variance / variance};
}

/* All follow from the variance's shortfall from 1/4. The kurtosis needs that to third order in
 * 1/shape, so large shapes take it from the expansion of Gamma(a + 1/2)^2 / Gamma(a)^2. */
vr_moments vr_moments_of_root_gamma(double shape)
{
    double log_ratio = vr_log_rising_scaled(shape, 0.5), mean = sqrt(shape) * vr_exp(log_ratio);
    double v = -shape * vr_expm1(2 * log_ratio), shortfall = 0.25 - v;
    double cumulant = 2 - 6 * v - 4 * shape / v * shortfall; /* the fourth, over v */
    if (shape > 25) {
        double t = 1 / shape, g = VR_HORNER(vr_root_gamma_table, t), f = 1.0 / 128 + g * t;
        shortfall = (1.0 / 32 + f * t) * t;
        v = 0.25 - shortfall;
        cumulant = ((f - 4 * g) * t * t - 6 * shortfall * shortfall) / v;
    }
    return (vr_moments){mean, v, 2 * mean / v * shortfall / sqrt(v), cumulant / v};
}

/* Keeps the moments of order below `order`. */
static vr_moments below_order(vr_moments m, double order)
{
    double lost = order > 2 ? INFINITY : NAN;
    return (vr_moments){order > 1 ? m.mean : INFINITY,
                        order > 2   ? m.variance
                        : order > 1 ? INFINITY
                                    : NAN,
                        order > 3 ? m.skewness : lost, order > 4 ? m.kurtosis : lost};
}

vr_moments vr_moments_of_inverse_gamma(double shape)
{
    double mean = shape / (shape - 1);
    vr_moments m = {mean, mean * mean / (shape - 2), 4 * sqrt(shape - 2) / (shape - 3),
                    (30 * shape - 66) / (shape - 3) / (shape - 4)};
    return below_order(m, shape);
}

vr_moments vr_moments_of_inverse_root_gamma(double shape)
{
    vr_moments m = {0};
    if (shape > 0.5)
        m.mean = sqrt(shape / (shape - 0.5)) * vr_exp(-vr_log_rising_scaled(shape - 0.5, 0.5));
    if (shape > 1e8) { /* the leading terms, where the exact forms cancel */
        m = (vr_moments){m.mean, 0.25 / (shape - 15.0 / 8), 2.5 / sqrt(shape), 12 / shape};
    } else if (shape > 1) {
        /* Raw moments over the mean's powers: 1 + c, (1 + c)(1 + s) and (1 + c)^2 (1 + t). */
        double c = vr_expm1(-2 * vr_log_rising_scaled(shape - 1, 0.5));
        double s = 0.5 / (shape - 1.5), t = 1 / (shape - 2);
        m.variance = m.mean * m.mean * c;
        m.skewness = ((1 + c) * s - 2 * c) / (c * sqrt(c));
        m.kurtosis = ((1 + c) * ((1 + c) * t - 4 * s) + 4 * c) / (c * c) - 2;
    }
    return below_order(m, 2 * shape);
}

/* With Y = E(Y) (1 + c B) and B standardized, the product's standardized form is u A (1 + c B) +
 * v B, where A is that of X. */
vr_moments vr_moments_of_product(vr_moments x, vr_moments y)
{
    if (!isfinite(y.variance))
        return (vr_moments){x.mean * y.mean, y.variance, NAN, NAN};
    double c = sqrt(y.variance) / y.mean, g = y.skewness, k = y.kurtosis + 3;
    double u = sqrt(x.variance), v = x.mean * c, large = fmax(u, fabs(v));
    double sd = large * sqrt(u / large * (u / large) * (1 + c * c) + v / large * (v / large));
    u /= sd;
    v /= sd;
    double skewness = u * u * u * x.skewness * (1 + c * c * (3 + c * g)) +
                      3 * u * u * v * c * (2 + c * g) + v * v * v * g;
    /* The fourth moment less 3 (u^2 (1 + c^2) + v^2)^2, with the 3 taken out term by term. */
    double gain = c * c * (4 + c * (4 * g + c * (k - 1)));
    double kurtosis = u * u * u * u * (x.kurtosis * ((1 + c * c) * (1 + c * c) + gain) + 3 * gain) +
                      4 * u * u * u * v * x.skewness * c * (3 + c * (3 * g + c * k)) +
                      6 * u * u * v * v * c * (2 * g + c * (k - 1)) + v * v * v * v * y.kurtosis;
    return (vr_moments){x.mean * y.mean, sd * y.mean * (sd * y.mean),
                        isfinite(g) ? skewness : copysign(g, x.mean), isfinite(k) ? kurtosis : k};
}

vr_moments vr_moments_of_ratio(double a, double b, double ncp, double factor)
{
    vr_moments top = vr_moments_of_gamma(a, ncp);
    top = vr_moments_times(top, 1 / top.mean);
    vr_moments ratio = vr_moments_of_product(top, vr_moments_of_inverse_gamma(b));
    return b > 1 ? vr_moments_times(ratio, factor) : ratio;
}
