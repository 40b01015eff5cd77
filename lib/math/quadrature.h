/* Bounded adaptive quadrature. It allocates nothing and uses about 25 KiB of stack. */
#ifndef VR_MATH_QUADRATURE_H
#define VR_MATH_QUADRATURE_H

#include <stdbool.h>
#include <stddef.h>

/* Writes the integrand at n finite points, n <= 2 * VR_KRONROD. `out` is never `x`. */
typedef void vr_integrand(const void *data, const double *x, double *out, size_t n);

typedef struct {
    double value, error; /* the error is an estimate, and a generous one for a smooth integrand */
    bool converged;      /* the value is finite, and the error is within the tolerance */
} vr_integral;

enum { VR_KRONROD = 15, VR_QUADRATURE_PANELS = 512 };

/* The integral from points[0] to points[count - 1], to within `relative` times the integral of |f|
 * or within `absolute`, whichever is larger, in at most 2 * VR_QUADRATURE_PANELS rules.
 *
 * Sampling cannot find a narrow peak, so put the modes, kinks, jumps and poles among the points
 * (2 to 256 of them, not decreasing); f is not evaluated there. The outer two may be infinite: a
 * tail is walked in exponential steps, starting on the scale of the gap next to it (or of 1). */
vr_integral vr_integrate(vr_integrand *f, const void *data, const double *points, size_t count,
                         double relative, double absolute);

/* The 15-point Kronrod rule on [-1, 1], for callers who lay out their own panels. */
extern const double vr_kronrod_nodes[VR_KRONROD], vr_kronrod_weights[VR_KRONROD];

/* Writes the rule's increasing nodes on [low, high]. */
void vr_kronrod_place(double low, double high, double *x);

/* The integral over a panel from the values at its nodes; the error is the distance from the
 * 7-point Gauss rule. */
vr_integral vr_kronrod_sum(const double *values, double width);

#endif
