/* Normal and gamma variates from uniforms. Each n is a multiple of 16. */
#ifndef VR_KERNEL_VARIATES_H
#define VR_KERNEL_VARIATES_H

#include "base/isa.h"

/* In place, each pair (U1, U2) becomes sqrt(-2 log U1) times (cos 2 pi U2, sin 2 pi U2). */
VR_KERNEL(void, vr_kernel_box_muller, (double *x, size_t n));

/* Marsaglia and Tsang's attempt at gamma(shape >= 1): each normal in x becomes a proposal, and its
 * bit is cleared if u rejects it. A rejected proposal is positive all the same. */
VR_KERNEL(void, vr_kernel_gamma,
          (double shape, double *x, const double *u, uint8_t *accepted, size_t n));

#endif
