/* A Chebyshev series at many points. */
#ifndef VR_KERNEL_CHEBYSHEV_H
#define VR_KERNEL_CHEBYSHEV_H

#include "base/isa.h"

/* For a series that rises from 0 at `low` to 1 at `high`: its values at any n points, kept within
 * [0, 1], and exact at the ends and beyond them. */
VR_KERNEL(void, vr_kernel_chebyshev_share,
          (const double *series, int degree, double low, double high, const double *x, double *out,
           size_t n));

#endif
