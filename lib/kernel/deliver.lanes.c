#include "kernel/deliver.h"

#include "lanes/lanes.h"

void VR_LANES(vr_kernel_compress)(double *kept, const double *x, const uint8_t *accepted, size_t n)
{
    for (size_t i = 0; i < n; i += 8) {
        unsigned byte = accepted[i / 8];
#pragma GCC unroll 8
        for (size_t j = 0; j < 8; j += LANE_COUNT) {
            unsigned bits = byte >> j & LANE_ALL;
            lane_compress(kept, lane_load(x + i + j), bits);
            kept += LANE_COUNT == 1 ? bits : (unsigned)__builtin_popcount(bits);
        }
    }
}

void VR_LANES(vr_kernel_compress_rows)(double *kept, const double *x, const uint8_t *accepted,
                                       size_t n, size_t width)
{
    /* Every row is copied, and the next overwrites one that was rejected: no branch to mispredict.
     */
    for (size_t i = 0; i < n; i++, x += width) {
        for (size_t j = 0; j < width; j += LANE_COUNT)
            lane_store(kept + j, lane_load(x + j));
        kept += (accepted[i / 8] >> i % 8 & 1) * width;
    }
}

size_t VR_LANES(vr_kernel_count)(const uint8_t *bits, size_t n)
{
    size_t count = 0;
    for (size_t i = 0; i < n; i += 64) {
        uint64_t word;
        memcpy(&word, bits + i / 8, sizeof word);
        count += (size_t)__builtin_popcountll(n - i < 64 ? word << (64 - (n - i)) : word);
    }
    return count;
}

/* Magnitudes order as their bits do, NaN highest: this is negative past the limit. */
LANE_INLINE lane_u64 headroom(lane_f64 value, double limit)
{
    return lane_bits(lane_of(limit)) - lane_bits(lane_abs(value));
}

LANE_INLINE lane_u64 copy_lanes(double *out, const double *x, double limit)
{
    lane_f64 value = lane_load(x);
    lane_store(out, value);
    return headroom(value, limit);
}

bool VR_LANES(vr_kernel_copy_within)(double *out, const double *x, size_t n, double limit)
{
    lane_u64 signs = {0};
    if (n >= LANE_COUNT) {
        /* A store across cache lines is dear, so those between the two ends are aligned. */
        size_t last = n - LANE_COUNT;
        signs = copy_lanes(out, x, limit) | copy_lanes(out + last, x + last, limit);
#pragma GCC unroll 4
        for (size_t i = LANE_COUNT - (uintptr_t)out / sizeof *out % LANE_COUNT; i < last;
             i += LANE_COUNT)
            signs |= copy_lanes(out + i, x + i, limit);
    } else if (n) {
        lane_f64 value = lane_load_first(x, n);
        lane_store_first(out, value, n);
        signs = headroom(value, limit);
    }
    return !lane_any(lane_test(signs, LANE_SIGN));
}
