/* Numbers of twice the precision, each the sum of two doubles (Dekker, 1971). */
#ifndef VR_MATH_LANE_PAIR_H
#define VR_MATH_LANE_PAIR_H

#include "lanes/lanes.h"

typedef struct {
    lane_f64 high, low;
} lane_pair;

/* Exact if a is 0 or its exponent is at least b's. */
LANE_INLINE lane_pair lane_pair_sum(lane_f64 a, lane_f64 b)
{
    lane_f64 high = a + b;
    return (lane_pair){high, b - (high - a)};
}

/* Exact in either order. */
LANE_INLINE lane_pair lane_pair_any_sum(lane_f64 a, lane_f64 b)
{
    lane_f64 high = a + b, taken = high - a;
    return (lane_pair){high, (a - (high - taken)) + (b - taken)};
}

LANE_INLINE lane_pair lane_pair_product(lane_f64 a, lane_f64 b)
{
    lane_f64 high = a * b;
    return (lane_pair){high, lane_fma(a, b, -high)};
}

LANE_INLINE lane_pair lane_pair_times(lane_pair a, lane_f64 b)
{
    lane_pair product = lane_pair_product(a.high, b);
    return (lane_pair){product.high, lane_fma(a.low, b, product.low)};
}

LANE_INLINE lane_pair lane_pair_times_constant(lane_pair a, const double *parts)
{
    lane_pair product = lane_pair_times(a, lane_of(parts[0]));
    return (lane_pair){product.high, lane_fma(a.high, parts[1], product.low)};
}

LANE_INLINE lane_pair lane_pair_divide(lane_pair a, lane_pair b)
{
    lane_f64 inverse = 1.0 / b.high, high = a.high * inverse;
    lane_f64 left = lane_fma(-high, b.low, lane_fma(-high, b.high, a.high) + a.low);
    return (lane_pair){high, left * inverse};
}

LANE_INLINE lane_pair lane_pair_select(lane_mask mask, lane_pair yes, lane_pair no)
{
    return (lane_pair){lane_select(mask, yes.high, no.high), lane_select(mask, yes.low, no.low)};
}

#endif
