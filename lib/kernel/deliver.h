/* From a batch of proposals to the caller's buffer. */
#ifndef VR_KERNEL_DELIVER_H
#define VR_KERNEL_DELIVER_H

#include "base/isa.h"

/* Packs the x whose bits are set. Both arrays have room for n rounded up to a multiple of 8. */
VR_KERNEL(void, vr_kernel_compress,
          (double *kept, const double *x, const uint8_t *accepted, size_t n));

/* The same for rows of `width` values, with room for 8 more values. */
VR_KERNEL(void, vr_kernel_compress_rows,
          (double *kept, const double *x, const uint8_t *accepted, size_t n, size_t width));

/* How many of the first n of VR_BATCH bits are set. */
VR_KERNEL(size_t, vr_kernel_count, (const uint8_t *bits, size_t n));

/* Copies, and tells whether every |x| <= limit; NaN is not. */
VR_KERNEL(bool, vr_kernel_copy_within, (double *out, const double *x, size_t n, double limit));

#endif
