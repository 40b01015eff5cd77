/* The error function, and the tails and quantiles of the normal law. */
#include "lanes/scalar.h"
#include "math/lane_normal.h"
#include "math/polynomial.h"
#include "math/special.h"
#include "math/special_tables.h"

/* exp(factor x^2) for a power of two, with the square's rounding error put back. */
static double exp_square(double factor, double x)
{
    if (fabs(x) > 40)
        return factor > 0 ? INFINITY : 0;
    double square = x * x;
    return vr_exp(factor * square) * (1 + factor * fma(x, x, -square));
}

static double erfcx_right(double x)
{
    if (x > 1e8)
        return (1 / sqrt(VR_PI)) / x;
    return VR_HORNER(vr_erfcx_table, (x - 4) / (x + 4)) / (1 + 2 * x);
}

double vr_erfcx(double x)
{
    return x < 0 ? 2 * exp_square(1, x) - erfcx_right(-x) : erfcx_right(x);
}

static double erf_small(double x)
{
    return x * VR_HORNER(vr_erf_table, x * x);
}

double vr_erfc(double x)
{
    if (fabs(x) < 0.5)
        return 1 - erf_small(x);
    double tail = erfcx_right(fabs(x)) * exp_square(-1, x);
    return x < 0 ? 2 - tail : tail;
}

double vr_erf(double x)
{
    return fabs(x) < 1 ? erf_small(x) : copysign(1 - vr_erfc(fabs(x)), x);
}

vr_tails vr_normal_tails(double z)
{
    double x = fabs(z) * (VR_SQRT2 / 2);
    vr_tails right;
    if (x < 0.5) {
        double centre = erf_small(x);
        right = (vr_tails){vr_log1p(centre) - VR_LN2, vr_log1p(-centre) - VR_LN2};
    } else {
        double scaled = 0.5 * erfcx_right(x);
        right = (vr_tails){vr_log1p(-scaled * exp_square(-0.5, z)), vr_log(scaled) - 0.5 * z * z};
    }
    return z < 0 ? vr_tails_flip(right) : right;
}

/* The z >= 38 whose upper tail has the given log, by a contraction of factor 1/z^2. */
static double far_quantile(double log_tail)
{
    double x = sqrt(-log_tail);
    for (int i = 0; i < 5 && x < 1e10; i++)
        x = sqrt(vr_log(0.5 * erfcx_right(x)) - log_tail);
    return VR_SQRT2 * x;
}

/* The centre is in the variable of Giles, "Approximating the erfinv function" (2011). */
double vr_normal_quantile(vr_tails p)
{
    double small = fmin(p.lower, p.upper), large = fmax(p.lower, p.upper);
    double w = -2 * VR_LN2 - small - large, z;
    if (w < 6.25) {
        z = fabs(vr_exp(large) * vr_expm1(small - large)) *
            VR_HORNER(vr_normal_centre_table, w - 3.125);
    } else if (small > -750) {
        double s = sqrt(-small);
        z = s * (VR_HORNER(vr_normal_tail_table, s - 2.75) /
                 VR_HORNER(vr_normal_tail_divisor, s - 2.75));
    } else {
        z = far_quantile(small);
    }
    return p.lower < p.upper ? -z : z;
}

LANE_SCALAR(vr_normal_quantile_of, (double u), (u), lane_normal_quantile)
