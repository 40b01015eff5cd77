/* What the unit tests share: cmocka, seeded inputs, and the kernels of this CPU. */
#ifndef TESTS_SUPPORT_UNIT_H
#define TESTS_SUPPORT_UNIT_H

#include "base/error.h"
#include "base/isa.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* SplitMix64: inputs that owe nothing to the engines under test. */
static inline uint64_t random_word(uint64_t *state)
{
    uint64_t z = *state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

static inline double random_uniform(uint64_t *state)
{
    return (double)(random_word(state) >> 11) * 0x1p-53;
}

/* Any bit pattern. */
static inline double random_double(uint64_t *state)
{
    uint64_t word = random_word(state);
    double x;
    memcpy(&x, &word, sizeof x);
    return x;
}

static inline bool same_bits(double a, double b)
{
    return (a == b && signbit(a) == signbit(b)) || (isnan(a) && isnan(b));
}

static inline vr_isa best_isa(void)
{
    vr_isa isa;
    vr_isa_select(NULL, &isa, NULL);
    return isa;
}

#endif
