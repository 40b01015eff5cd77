/* The angle is carried as the log odds v of its place in the span, which resolves both ends. The
 * integrands turn where g is near 1, so panels grow outward from there. Where that turn is too
 * sharp for quadrature, or g is nowhere small, a closed rule takes over. */
#include "math/zolotarev.h"

#include "math/quadrature.h"

#include <stddef.h>

#define REACH 400.0 /* of v; the callers' series cover whatever lies beyond */
#define SHARP 3e3   /* a slope of log g at which the two-point rule is within 1e-12 */
#define DEEP 1e7    /* a least g at which Laplace's method is as good as the rounding of g */

enum { MOST_PANELS = 48 }; /* on each side */

typedef enum { LOWER, UPPER, PEAK } integrand;

/* The distances to the ends where g is least and greatest. */
typedef struct {
    double low, high;
} place;

static place place_at(const vr_zolotarev *z, double v)
{
    double odds = vr_exp(v), high = z->span / (1 + odds);
    return (place){high * odds, high};
}

/* An angle beside its distance from 1. */
typedef struct {
    double size, rest;
} angle;

static double sine(angle a)
{
    return vr_sinpi(a.size < a.rest ? a.size : a.rest);
}

static double cotangent(angle a)
{
    return (a.size < a.rest ? vr_cospi(a.size) : -vr_cospi(a.rest)) / sine(a);
}

/* Nolan's three factors are the sines of a triangle's angles: pi/2 - theta, alpha (theta + theta0)
 * and what is left. Written so, each is a sum of positive terms from either end. */
typedef struct {
    angle a, b, c;
} triangle;

static triangle triangle_at(const vr_zolotarev *z, place p)
{
    double alpha = z->alpha, s = alpha < 1 ? p.low : p.high, t = alpha < 1 ? p.high : p.low;
    double left = (alpha < 1 ? z->rest : z->gap) + fabs(1 - alpha) * p.low;
    return (triangle){{t, z->rest + s}, {alpha * s, z->gap + alpha * t}, {left, t + alpha * s}};
}

static double log_g(const vr_zolotarev *z, place p)
{
    if (z->alpha == 1) {
        angle a = {p.high, p.low};
        double m = 1 - z->beta + 2 * z->beta * p.low;
        return VR_PI / 2 / z->beta * (m * cotangent(a) - z->at) + vr_log(m / sine(a));
    }
    triangle t = triangle_at(z, p);
    double a = sine(t.a), b = sine(t.b), power = z->alpha / (z->alpha - 1);
    /* A large power would magnify the rounding of a / b, so their difference is made a product. */
    double ratio =
        fabs(power) > 8 && fabs(a - b) < b / 4
            ? vr_log1p(2 * vr_sinpi(t.c.size / 2) * vr_sinpi((t.a.size - t.b.size) / 2) / b)
            : vr_log(a / b);
    return power * (z->at + ratio) + vr_log(sine(t.c) / a);
}

/* The derivative of log g by the angle, as a sum of squares. */
static double slope(const vr_zolotarev *z, place p)
{
    if (z->alpha == 1) {
        double m = (1 - z->beta) / (2 * z->beta) + p.low;
        double lean = VR_PI * cotangent((angle){p.high, p.low}) + 1 / m;
        return m * (VR_PI * VR_PI + lean * lean);
    }
    triangle t = triangle_at(z, p);
    double lean = z->alpha * cotangent(t.b) - (1 - z->alpha) * cotangent(t.c);
    double size = sine(t.b) / sine(t.a) * sine(t.c);
    return VR_PI / fabs(1 - z->alpha) * (size + size * lean * lean);
}

/* The v at which log g is within `slack` of `level`, or is nearest to it. */
static double solve(const vr_zolotarev *z, double level, double slack)
{
    double v = 0, step = REACH;
    for (int i = 0; i < 64; i++) {
        double excess = log_g(z, place_at(z, v)) - level;
        if (fabs(excess) <= slack)
            break;
        step /= 2;
        v += excess < 0 ? step : -step;
    }
    return v;
}

/* By parts, each integral is a mean over g as a standard exponential variate. This is the
 * two-point Gauss rule for its log, whose cumulants are -gamma, zeta(2) and -2 zeta(3). */
