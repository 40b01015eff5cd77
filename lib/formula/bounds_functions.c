/* The ranges of functions over intervals, from their values at the ends and turning points. */
#include "formula/bounds.h"

#include "math/special.h"

#define LGAMMA_ARGMIN 1.4616321449683623
#define LGAMMA_MIN_DOWN (-0.12148629053585)
#define LOG_PI_DOWN 1.1447298858494

static bool is_landmark(double x)
{
    return x == 0 || fabs(x) == 1 || isinf(x);
}

/* Values such as exp(0), log(1) and log(0) are exact. */
static vr_interval at(vr_op op, double x)
{
    const vr_op_function *f = &vr_op_functions[op];
    double y = f->at(x);
    if ((is_landmark(x) && is_landmark(y)) ||
        (op == VR_OP_SQRT && x > 1e-280 && fma(y, y, -x) == 0))
        return (vr_interval){y, y};
    /* These two have zeros where only their absolute error is small. */
    double size = op == VR_OP_LGAMMA || op == VR_OP_DIGAMMA ? fabs(y) + 1 : fabs(y);
    vr_interval near = vr_bounds_meet(vr_bounds_around(y, f->error * size), f->range);
    if (op == VR_OP_EXP || (op == VR_OP_SQRT && x < 1))
        near = vr_bounds_meet(near, op == VR_OP_EXP && x > 0 ? (vr_interval){1, INFINITY}
                                                             : (vr_interval){0, 1});
    return near;
}

static vr_interval at_ends(vr_op op, vr_interval x)
{
    return x.low == x.high ? at(op, x.low) : vr_bounds_hull(at(op, x.low), at(op, x.high));
}

static vr_enclosure monotone(vr_op op, vr_interval x)
{
    vr_interval inside = vr_bounds_meet(x, vr_op_functions[op].domain);
    bool leaves = inside.low != x.low || inside.high != x.high;
    return (vr_enclosure){inside.low > inside.high ? VR_NOTHING : at_ends(op, inside), leaves};
}

/* Whether x may hold (phase + 2 k) pi for a whole k. */
static bool may_hold_phase(vr_interval x, double phase)
{
    double low = (x.low / VR_PI - phase) / 2, high = (x.high / VR_PI - phase) / 2;
    double slack = 0x1p-49 * (fabs(low) + fabs(high) + 1);
    return floor(high + slack) >= low - slack;
}

static vr_enclosure wave(vr_op op, vr_interval x)
{
    if (!(x.high - x.low < 7))
        return (vr_enclosure){{-1, 1}};
    vr_interval range = at_ends(op, x);
    double crest = op == VR_OP_SIN ? 0.5 : 0;
    if (x.low < x.high && may_hold_phase(x, crest))
        range.high = 1;
    if (x.low < x.high && may_hold_phase(x, crest + 1))
        range.low = -1;
    return (vr_enclosure){range};
}

static vr_enclosure tangent(vr_interval x)
{
    if (x.high - x.low <= VR_PI && (vr_cos(x.low) > 0) == (vr_cos(x.high) > 0))
        return (vr_enclosure){at_ends(VR_OP_TAN, x)};
    return (vr_enclosure){VR_EVERYTHING, .rough = true};
}

/* log |x - zero| */
static vr_enclosure log_distance(vr_op op, vr_interval x, double zero)
{
    vr_enclosure e = {at_ends(op, x), .rough = x.low < zero && zero < x.high};
    if (e.rough)
        e.range.low = -INFINITY;
    return e;
}

static bool holds_gamma_pole(vr_interval x)
{
    return x.low < 0 && ceil(x.low) <= x.high;
}

/* log |Gamma| is convex between its poles, and at least log(pi) - lgamma(1 - x) left of 0. */
static vr_enclosure log_gamma(vr_interval x)
{
    if (holds_gamma_pole(x)) {
        double least = LOG_PI_DOWN - at(VR_OP_LGAMMA, 1 - x.low).high;
        return (vr_enclosure){{fmin(least, LGAMMA_MIN_DOWN), INFINITY}, .rough = true};
    }
    vr_interval range = at_ends(VR_OP_LGAMMA, x);
    if (vr_bounds_hold(x, LGAMMA_ARGMIN))
        range.low = LGAMMA_MIN_DOWN;
    else if (x.low < 0 && vr_digamma(x.low) < 0 && vr_digamma(x.high) > 0)
        range.low += 2 * vr_digamma(x.low) * (x.high - x.low);
    return (vr_enclosure){range};
}

