/* The thin layer over instruction sets. Code written with it works on LANE_COUNT values at a time
 * (1, 4 or 8) and gives the same bits at every width. Outside *.lanes.c files the width is 1.
 *
 * lane_f64 and lane_u64 take C's arithmetic, bitwise and constant-shift operators, with scalars
 * mixed in. lanes/portable.h defines what each further operation means. */
#ifndef VR_LANES_LANES_H
#define VR_LANES_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define LANE_INLINE static inline __attribute__((always_inline, unused))

#if defined VR_LANES_AVX512
#include "lanes/avx512.h"
#elif defined VR_LANES_AVX2
#include "lanes/avx2.h"
#else
#include "lanes/portable.h"
#endif

/* A scalar in every lane; lanes pass through. Subtracting zero keeps the sign of a zero. */
#define lane_of(x) ((x) - (lane_f64){0})
#define lane_word_of(x) ((x) | (lane_u64){0})

/* These accept scalars for any operand. A comparison with NaN is false, except lane_ne. */
#define lane_fma(a, b, c) lane_fma_(lane_of(a), lane_of(b), lane_of(c))
#define lane_min(a, b) lane_min_(lane_of(a), lane_of(b))
#define lane_max(a, b) lane_max_(lane_of(a), lane_of(b))
#define lane_select(mask, yes, no) lane_select_(mask, lane_of(yes), lane_of(no))
#define lane_lt(a, b) lane_lt_(lane_of(a), lane_of(b))
#define lane_le(a, b) lane_le_(lane_of(a), lane_of(b))
#define lane_eq(a, b) lane_eq_(lane_of(a), lane_of(b))
#define lane_gt(a, b) lane_lt(b, a)
#define lane_ge(a, b) lane_le(b, a)
#define lane_ne(a, b) lane_not(lane_eq(a, b))

#define LANE_SIGN UINT64_C(0x8000000000000000)
#define LANE_FRACTION UINT64_C(0x000fffffffffffff)
/* Adding this rounds |x| < 2^51 to the nearest integer, and leaves it in the low bits. */
#define LANE_ROUNDER 0x1.8p52

enum { LANE_ALL = (1 << LANE_COUNT) - 1 };

LANE_INLINE lane_f64 lane_load(const double *from)
{
    lane_f64 x;
    memcpy(&x, from, sizeof x);
    return x;
}

LANE_INLINE void lane_store(double *to, lane_f64 x)
{
    memcpy(to, &x, sizeof x);
}

LANE_INLINE lane_u64 lane_load_words(const uint64_t *from)
{
    lane_u64 w;
    memcpy(&w, from, sizeof w);
    return w;
}

LANE_INLINE void lane_store_words(uint64_t *to, lane_u64 w)
{
    memcpy(to, &w, sizeof w);
}

LANE_INLINE lane_u64 lane_bits(lane_f64 x)
{
    lane_u64 w;
    memcpy(&w, &x, sizeof w);
    return w;
}

LANE_INLINE lane_f64 lane_from_bits(lane_u64 w)
{
    lane_f64 x;
    memcpy(&x, &w, sizeof x);
    return x;
}

/* Between words and whole doubles, both in [0, 2^52). */
LANE_INLINE lane_f64 lane_from_whole(lane_u64 w)
{
    return lane_from_bits(w | UINT64_C(0x4330000000000000)) - 0x1p52;
}

LANE_INLINE lane_u64 lane_whole(lane_f64 x)
{
    return lane_bits(x + 0x1p52) & LANE_FRACTION;
}

LANE_INLINE lane_f64 lane_abs(lane_f64 x)
{
    return lane_from_bits(lane_bits(x) & ~LANE_SIGN);
}

/* x, negated where the top bit of `sign` is set. */
LANE_INLINE lane_f64 lane_flip(lane_f64 x, lane_u64 sign)
{
    return lane_from_bits(lane_bits(x) ^ (sign & LANE_SIGN));
}

