/* Prime factors of numbers up to 2^64. */
#ifndef VR_STATS_PRIMES_H
#define VR_STATS_PRIMES_H

#include "engine/engine.h"

typedef struct {
    uint64_t prime[16]; /* distinct; the first 16 primes multiply to more than 2^64 */
    size_t count;
} vr_primes;

vr_primes vr_primes_of(vr_u128 n);

uint64_t vr_gcd(uint64_t a, uint64_t b);

#endif