static double by_two_points(const vr_zolotarev *z, integrand kind)
{
    const double mean = -0.5772156649015329, variance = VR_PI * VR_PI / 6;
    const double lean = -1.2020569031595942 / variance, radius = sqrt(variance + lean * lean);
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
        place p = place_at(z, solve(z, mean + lean + side * radius, 0));
        double value = kind == LOWER ? p.low : kind == UPPER ? p.high : 1 / slope(z, p);
        sum += (1 - side * lean / radius) / 2 * value;
    }
    return vr_log(sum);
}

typedef struct {
    const vr_zolotarev *z;
    integrand kind;
    double top; /* the largest log term found, by which all are scaled */
} integral;

static double log_term(const integral *in, double v)
{
    place p = place_at(in->z, v);
    double w = fmin(log_g(in->z, p), 700), g = vr_exp(w);
    double weight = p.low / in->z->span * p.high;
    if (in->kind == UPPER)
        return vr_log(-vr_expm1(-g) * weight);
    return (in->kind == PEAK ? w : 0) - g + vr_log(weight);
}

static void terms(const void *data, const double *v, double *out, size_t n)
{
    const integral *in = data;
    for (size_t i = 0; i < n; i++)
        out[i] = vr_exp(log_term(in, v[i]) - in->top);
}

/* Writes the ends of panels beyond edge[0] in the direction of `step`, and returns their count.
 * Panels narrow again toward v = 0, where the weight can raise a second peak. */
static ptrdiff_t lay_panels(integral *in, double *edge, double step)
{
    ptrdiff_t count = 0, side = step < 0 ? -1 : 1;
    double v = *edge, width = fabs(step);
    while (count < MOST_PANELS && (double)side * v < REACH) {
        double to_zero = fmax(0, (double)-side * v);
        width = to_zero > 0 ? fmin(width, 2 + to_zero / 2) : width;
        v += (double)side * width;
        edge[side * ++count] = v;
        double term = log_term(in, v);
        in->top = fmax(in->top, term);
        if (term + to_zero < in->top - 34)
            break;
        width *= 2;
    }
    return count;
}

static double log_integral(const vr_zolotarev *z, integrand kind)
{
    bool light = z->alpha == 1 ? z->beta == 1 : (z->alpha < 1 ? z->rest : z->gap) == 0;
    double log_least = light ? log_g(z, place_at(z, -50)) : -INFINITY, least = vr_exp(log_least);
    /* From its least value, log g rises as alpha (pi angle)^2 / 2. */
    if (least > DEEP)
        return isinf(least) ? -INFINITY
                            : (kind == PEAK ? 0.5 : -0.5) * log_least - least -
                                  0.5 * vr_log(2 * VR_PI * z->alpha);
    double turn = fmax(1, 1 / z->alpha), v = solve(z, vr_log(least + turn), 0.3 / (least + turn));
    place p = place_at(z, v);
    double steepness = slope(z, p) * (p.low / z->span * p.high);
    if (steepness > SHARP)
        return by_two_points(z, kind);

    double edges[2 * MOST_PANELS + 1], *middle = edges + MOST_PANELS;
    double step = fmin(1, 1 / steepness);
    integral in = {z, kind};
    in.top = log_term(&in, *middle = v);
    ptrdiff_t before = lay_panels(&in, middle, -step), after = lay_panels(&in, middle, step);
    /* The tolerance is the Gauss rule's; Kronrod's result has about half as many digits again. */
    vr_integral sum = vr_integrate(terms, &in, middle - before, (size_t)(before + after + 1),
                                   1e-10 + 1e-13 * least, 0);
    return in.top + vr_log(sum.value);
}

vr_tails vr_zolotarev_parts(const vr_zolotarev *z)
{
    /* The one that is integrated is at most 3/4 of the span, so the other does not cancel. */
    bool lower = log_g(z, place_at(z, 0)) > vr_log(VR_LN2);
    double part = log_integral(z, lower ? LOWER : UPPER), other = vr_log_sub(vr_log(z->span), part);
    return lower ? (vr_tails){part, other} : (vr_tails){other, part};
}

double vr_zolotarev_peak(const vr_zolotarev *z)
{
    return log_integral(z, PEAK);
}
