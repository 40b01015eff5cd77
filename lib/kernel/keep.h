/* Rejecting by a column of truth values. */
#ifndef VR_KERNEL_KEEP_H
#define VR_KERNEL_KEEP_H

#include "base/isa.h"

/* Clears the bit of each proposal whose `truth` is 0. It reads n rounded up to a multiple of 8. */
VR_KERNEL(void, vr_kernel_keep_true, (const double *truth, uint8_t *accepted, size_t n));

#endif
