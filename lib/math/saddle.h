/* What the gamma and beta laws share: both are expanded about their saddle point, the gamma as a
 * beta whose second shape is infinite. */
#ifndef VR_MATH_SADDLE_H
#define VR_MATH_SADDLE_H

#include "math/special.h"

#include <stdbool.h>

/* k log(k/m) + m - k, given the gap m - k without rounding error. */
double vr_deviance(double k, double m, double gap);

/* a y - b x, from whichever of x and y = 1 - x is the smaller and so the better known. */
double vr_beta_drift(double a, double b, double x, double y);

/* Whether vr_saddle_tails holds, for the `size` ab/(a + b) and a drift a y - b x. Farther out,
 * continued fractions converge in a number of steps that does not grow with the size. */
static inline bool vr_saddle_suits(double size, double drift)
{
    return size >= 50 && fabs(drift) <= 4 * sqrt(size);
}

typedef struct {
    double size, share; /* ab/(a + b) and a/(a + b) */
    double drift, deviance;
    double correction; /* of Stirling's formula to -log B(a, b) */
} vr_saddle;

vr_tails vr_saddle_tails(vr_saddle at);

/* A continued fraction 1/(b0 + a1/(b1 + ...)), summed by Steed's method. */
typedef struct {
    double value, change, ratio;
} vr_fraction;

enum { VR_FRACTION_STEPS = 400 };

static inline vr_fraction vr_fraction_start(double b0)
{
    return (vr_fraction){1 / b0, 1 / b0, 1 / b0};
}

/* Takes the next level; false once that changes nothing. */
static inline bool vr_fraction_step(vr_fraction *f, double a, double b)
{
    double lead = a * f->ratio;
    f->ratio = 1 / (b + lead);
    f->change *= -lead * f->ratio;
    f->value += f->change;
    return fabs(f->change) > 0x1p-55 * fabs(f->value);
}

/* A point of a law whose log has a log-concave density, as the search for a quantile sees it. */
typedef struct {
    vr_tails tails;
    double kernel; /* the log density of the variable's log */
    double drift;  /* its derivative */
} vr_probe;

typedef vr_probe vr_prober(double a, double b, double x);

/* The x > 0 at which the tails are p, by Halley's method in log x inside a bracket. */
double vr_saddle_solve(vr_prober *probe, double a, double b, vr_tails p, double guess);

#endif
