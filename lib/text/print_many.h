/* The kernel behind vr_print_numbers. */
#ifndef VR_TEXT_PRINT_MANY_H
#define VR_TEXT_PRINT_MANY_H

#include "base/isa.h"

VR_KERNEL(size_t, vr_kernel_print,
          (char *out, const double *values, size_t count, int digits, char separator));

#endif
