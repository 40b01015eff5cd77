/* Solving f(x) = target for many targets at once, where f increases. */
#ifndef VR_KERNEL_SECANT_H
#define VR_KERNEL_SECANT_H

#include "base/isa.h"

typedef struct {
    VR_ALIGNED double target[VR_BATCH];
    double low[VR_BATCH], high[VR_BATCH];      /* the bracket */
    double x[VR_BATCH], value[VR_BATCH];       /* the newest guess, and f there */
    double before[VR_BATCH], excess[VR_BATCH]; /* the guess before it, and f - target there */
    double settled[VR_BATCH];                  /* 1 once x is right to rounding, else 0 */
} vr_secant;

/* One secant step, or a bisection where that leaves the bracket, for the first n rounded up to a
 * multiple of 8. Returns whether all of those have settled. */
VR_KERNEL(bool, vr_kernel_secant, (vr_secant * s, size_t n));

#endif
