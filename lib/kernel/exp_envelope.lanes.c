#include "kernel/exp_envelope.h"

#include "math/lane_exp_log.h"

/* u <= e^y. A cubic for 2^f on [0, 1], good to 1.3e-4, settles nearly all; the rest get e^y itself.
 */
LANE_INLINE lane_mask below_exp(lane_f64 u, lane_f64 y)
{
    static const double two_to[] = {1, 0.69542, 0.22631, 0.07802};
    lane_f64 power = y * 0x1.71547652b82fep0, k = lane_floor(power);
    lane_f64 rough = lane_ldexp(lane_polynomial(power - k, two_to), k);
    bool clear = lane_all(lane_gt(lane_abs(rough - u), u * 3e-4));
    return lane_le(u, __builtin_expect(clear, 1) ? rough : lane_exp(y));
}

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
        lane_store(log_ratio + i,
                   lane_select(lane_le(t, e.shape.width), lane_max(-700.0, y), -700.0));
        lane_store(second + i, u2);
    }
    for (size_t i = 0; i < n; i += LANE_COUNT) {
        lane_f64 y = lane_load(log_ratio + i), u2 = lane_load(second + i);
        lane_keep(accepted, i, below_exp(u2, y));
        if (u) {
            lane_store(u + i, u2);
            lane_store(threshold + i, lane_select(lane_gt(y, -700.0), lane_exp(y), 0.0));
        }
    }
}
