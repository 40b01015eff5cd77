/* Powers, logarithms to other bases, and the hyperbolic functions. */
#include "lanes/scalar.h"
#include "math/elementary.h"
#include "math/lane_pow.h"

#define LOG2(x) lane_log_times(x, vr_log2e_parts)
#define LOG10(x) lane_log_times(x, vr_log10e_parts)

LANE_SCALAR(vr_pow, (double x, double y), (x, y), lane_pow)
LANE_SCALAR(vr_log2, (double x), (x), LOG2)
LANE_SCALAR(vr_log10, (double x), (x), LOG10)
LANE_SCALAR(vr_cbrt, (double x), (x), lane_cbrt)

/* e^x / 2, which is finite a little longer than e^x. */
static double half_exp(double x)
{
    lane_pair less = lane_pair_sum(x, -LANE_LN2_HIGH);
    return lane_exp_pair((lane_pair){less.high, less.low - LANE_LN2_LOW});
}

double vr_sinh(double x)
{
    if (fabs(x) > 20)
        return copysign(half_exp(fabs(x)), x);
    double e = vr_expm1(fabs(x));
    return copysign(0.5 * (e + e / (e + 1)), x);
}

double vr_cosh(double x)
{
    if (fabs(x) > 20)
        return half_exp(fabs(x));
    double e = vr_expm1(fabs(x));
    return 1 + e * (e / (e + 1)) / 2;
}

double vr_tanh(double x)
{
    if (fabs(x) > 20)
        return copysign(1, x);
    double e = vr_expm1(2 * fabs(x));
    return copysign(e > 2 ? 1 - 2 / (e + 2) : e / (e + 2), x);
}
