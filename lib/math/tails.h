/* A probability held as the logs of both its tails, so that neither end loses precision. */
#ifndef VR_MATH_TAILS_H
#define VR_MATH_TAILS_H

#include "math/elementary.h"

typedef struct {
    double lower; /* log P(X <= x) */
    double upper; /* log P(X > x) */
} vr_tails;

/* log(1 - e^x) for x <= 0, split at -log 2 as in Maechler (2012). */
static inline double vr_log1mexp(double x)
{
    return x > -VR_LN2 ? vr_log(-vr_expm1(x)) : vr_log1p(-vr_exp(x));
}

/* log(e^a + e^b) */
static inline double vr_log_add(double a, double b)
{
    double high = a > b ? a : b, low = a > b ? b : a;
    return isinf(high) ? high : high + vr_log1p(vr_exp(low - high));
}

/* log(e^a - e^b) for a >= b */
static inline double vr_log_sub(double a, double b)
{
    return b == -INFINITY ? a : a + vr_log1mexp(b - a);
}

static inline vr_tails vr_tails_of_lower(double log_lower)
{
    return (vr_tails){log_lower, vr_log1mexp(log_lower)};
}

static inline vr_tails vr_tails_of_upper(double log_upper)
{
    return (vr_tails){vr_log1mexp(log_upper), log_upper};
}

/* From the plain probability P(X <= x). */
static inline vr_tails vr_tails_of(double p)
{
    return (vr_tails){vr_log(p), vr_log1p(-p)};
}

static inline vr_tails vr_tails_flip(vr_tails tails)
{
    return (vr_tails){tails.upper, tails.lower};
}

#endif
