/* An empirical CDF: of the sorted samples themselves, or through the corners of a grid. */
#ifndef VR_STATS_ECDF_H
#define VR_STATS_ECDF_H

#include "base/setup.h"

typedef struct {
    const double *x;    /* increasing, with repeats */
    const double *mass; /* up to and including each point; NULL if each has mass 1 */
    size_t count;
    bool linear; /* the CDF joins the points by lines, and does not step at them */
    bool whole;  /* every sample is a whole number */
} vr_ecdf;

/* Sorts the values, and turns their weights (or NULL) into running totals. */
vr_ecdf vr_ecdf_of(double *values, double *weights, size_t count);

/* The mass of the first `points` points. */
static inline double vr_ecdf_mass(const vr_ecdf *ecdf, size_t points)
{
    return ecdf->mass && points > 0 ? ecdf->mass[points - 1] : (double)points;
}

double vr_ecdf_at(const vr_ecdf *ecdf, double x);
double vr_ecdf_quantile(const vr_ecdf *ecdf, double level);

/* The Kolmogorov-Smirnov distance to the sampler's CDF, and to another step function of unit
 * masses. */
bool vr_ecdf_distance_to_law(vr_setup *setup, const vr_ecdf *ecdf, const vr_sampler *sampler,
                             double *distance);
double vr_ecdf_distance(const vr_ecdf *a, const vr_ecdf *b);

/* The largest share that one value holds; of a grid, one cell. */
double vr_ecdf_largest_step(const vr_ecdf *ecdf);

#endif
