/* Evenly scattered points in a box, the same on every machine. */
#ifndef VR_MATH_LATTICE_H
#define VR_MATH_LATTICE_H

#include "math/interval.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* Coordinate `axis` (below 8) of point k of Richtmyer's sequence, in (0, 1): the fractional part of
 * 1/2 + k sqrt(p), for the first eight primes p. */
static inline double vr_lattice(uint64_t k, size_t axis)
{
    static const uint64_t roots[] = {
        0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
        0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179,
    };
    uint64_t bits = (k * roots[axis] + (UINT64_C(1) << 63)) >> 12;
    return bits ? (double)bits * 0x1p-52 : 0x1p-53;
}

/* Maps (0, 1) onto an interval whose ends may be infinite, in increasing order. */
static inline double vr_spread(double t, vr_interval side)
{
    if (isinf(side.low) && isinf(side.high))
        return (t - 0.5) / (t * (1 - t));
    if (isinf(side.high))
        return side.low + t / (1 - t);
    if (isinf(side.low))
        return side.high - (1 - t) / t;
    return side.low * (1 - t) + side.high * t;
}

#endif
