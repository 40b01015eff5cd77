/* Noncentral laws, as Poisson mixtures and integrals of positive terms, so that far tails keep
 * their relative precision. Rounding of the argument costs about sqrt(ncp) ulps. */
#ifndef VR_MATH_NONCENTRAL_H
#define VR_MATH_NONCENTRAL_H

#include "math/special.h"

#define VR_NCP_LIMIT 1e18

/* The odds of beta(a + N, b), or for an infinite b a gamma of shape a + N, where N is Poisson. */
typedef struct {
    double a, b, mean_count;
} vr_noncentral;

double vr_noncentral_kernel(vr_noncentral law, vr_wide x); /* the log density of the log */
vr_tails vr_noncentral_tails(vr_noncentral law, vr_wide x);

/* For df and ncp^2 up to VR_NCP_LIMIT. */
double vr_noncentral_t_log_pdf(double df, double ncp, double t);
vr_tails vr_noncentral_t_tails(double df, double ncp, double t);

#endif
