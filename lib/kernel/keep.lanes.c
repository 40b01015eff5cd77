#include "kernel/keep.h"

#include "lanes/lanes.h"

void VR_LANES(vr_kernel_keep_true)(const double *truth, uint8_t *accepted, size_t n)
{
    for (size_t i = 0; i < n; i += LANE_COUNT)
        lane_keep(accepted, i, lane_ne(lane_load(truth + i), 0.0));
}
