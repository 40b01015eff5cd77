#include "kernel/exp_envelope.h"

#include "math/lane_exp_log.h"

void VR_LANES(vr_kernel_exp_envelope)(const vr_exp_envelope *envelope, const double *pairs,
                                      double *x, uint8_t *accepted, double *u, double *threshold,
                                      size_t n)
{
    const vr_exp_envelope e = *envelope;
    VR_ALIGNED double second[VR_BATCH], log_ratio[VR_BATCH];
    for (size_t i = 0; i < n; i += LANE_COUNT) {
        lane_f64 u1, u2;
        lane_load_pairs(pairs + 2 * i, &u1, &u2);
        lane_f64 t = lane_log_normal(1.0 - u1) * -e.mean;
        lane_f64 y = (t - e.shape.peak) * lane_fma(t, -e.shape.curve, e.shape.slope);
        lane_store(x + i, lane_fma(t, e.step, e.bound));
        /* e^-700 is below any uniform, and above the slow subnormals. */
        lane_store(log_ratio + i, lane_select(lane_le(t, e.shape.width), y, -700.0));
        lane_store(second + i, u2);
    }
    for (size_t i = 0; i < n; i += LANE_COUNT) {
        lane_f64 y = lane_load(log_ratio + i), ratio = lane_exp(y), u2 = lane_load(second + i);
        lane_keep(accepted, i, lane_le(u2, ratio));
        if (u) {
            lane_store(u + i, u2);
            lane_store(threshold + i, lane_select(lane_gt(y, -700.0), ratio, 0.0));
        }
    }
}
