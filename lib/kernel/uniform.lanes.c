#include "kernel/uniform.h"

#include "lanes/lanes.h"

enum { GROUPS = VR_XOSHIRO_LANES / LANE_COUNT };

/* The state of LANE_COUNT of the eight generators, in registers. */
typedef struct {
    lane_u64 a, b, c, d;
} group;

LANE_INLINE group group_load(const vr_xoshiro *lanes, size_t first)
{
    return (group){lane_load_words(lanes->s[0] + first), lane_load_words(lanes->s[1] + first),
                   lane_load_words(lanes->s[2] + first), lane_load_words(lanes->s[3] + first)};
}

LANE_INLINE void group_store(vr_xoshiro *lanes, size_t first, group g)
{
    lane_store_words(lanes->s[0] + first, g.a);
    lane_store_words(lanes->s[1] + first, g.b);
    lane_store_words(lanes->s[2] + first, g.c);
    lane_store_words(lanes->s[3] + first, g.d);
}

/* One step of xoshiro256++, with each new word written in the old ones. */
LANE_INLINE lane_u64 next(group *g)
{
    group old = *g;
    g->a = lane_xor3(old.a, old.b, old.d);
    g->b = lane_xor3(old.a, old.b, old.c);
    g->c = lane_xor3(old.a, old.c, old.b << 17);
    g->d = lane_rotate(old.b ^ old.d, 45);
    return lane_rotate(old.a + old.d, 23) + old.a;
}

/* (k + 1/2) / 2^52 from the top 52 bits k: never 0 or 1, and 1 - u is exact. */
LANE_INLINE lane_f64 uniform(lane_u64 word)
{
    return lane_from_bits(word >> 12 | UINT64_C(0x3ff0000000000000)) - (1 - 0x1p-53);
}

void VR_LANES(vr_kernel_words)(vr_xoshiro *lanes, uint64_t *words, size_t n)
{
    for (size_t first = 0; first < VR_XOSHIRO_LANES; first += LANE_COUNT) {
        group g = group_load(lanes, first);
        for (size_t i = first; i < n; i += VR_XOSHIRO_LANES)
            lane_store_words(words + i, next(&g));
        group_store(lanes, first, g);
    }
}

/* A step is a short chain, so two groups run side by side where the lanes are narrower than 8. */
void VR_LANES(vr_kernel_uniforms)(vr_xoshiro *lanes, double *u, size_t n)
{
    for (size_t first = 0; first < VR_XOSHIRO_LANES; first += (size_t)2 * LANE_COUNT) {
        size_t second = GROUPS > 1 ? first + LANE_COUNT : first;
        group g = group_load(lanes, first), h = group_load(lanes, second);
#pragma GCC unroll 2
        for (size_t i = 0; i < n; i += VR_XOSHIRO_LANES) {
            lane_store(u + i + first, uniform(next(&g)));
            if (GROUPS > 1)
                lane_store(u + i + second, uniform(next(&h)));
        }
        group_store(lanes, first, g);
        if (GROUPS > 1)
            group_store(lanes, second, h);
    }
}

void VR_LANES(vr_kernel_unzip)(const double *pairs, double *first, double *second, size_t n)
{
    size_t i = 0;
    for (; i + LANE_COUNT <= n; i += LANE_COUNT) {
        lane_f64 a, b;
        lane_load_pairs(pairs + 2 * i, &a, &b);
        lane_store(first + i, a);
        lane_store(second + i, b);
    }
    for (; i < n; i++) {
        first[i] = pairs[2 * i];
        second[i] = pairs[2 * i + 1];
    }
}

void VR_LANES(vr_kernel_decide)(const double *u, const double *threshold, uint8_t *accepted,
                                size_t n)
{
    size_t i = 0;
    for (; i + LANE_COUNT <= n; i += LANE_COUNT)
        lane_keep(accepted, i, lane_le(lane_load(u + i), lane_load(threshold + i)));
    if (i < n)
        lane_keep(accepted, i,
                  lane_le(lane_load_first(u + i, n - i), lane_load_first(threshold + i, n - i)));
}
