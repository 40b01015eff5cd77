/* Zolotarev's integrals for a stable law, as in Nolan (1997), Numerical calculation of stable
 * densities and distribution functions, Theorem 1. They run over an angle, along which a function g
 * rises to infinity. Angles are in units of pi. */
#ifndef VR_MATH_ZOLOTAREV_H
#define VR_MATH_ZOLOTAREV_H

#include "math/tails.h"

/* For a standard variate z > 0, or for any z and beta > 0 at alpha = 1. Each difference is to full
 * relative precision: it is 0 where a tail is light, and tiny where it is nearly so. */
typedef struct {
    double alpha, beta;
    double span; /* the range of the angle: P(Z > 0), or 1 at alpha = 1 */
    double rest; /* 1 - span */
    double gap;  /* 1 - alpha span */
    double at;   /* log z + log(cos(alpha theta0)) / alpha, or z at alpha = 1 */
} vr_zolotarev;

/* The logs of the integrals of e^-g (`lower`) and 1 - e^-g (`upper`), which add up to the span. */
vr_tails vr_zolotarev_parts(const vr_zolotarev *z);

/* The log of the integral of g e^-g. */
double vr_zolotarev_peak(const vr_zolotarev *z);

#endif