LANE_INLINE lane_u64 lane_select_words(lane_mask mask, lane_u64 yes, lane_u64 no)
{
    return lane_bits(lane_select_(mask, lane_from_bits(yes), lane_from_bits(no)));
}

LANE_INLINE bool lane_any(lane_mask mask)
{
    return lane_mask_bits(mask) != 0;
}

LANE_INLINE bool lane_all(lane_mask mask)
{
    return lane_mask_bits(mask) == LANE_ALL;
}

/* c[0] + c[1] x + ... by Horner's rule; `count` is a constant, so the loop unrolls. */
LANE_INLINE lane_f64 lane_horner(lane_f64 x, const double *c, int count)
{
    lane_f64 sum = lane_of(c[count - 1]);
#pragma GCC unroll 32
    for (int i = count - 2; i >= 0; i--)
        sum = lane_fma(sum, x, c[i]);
    return sum;
}

/* The same for an even count, in x^2 over pairs of terms: half the latency for one more product. */
LANE_INLINE lane_f64 lane_horner_paired(lane_f64 x, const double *c, int count)
{
    lane_f64 square = x * x, sum = lane_fma(x, c[count - 1], c[count - 2]);
#pragma GCC unroll 16
    for (int i = count - 4; i >= 0; i -= 2)
        sum = lane_fma(sum, square, lane_fma(x, c[i + 1], c[i]));
    return sum;
}

#define lane_polynomial(x, table) lane_horner(x, table, sizeof(table) / sizeof *(table))
#define lane_polynomial_paired(x, table)                                                           \
    lane_horner_paired(x, table, sizeof(table) / sizeof *(table))

/* The bits of proposals i .. i + LANE_COUNT - 1 in a batch's set, and clearing those not kept. */
LANE_INLINE unsigned lane_set_bits(const uint8_t *set, size_t i)
{
    return set[i / 8] >> i % 8 & LANE_ALL;
}

LANE_INLINE void lane_keep(uint8_t *set, size_t i, lane_mask keep)
{
    size_t shift = LANE_COUNT == 8 ? 0 : i % 8;
    set[i / 8] &= (uint8_t) ~((lane_mask_bits(keep) ^ LANE_ALL) << shift);
}

#ifndef LANE_HAS_LDEXP
/* x 2^k, rounded once, for x near 1 and whole |k| <= 2000: the first product is exact. */
LANE_INLINE lane_f64 lane_ldexp(lane_f64 x, lane_f64 k)
{
    lane_u64 both = lane_bits(k + (0x1p52 + 2 * 1023)) & 0xfff, half = both >> 1;
    return x * lane_from_bits(half << 52) * lane_from_bits((both - half) << 52);
}
#endif

/* Defines the kernel `name`, which applies a function of lanes to an array of any length. */
#define LANE_MAP(name, function)                                                                   \
    void VR_LANES(name)(double *out, const double *x, size_t n)                                    \
    {                                                                                              \
        size_t i = 0;                                                                              \
        for (; i + LANE_COUNT <= n; i += LANE_COUNT)                                               \
            lane_store(out + i, function(lane_load(x + i)));                                       \
        if (i < n)                                                                                 \
            lane_store_first(out + i, function(lane_load_first(x + i, n - i)), n - i);             \
    }

#define LANE_MAP2(name, function)                                                                  \
    void VR_LANES(name)(double *out, const double *x, const double *y, size_t n)                   \
    {                                                                                              \
        size_t i = 0;                                                                              \
        for (; i + LANE_COUNT <= n; i += LANE_COUNT)                                               \
            lane_store(out + i, function(lane_load(x + i), lane_load(y + i)));                     \
        if (i < n)                                                                                 \
            lane_store_first(                                                                      \
                out + i, function(lane_load_first(x + i, n - i), lane_load_first(y + i, n - i)),   \
                n - i);                                                                            \
    }

#endif
