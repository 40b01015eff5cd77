/* Moments of powers of a gamma variate, and of products. A moment that diverges is infinite if the
 * lower ones that it is made from are finite, and else NaN. */
#ifndef VR_DIST_SHAPE_MOMENTS_H
#define VR_DIST_SHAPE_MOMENTS_H

#include "variate.h"

/* Of a gamma whose shape is raised by a Poisson count of mean ncp / 2. */
vr_moments vr_moments_of_gamma(double shape, double ncp);

/* Of sqrt(G), shape / G and sqrt(shape / G), for a gamma variate G. */
vr_moments vr_moments_of_root_gamma(double shape);
vr_moments vr_moments_of_inverse_gamma(double shape);
vr_moments vr_moments_of_inverse_root_gamma(double shape);

/* Of X Y, for independent X with four finite moments and Y > 0. */
vr_moments vr_moments_of_product(vr_moments x, vr_moments y);

/* Of the ratio of such a gamma to another of shape b, each over its mean, times a factor. */
vr_moments vr_moments_of_ratio(double a, double b, double ncp, double factor);

static inline vr_moments vr_moments_times(vr_moments m, double factor)
{
    return (vr_moments){m.mean * factor, m.variance * factor * factor, m.skewness, m.kurtosis};
}

#endif
