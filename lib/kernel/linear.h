/* Linear algebra, with every sum in index order. */
#ifndef VR_KERNEL_LINEAR_H
#define VR_KERNEL_LINEAR_H

#include "base/isa.h"

/* A vector times a matrix: out[i] is the sum over j < terms of by[j] rows[j * stride + i], for
 * i < width, which is a multiple of 8. */
VR_KERNEL(void, vr_kernel_combine,
          (double *out, size_t width, const double *by, const double *rows, size_t stride,
           size_t terms));

#endif
