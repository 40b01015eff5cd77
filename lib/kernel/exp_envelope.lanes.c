#include "kernel/exp_envelope.h"

#include "math/lane_exp_log.h"

void VR_LANES(vr_kernel_exp_envelope)(const vr_exp_envelope *envelope, const double *pairs, double *x,
                                      uint8_t *accepted, double *u, double *threshold, size_t n)
{
    const vr_exp_envelope e = *envelope;
    double mean = 1 / e.rate;
    VR_ALIGNED double second[VR_BATCH], log_ratio[VR_BATCH];
    for (size_t i = 0; i < n; i += LANE_COUNT) {
        lane_f64 u1, u2;
        lane_load_pairs(pairs + 2 * i, &u1, &u2);
        lane_f64 log_survival = lane_log_normal(1.0 - u1), gap = lane_fma(log_survival, mean, e.peak);
        lane_store(x + i, lane_fma(log_survival, -e.stretch, e.origin));
        lane_store(log_ratio + i, lane_fma(gap * -0.5, gap, e.lift));
        lane_store(second + i, u2);
    }
    for (size_t i = 0; i < n; i += LANE_COUNT) {
        lane_f64 ratio = lane_exp(lane_load(log_ratio + i)), u2 = lane_load(second + i);
        lane_keep(accepted, i, lane_le(u2, ratio));
        if (u) {
            lane_store(u + i, u2);
            lane_store(threshold + i, ratio);
        }
    }
}
