#include "kernel/linear.h"

#include "lanes/lanes.h"

/* Several sums at once hide the latency of each. */
LANE_INLINE void combine(double *out, size_t sums, const double *by, const double *rows,
                         size_t stride, size_t terms)
{
    lane_f64 sum[8] = {0};
    for (size_t j = 0; j < terms; j++) {
#pragma GCC unroll 8
        for (size_t s = 0; s < sums; s++)
            sum[s] = lane_fma(by[j], lane_load(rows + j * stride + s * LANE_COUNT), sum[s]);
    }
#pragma GCC unroll 8
    for (size_t s = 0; s < sums; s++)
        lane_store(out + s * LANE_COUNT, sum[s]);
}

void VR_LANES(vr_kernel_combine)(double *out, size_t width, const double *by, const double *rows,
                                 size_t stride, size_t terms)
{
    const size_t lanes = LANE_COUNT;
    size_t i = 0;
    for (; i + 8 * lanes <= width; i += 8 * lanes)
        combine(out + i, 8, by, rows + i, stride, terms);
    for (; i + 4 * lanes <= width; i += 4 * lanes)
        combine(out + i, 4, by, rows + i, stride, terms);
    for (; i < width; i += lanes)
        combine(out + i, 1, by, rows + i, stride, terms);
}
