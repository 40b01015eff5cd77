/* Sums and integrals of positive functions with one peak, carried in logs. The trapezoid rule
 * converges geometrically for a smooth function that dies out at both ends (Trefethen and
 * Weideman, 2014), so a fixed step gives full precision however small the result. */
#ifndef VR_MATH_TRAPEZOID_H
#define VR_MATH_TRAPEZOID_H

typedef double vr_log_term(const void *data, double x);

/* The log of `step` times the sum of the terms at start + k step >= low, over all whole k. `start`
 * is near the peak. */
double vr_log_trapezoid(vr_log_term *term, const void *data, double start, double step, double low);

/* The log of the integral over x > 0 of a function that changes little below `scale`. */
double vr_log_half_line(vr_log_term *term, const void *data, double scale);

#endif
