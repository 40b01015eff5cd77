#include "kernel/strips.h"

#include "lanes/lanes.h"

LANE_INLINE lane_f64 place(const vr_strips *strips, int axis, lane_u64 strip, lane_f64 part)
{
    lane_f64 low = lane_lookup(strips->low[axis], strip),
             high = lane_lookup(strips->high[axis], strip);
    return lane_min(lane_fma(part, high - low, low), high);
}

void VR_LANES(vr_kernel_strips)(const vr_strips *strips, double *points, size_t n)
{
    for (size_t i = 0; i < n; i += LANE_COUNT) {
        lane_f64 across, up, passed = lane_of(0.0);
        lane_load_pairs(points + 2 * i, &across, &up);
        for (size_t j = 1; j < strips->count; j++)
            passed += lane_select(lane_gt(across, strips->before[j]), 1.0, 0.0);
        lane_u64 strip = lane_whole(passed);
        across = (across - lane_lookup(strips->before, strip)) / lane_lookup(strips->share, strip);
        lane_store_pairs(points + 2 * i, place(strips, 0, strip, across),
                         place(strips, 1, strip, up));
    }
}
