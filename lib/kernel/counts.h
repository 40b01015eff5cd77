/* Attempts at variates whose parameters differ from lane to lane. n is a multiple of 8. */
#ifndef VR_KERNEL_COUNTS_H
#define VR_KERNEL_COUNTS_H

#include "base/isa.h"

typedef struct {
    VR_ALIGNED double param[3][VR_BATCH];
    VR_ALIGNED double x[VR_BATCH];         /* in: a uniform; out: the candidate */
    VR_ALIGNED double u[VR_BATCH];         /* in: the uniform that decides */
    VR_ALIGNED double threshold[VR_BATCH]; /* out: the candidate stands if u <= threshold */
} vr_attempts;

typedef void vr_attempt_kernel(vr_attempts *attempts, size_t n);
#define VR_ATTEMPT_KERNEL(name) VR_KERNEL(void, name, (vr_attempts * attempts, size_t n))

VR_ATTEMPT_KERNEL(vr_kernel_poisson_attempt);  /* mean >= 10 */
VR_ATTEMPT_KERNEL(vr_kernel_binomial_attempt); /* trials, p <= 1/2, with a mean >= 10 */
/* draws, good, population; neither of the first two is 0 or more than half the last */
VR_ATTEMPT_KERNEL(vr_kernel_hypergeometric_attempt);
VR_ATTEMPT_KERNEL(vr_kernel_gamma_attempt); /* shape >= 1; x comes in as a normal variate */

/* The first three by inversion, which uses neither u nor threshold: with a mean below 10, or with
 * draws or good at most 24. */
VR_ATTEMPT_KERNEL(vr_kernel_poisson_search);
VR_ATTEMPT_KERNEL(vr_kernel_binomial_search);
VR_ATTEMPT_KERNEL(vr_kernel_hypergeometric_search);

/* Turns any n uniforms of the given resolution into whole numbers. Those below their bounds are
 * exactly uniform; the result says whether all are. */
VR_KERNEL(bool, vr_kernel_bounded, (double *u, const double *bound, double resolution, size_t n));

/* Turns uniforms into entries of an alias table, each column of which holds its alias plus its
 * threshold. The result is atoms[entry], or first + entry if there are none. */
VR_KERNEL(void, vr_kernel_alias,
          (double *u, size_t n, const double *columns, size_t count, double first,
           const double *atoms));

/* Turns any n values into 1 where they exceed the level, and 0 elsewhere. */
VR_KERNEL(void, vr_kernel_exceeds, (double *x, double level, size_t n));

#endif
