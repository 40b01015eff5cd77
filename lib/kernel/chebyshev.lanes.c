#include "kernel/chebyshev.h"

#include "lanes/lanes.h"

/* Clenshaw's recurrence. */
LANE_INLINE lane_f64 share_at(const double *series, int degree, double low, double high, lane_f64 x)
{
    lane_f64 t = 2.0 * ((x - low) / (high - low)) - 1.0, b1 = lane_of(0.0), b2 = b1;
    for (int k = degree; k > 0; k--) {
        lane_f64 b = lane_fma(2.0 * t, b1, series[k] - b2);
        b2 = b1;
        b1 = b;
    }
    lane_f64 share = lane_fma(t, b1, series[0] - b2);
    share = lane_select(lane_or(lane_le(x, low), lane_lt(share, 0.0)), 0.0, share);
    return lane_select(lane_or(lane_ge(x, high), lane_and(lane_gt(x, low), lane_gt(share, 1.0))),
                       1.0, share);
}

void VR_LANES(vr_kernel_chebyshev_share)(const double *series, int degree, double low, double high,
                                         const double *x, double *out, size_t n)
{
    size_t i = 0;
    for (; i + LANE_COUNT <= n; i += LANE_COUNT)
        lane_store(out + i, share_at(series, degree, low, high, lane_load(x + i)));
    if (i < n)
        lane_store_first(out + i,
                         share_at(series, degree, low, high, lane_load_first(x + i, n - i)), n - i);
}
