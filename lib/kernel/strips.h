/* Points in a few upright strips that do not overlap. */
#ifndef VR_KERNEL_STRIPS_H
#define VR_KERNEL_STRIPS_H

#include "base/isa.h"

enum { VR_MOST_STRIPS = 16 };

typedef struct {
    size_t count;
    double before[VR_MOST_STRIPS],
        share[VR_MOST_STRIPS]; /* of the area: to the left, and its own */
    double low[2][VR_MOST_STRIPS], high[2][VR_MOST_STRIPS];
} vr_strips;

/* Turns n pairs of uniforms into points, in place; n is a multiple of 8. */
VR_KERNEL(void, vr_kernel_strips, (const vr_strips *strips, double *points, size_t n));

#endif
