/* Powers and logarithms to other bases over lanes. They go through a logarithm good to 2^-63, so
 * the error before the last rounding is well under half an ulp, and a result that is a double, such
 * as 10^3 or log10(1000), comes out exactly. */
#ifndef VR_MATH_LANE_POW_H
#define VR_MATH_LANE_POW_H

#include "math/elementary_tables.h"
#include "math/lane_exp_log.h"
#include "math/lane_pair.h"

/* For finite x > 0: k log 2 + 2 atanh(s), with the first two terms of the series in pairs. */
LANE_INLINE lane_pair lane_log_pair(lane_f64 x)
{
    const uint64_t sqrt_half = 0x3fe6a09e667f3bcd, one = 0x3ff0000000000000;
    lane_mask tiny = lane_lt(x, 0x1p-1022);
    lane_u64 moved = lane_bits(x * lane_select(tiny, 0x1p54, 1.0)) + (one - sqrt_half);
    lane_f64 k = lane_from_whole(moved >> 52) - lane_select(tiny, 1023.0 + 54, 1023.0);
    lane_f64 m = lane_from_bits((moved & LANE_FRACTION) + sqrt_half);

    lane_pair s = lane_pair_divide((lane_pair){m - 1.0}, lane_pair_sum(lane_of(1.0), m));
    lane_pair square = lane_pair_product(s.high, s.high);
    lane_pair cube = lane_pair_times(square, s.high);
    lane_pair third = lane_pair_times_constant(cube, vr_third_parts);
    lane_f64 z = square.high, small = lane_fma(s.low, lane_fma(z, z, z) + 1.0, third.low);
    lane_f64 rest = lane_fma(cube.high * z, lane_polynomial(z, vr_pow_log_table), small);

    lane_pair half = lane_pair_sum(s.high, third.high);
    lane_pair sum = lane_pair_sum(k * LANE_LN2_HIGH, 2.0 * half.high);
    return lane_pair_sum(sum.high,
                         lane_fma(half.low + rest, 2.0, lane_fma(k, LANE_LN2_LOW, sum.low)));
}

LANE_INLINE lane_f64 lane_exp_pair(lane_pair x)
{
    lane_f64 high = lane_min(710.0, lane_max(-746.0, x.high));
    lane_f64 k = lane_fma(high, vr_log2e_parts[0], LANE_ROUNDER) - LANE_ROUNDER;
    lane_f64 low = lane_fma(k, -LANE_LN2_LOW, lane_select(lane_eq(high, x.high), x.low, 0.0));
    lane_f64 exact = lane_fma(k, -LANE_LN2_HIGH, high), r = exact + low;
    lane_pair sum = lane_pair_sum(lane_of(1.0), exact);
    lane_f64 curve = lane_fma(r, lane_polynomial(r, vr_pow_exp_table), 0.5);
    return lane_ldexp(sum.high + lane_fma(r * r, curve, sum.low + low), k);
}

LANE_INLINE lane_mask lane_is_positive_finite(lane_f64 x)
{
    return lane_and(lane_gt(x, 0.0), lane_lt(x, (double)INFINITY));
}

/* With the special cases of C's pow. */
LANE_INLINE lane_f64 lane_pow(lane_f64 x, lane_f64 y)
{
    lane_f64 size = lane_abs(x), power = lane_exp_pair(lane_pair_times(lane_log_pair(size), y));
    lane_mask finite_y = lane_lt(lane_abs(y), (double)INFINITY);
    if (__builtin_expect(lane_all(lane_and(lane_is_positive_finite(x), finite_y)), 1))
        return power;
    lane_f64 direction =
        (size - 1.0) * lane_select(lane_eq(y, y), lane_flip(lane_of(1.0), lane_bits(y)), y);
    lane_f64 limit = lane_select(lane_gt(direction, 0.0), (double)INFINITY,
                                 lane_select(lane_eq(direction, 0.0), 1.0, 0.0));
    power = lane_select(lane_and(lane_is_positive_finite(size), finite_y), power, limit);
    lane_mask whole = lane_eq(lane_floor(y), y);
    lane_mask odd = lane_and(whole, lane_ne(lane_floor(y * 0.5), y * 0.5));
    power = lane_select(odd, lane_flip(power, lane_bits(x)), power);
    lane_mask complex = lane_and(lane_is_positive_finite(-x), lane_not(whole));
    power = lane_select(lane_or(complex, lane_ne(direction, direction)), (double)NAN, power);
    return lane_select(lane_or(lane_eq(y, 0.0), lane_eq(x, 1.0)), 1.0, power);
}

/* log(x) times a constant in two parts. */
LANE_INLINE lane_f64 lane_log_times(lane_f64 x, const double *factor)
{
    lane_pair y = lane_pair_times_constant(lane_log_pair(x), factor);
    lane_mask usual = lane_is_positive_finite(x);
    return lane_all(usual) ? y.high + y.low : lane_select(usual, y.high + y.low, lane_log(x));
}

LANE_INLINE lane_f64 lane_cbrt(lane_f64 x)
{
    lane_f64 size = lane_abs(x);
    lane_f64 root = lane_exp_pair(lane_pair_times_constant(lane_log_pair(size), vr_third_parts));
    return lane_select(lane_is_positive_finite(size), lane_flip(root, lane_bits(x)), x);
}

#endif
