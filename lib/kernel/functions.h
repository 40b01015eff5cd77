/* More functions over arrays, on the terms of kernel/map.h. */
#ifndef VR_KERNEL_FUNCTIONS_H
#define VR_KERNEL_FUNCTIONS_H

#include "kernel/map.h"

VR_BINARY_KERNEL(vr_kernel_pow);
VR_UNARY_KERNEL(vr_kernel_sin);
VR_UNARY_KERNEL(vr_kernel_cos);
VR_UNARY_KERNEL(vr_kernel_tan);
VR_UNARY_KERNEL(vr_kernel_atan);
VR_UNARY_KERNEL(vr_kernel_normal_quantile); /* vr_normal_quantile_of, for 0 < u < 1 only */

#endif
