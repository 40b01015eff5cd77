/* The standard normal quantile over lanes, in the variables of vr_normal_quantile. */
#ifndef VR_MATH_LANE_NORMAL_H
#define VR_MATH_LANE_NORMAL_H

#include "math/lane_exp_log.h"
#include "math/special_tables.h"

/* For 0 < u < 1. One uniform in a thousand takes the branch. */
LANE_INLINE lane_f64 lane_normal_quantile(lane_f64 u)
{
    lane_f64 centre = lane_fma(u, 2.0, -1.0), spread = 4.0 * lane_fma(-u, u, u);
    lane_f64 z = centre * lane_polynomial(-3.125 - lane_log_normal(spread), vr_normal_centre_table);
    lane_mask far = lane_lt(spread, 0.001931); /* exp(-6.25) */
    if (__builtin_expect(!lane_any(far), 1))
        return z;
    lane_f64 s = lane_sqrt(-lane_log(lane_min(u, 1.0 - u))), t = s - 2.75;
    lane_f64 ratio =
        lane_polynomial(t, vr_normal_tail_table) / lane_polynomial(t, vr_normal_tail_divisor);
    return lane_select(far, lane_flip(s * ratio, lane_bits(centre)), z);
}

#endif
