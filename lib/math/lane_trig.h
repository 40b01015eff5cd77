/* sin, cos, tan and atan over lanes, each within 1 ulp for any argument. */
#ifndef VR_MATH_LANE_TRIG_H
#define VR_MATH_LANE_TRIG_H

#include "math/elementary_tables.h"
#include "math/lane_pair.h"

/* Writes x - k pi/2 in two parts for the nearest whole k, and returns k, give or take whole turns.
 * For x >= 1. */
int vr_reduce_quarter_turns(double x, double *high, double *low);

typedef struct {
    lane_pair sine, cosine; /* of the angle less its quarter turns */
    lane_u64 turns;
} lane_angle;

/* Below 2^30, three parts of pi/2 are enough (Cody and Waite); the first step is exact. */
LANE_INLINE lane_pair lane_reduce(lane_f64 x, lane_u64 *turns)
{
    lane_f64 rounded = lane_fma(x, 1 / vr_half_pi_parts[0], LANE_ROUNDER),
             k = rounded - LANE_ROUNDER;
    lane_pair second = lane_pair_product(k, lane_of(-vr_half_pi_parts[1]));
    lane_pair r = lane_pair_any_sum(lane_fma(k, -vr_half_pi_parts[0], x), second.high);
    r.low += lane_fma(k, -vr_half_pi_parts[2], second.low);
    *turns = lane_bits(rounded);
    unsigned large = lane_mask_bits(lane_ge(x, 0x1p30));
    if (__builtin_expect(large == 0, 1))
        return r;
    double each[LANE_COUNT], high[LANE_COUNT], low[LANE_COUNT];
    uint64_t count[LANE_COUNT];
    lane_store(each, x);
    lane_store(high, r.high);
    lane_store(low, r.low);
    lane_store_words(count, *turns);
    for (int i = 0; i < LANE_COUNT; i++)
        if (large >> i & 1)
            count[i] = (uint64_t)vr_reduce_quarter_turns(each[i], high + i, low + i);
    *turns = lane_load_words(count);
    return (lane_pair){lane_load(high), lane_load(low)};
}

/* Of |x|. */
LANE_INLINE lane_angle lane_angle_of(lane_f64 x)
{
    lane_angle angle;
    lane_pair r = lane_reduce(lane_abs(x), &angle.turns),
              square = lane_pair_product(r.high, r.high);
    lane_f64 z = square.high;
    lane_pair arc = lane_pair_sum(lane_of(1.0), -0.5 * z);
    lane_f64 small = lane_fma(-r.high, r.low, lane_fma(square.low, -0.5, arc.low));
    angle.cosine =
        lane_pair_sum(arc.high, lane_fma(z * z, lane_polynomial(z, vr_cos_table), small));
    lane_f64 cube = lane_fma(r.high, z, r.high * square.low);
    angle.sine =
        lane_pair_sum(r.high, lane_fma(cube, lane_polynomial(z, vr_sin_table), r.low * arc.high));
    return angle;
}

LANE_INLINE lane_f64 lane_sine_after(lane_angle angle, lane_u64 turns)
{
    return lane_flip(lane_select(lane_test(turns, 1), angle.cosine.high, angle.sine.high),
                     turns << 62);
}

LANE_INLINE lane_f64 lane_sin(lane_f64 x)
{
    lane_angle angle = lane_angle_of(x);
    return lane_flip(lane_sine_after(angle, angle.turns), lane_bits(x));
}

LANE_INLINE lane_f64 lane_cos(lane_f64 x)
{
    lane_angle angle = lane_angle_of(x);
    return lane_sine_after(angle, angle.turns + 1);
}

LANE_INLINE lane_f64 lane_tan(lane_f64 x)
{
    lane_angle angle = lane_angle_of(x);
    lane_mask odd = lane_test(angle.turns, 1);
    lane_pair ratio = lane_pair_divide(lane_pair_select(odd, angle.cosine, angle.sine),
                                       lane_pair_select(odd, angle.sine, angle.cosine));
    return lane_flip(ratio.high + ratio.low, lane_bits(x) ^ angle.turns << 63);
}

/* atan(x) = k pi/4 + atan(t), with |t| <= 1/2: t is x, (x - 1)/(x + 1) or -1/x. */
LANE_INLINE lane_f64 lane_atan(lane_f64 x)
{
    lane_f64 size = lane_min(0x1p100, lane_abs(x)), zero = lane_of(0.0), one = lane_of(1.0);
    lane_mask near = lane_lt(size, 0.5), far = lane_gt(size, 2.0);
    lane_f64 top = lane_select(near, size, lane_select(far, -1.0, size - 1.0));
    lane_pair bottom =
        lane_pair_any_sum(lane_select(near, zero, size), lane_select(far, zero, one));
    lane_pair t = lane_pair_divide((lane_pair){top}, bottom);
    lane_f64 share = lane_select(near, 0.0, lane_select(far, 1.0, 0.5)), z = t.high * t.high;
    lane_pair sum = lane_pair_sum(share * vr_half_pi_parts[0], t.high);
    lane_f64 small = lane_fma(share, vr_half_pi_parts[1], lane_fma(t.low, 1.0 - z, sum.low));
    lane_f64 rest = lane_fma(t.high * z, lane_polynomial(z, vr_atan_table), small);
    return lane_flip(sum.high + rest, lane_bits(x));
}

#endif
