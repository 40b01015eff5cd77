/* The hats of the rejection methods for counts. The kernels draw from them, and scalar code reads
 * off their acceptance rates. tests/unit/counts_test.c checks each against the exact masses. */
#ifndef VR_KERNEL_COUNT_HATS_H
#define VR_KERNEL_COUNT_HATS_H

#include "lanes/lanes.h"

/* Transformed rejection: with v uniform on (-1/2, 1/2) and s = 1/2 - |v|, the candidate is the
 * floor of mean + shift + (2 a / s + b) v, and the hat is height / (a / s^2 + b). */
typedef struct {
    lane_f64 a, b, shift, height;
} lane_hat;

/* Hörmann (1993), algorithm PTRS. The shift matters: with 0.43, which some libraries use, the hat
 * is up to 0.6% below the masses. The height is rounded up from 1.1239 + 1.1328 / (b - 3.4). */
LANE_INLINE lane_hat lane_poisson_hat(lane_f64 mean)
{
    lane_f64 b = lane_fma(lane_sqrt(mean), 2.53, 0.931);
    return (lane_hat){lane_fma(b, 0.02483, -0.059), b, lane_of(0.445), 1.124 + 1.135 / (b - 3.4)};
}

/* Hörmann (1993), algorithm BTRS, with a height fitted to the masses themselves, which saves
 * evaluating the mode's. */
LANE_INLINE lane_hat lane_binomial_hat(lane_f64 mean, lane_f64 p)
{
    lane_f64 b = lane_fma(lane_sqrt(mean * (1 - p)), 2.53, 1.15);
    return (lane_hat){lane_fma(b, 0.0248, lane_fma(p, 0.01, -0.0873)), b, lane_of(0.5),
                      1.1245 + 1.85 / b};
}

/* Stadlober (1990): the candidate is the floor of mean + 1/2 + width (v - 1/2) / u, where
 * width = sqrt(8 / e) sqrt(variance + 1/2) + 3 - 2 sqrt(3 / e). */
LANE_INLINE lane_f64 lane_hypergeometric_width(lane_f64 draws, lane_f64 good, lane_f64 all)
{
    lane_f64 variance = draws * good * (all - good) * (all - draws) / (all * all * (all - 1));
    return lane_fma(lane_sqrt(variance + 0.5), 1.71553, 0.89892);
}

LANE_INLINE lane_f64 lane_hypergeometric_mode(lane_f64 draws, lane_f64 good, lane_f64 all)
{
    return lane_floor((draws + 1) * (good + 1) / (all + 2));
}

#endif