static vr_enclosure gamma_function(vr_interval x)
{
    if (holds_gamma_pole(x))
        return (vr_enclosure){VR_EVERYTHING, true, true};
    vr_interval size = at_ends(VR_OP_EXP, log_gamma(x).range);
    return (vr_enclosure){x.low < 0 && fmod(floor(x.low), 2) != 0 ? vr_bounds_negate(size) : size};
}

static vr_enclosure polygamma(vr_op op, vr_interval x)
{
    if (holds_gamma_pole(x) || (op == VR_OP_TRIGAMMA && x.low < 0))
        return (vr_enclosure){vr_op_functions[op].range, holds_gamma_pole(x), true};
    if (x.low > 0 || x.high < 0)
        return (vr_enclosure){at_ends(op, x)};
    double pole = op == VR_OP_DIGAMMA ? -INFINITY : INFINITY;
    return (vr_enclosure){vr_bounds_hull(at(op, x.high), (vr_interval){pole, pole})};
}

vr_enclosure vr_bounds_function(vr_op op, vr_interval x)
{
    switch (op) {
    case VR_OP_LOG_ABS:
        return log_distance(op, x, 0);
    case VR_OP_LOG1P_ABS:
        return log_distance(op, x, -1);
    case VR_OP_SIN:
    case VR_OP_COS:
        return wave(op, x);
    case VR_OP_TAN:
        return tangent(x);
    case VR_OP_COSH:
        return monotone(op, vr_bounds_abs(x));
    case VR_OP_GAMMA:
        return gamma_function(x);
    case VR_OP_LGAMMA:
        return log_gamma(x);
    case VR_OP_DIGAMMA:
    case VR_OP_TRIGAMMA:
        return polygamma(op, x);
    default:
        return monotone(op, x);
    }
}

static vr_interval power_at(double x, double y)
{
    double value = vr_pow(fabs(x), y);
    if (is_landmark(x) || y == 0 || isinf(y))
        return (vr_interval){value, value};
    vr_interval side = (x < 1) == (y > 0) ? (vr_interval){0, 1} : (vr_interval){1, INFINITY};
    return vr_bounds_meet(vr_bounds_around(value, 0x1p-50 * value), side);
}

/* For a base that is not negative, a power is monotone in each operand. */
static vr_interval power_of_size(vr_interval x, vr_interval y)
{
    vr_interval range = power_at(x.low, y.low);
    if (x.low < x.high)
        range = vr_bounds_hull(range, power_at(x.high, y.low));
    if (y.low < y.high)
        range = vr_bounds_hull(range,
                               vr_bounds_hull(power_at(x.low, y.high), power_at(x.high, y.high)));
    return range;
}

vr_enclosure vr_bounds_power(vr_interval base, vr_interval exponent)
{
    vr_enclosure e = {VR_NOTHING};
    if (base.high >= 0)
        e.range = power_of_size((vr_interval){base.low > 0 ? base.low : 0, base.high}, exponent);
    /* 0^y jumps at y = 0. */
    e.rough = vr_bounds_hold(base, 0) && exponent.low <= 0 &&
              (base.low < 0 || exponent.low < exponent.high);
    if (base.low >= 0)
        return e;

    /* A negative base has powers only at whole exponents. */
    vr_interval whole = {ceil(exponent.low), floor(exponent.high)};
    e.undefined = exponent.low < exponent.high || whole.low > whole.high;
    if (whole.low > whole.high)
        return e;
    vr_interval size =
        power_of_size((vr_interval){base.high < 0 ? -base.high : 0, -base.low}, whole);
    bool odd = fabs(fmod(whole.low, 2)) == 1;
    if (whole.low < whole.high || !odd)
        e.range = vr_bounds_hull(e.range, size);
    if (whole.low < whole.high || odd)
        e.range = vr_bounds_hull(e.range, vr_bounds_negate(size));
    return e;
}
