/* Interval arithmetic that rounds outward, and only where a result is inexact: 1 - x on [0, 1] is
 * [0, 1], so its root is seen to be defined. Operands are not empty. */
#ifndef VR_FORMULA_BOUNDS_H
#define VR_FORMULA_BOUNDS_H

#include "formula/formula.h"
#include "formula/ops.h"

#include <math.h>

#define VR_EVERYTHING ((vr_interval){-INFINITY, INFINITY})
#define VR_NOTHING ((vr_interval){INFINITY, -INFINITY})

static inline vr_interval vr_bounds_negate(vr_interval a)
{
    return (vr_interval){0 - a.high, 0 - a.low};
}

static inline vr_interval vr_bounds_hull(vr_interval a, vr_interval b)
{
    return (vr_interval){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static inline vr_interval vr_bounds_meet(vr_interval a, vr_interval b)
{
    return (vr_interval){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

static inline bool vr_bounds_hold(vr_interval a, double x)
{
    return a.low <= x && x <= a.high;
}

static inline vr_interval vr_bounds_abs(vr_interval a)
{
    return vr_bounds_meet(vr_bounds_hull(a, vr_bounds_negate(a)),
                          (vr_interval){a.low > 0    ? a.low
                                        : a.high < 0 ? -a.high
                                                     : 0,
                                        INFINITY});
}

vr_interval vr_bounds_add(vr_interval a, vr_interval b);
vr_interval vr_bounds_multiply(vr_interval a, vr_interval b);
vr_interval vr_bounds_divide(vr_interval a, vr_interval b);
vr_interval vr_bounds_whole_power(vr_interval a, unsigned power);

/* What a computed value may stand for, given a bound on its error. An infinite value may have
 * overflowed, and a zero underflowed. */
vr_interval vr_bounds_around(double value, double error);

/* The operations from VR_OP_SQRT to VR_OP_LOG_ERFC. */
vr_enclosure vr_bounds_function(vr_op op, vr_interval x);
vr_enclosure vr_bounds_power(vr_interval base, vr_interval exponent);

#endif
