#include "kernel/variates.h"

#include "math/lane_exp_log.h"

/* Two short passes: one long body would not fit the window in which a CPU overlaps iterations. */
static void box_muller(double *x, size_t pairs)
{
    VR_ALIGNED double radius[VR_BATCH / 2], turn[VR_BATCH / 2];
    for (size_t i = 0; i < pairs; i += LANE_COUNT) {
        lane_f64 first, second;
        lane_load_pairs(x + 2 * i, &first, &second);
        lane_store(radius + i, lane_log_normal(first) * -2.0);
        lane_store(turn + i, second + second);
    }
    for (size_t i = 0; i < pairs; i += LANE_COUNT) {
        lane_f64 sine, cosine, r = lane_sqrt(lane_load(radius + i));
        lane_sincospi_small(lane_load(turn + i), &sine, &cosine);
        lane_store_pairs(x + 2 * i, r * cosine, r * sine);
    }
}

void VR_LANES(vr_kernel_box_muller)(double *x, size_t n)
{
    for (size_t i = 0; i < n; i += VR_BATCH)
        box_muller(x + i, (n - i < VR_BATCH ? n - i : VR_BATCH) / 2);
}

/* Marsaglia and Tsang (2000): with d = shape - 1/3 and t = z / sqrt(9 d), propose d (1 + t)^3 and
 * accept when log u <= 3 d (log(1 + t) - t + t^2/2 - t^3/3). That bracket is at least
 * -t^4 / (4 min(1, 1 + t)), a closer squeeze than the paper's, which tightens as d grows. The few
 * that it leaves are packed, so that logs are taken of full vectors. */
void VR_LANES(vr_kernel_gamma)(double shape, double *x, const double *u, uint8_t *accepted,
                               size_t n)
{
    static const double positions[] = {0, 1, 2, 3, 4, 5, 6, 7};
    double d = shape - 1.0 / 3, c = 1 / (3 * sqrt(d));
    VR_ALIGNED double open_t[VR_BATCH + 8], open_u[VR_BATCH + 8], open_at[VR_BATCH + 8];
    size_t open = 0;
    lane_f64 at = lane_load(positions);
    for (size_t i = 0; i < n; i += LANE_COUNT, at += (double)LANE_COUNT) {
        lane_f64 t = lane_load(x + i) * c, base = t + 1.0, square = t * t, v = lane_load(u + i);
        lane_mask sure = lane_le(0.75 * d * square * square, (1.0 - v) * lane_min(base, 1.0));
        /* Rounding 1 + t would coarsen a narrow law. */
        lane_f64 value =
            d > 1e4 ? lane_fma(d * t, lane_fma(t, t + 3.0, 3.0), d) : d * base * (base * base);
        lane_store(x + i, lane_select(lane_gt(base, 0.0), value, 1.0));
        unsigned bits = lane_mask_bits(lane_not(sure));
        lane_compress(open_t + open, t, bits);
        lane_compress(open_u + open, v, bits);
        lane_compress(open_at + open, at, bits);
        open += (size_t)__builtin_popcount(bits);
    }
    lane_store(open_t + open, lane_of(0.0));
    lane_store(open_u + open, lane_of(0.5));
    lane_store(open_at + open, at);
    for (size_t i = 0; i < open; i += LANE_COUNT) {
        lane_f64 t = lane_load(open_t + i);
        lane_f64 cubic = t * lane_fma(t, lane_fma(t, 1.0 / 3, -0.5), 1.0);
        lane_f64 bound = 3 * d * (lane_log1p(t) - cubic); /* NaN or -inf, so refused, if t <= -1 */
        unsigned passed = lane_mask_bits(lane_le(lane_log_normal(lane_load(open_u + i)), bound));
        for (size_t j = 0; j < LANE_COUNT && i + j < open; j++) {
            size_t which = (size_t)(int)open_at[i + j];
            accepted[which / 8] &= (uint8_t) ~((~passed >> j & 1) << which % 8);
        }
    }
}
