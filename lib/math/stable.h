/* The density and tails of a stable law in parameterization S1, at location 0. */
#ifndef VR_MATH_STABLE_H
#define VR_MATH_STABLE_H

#include "math/tails.h"

typedef struct {
    double alpha, beta, scale;
} vr_stable;

double vr_stable_log_pdf(vr_stable law, double x);
vr_tails vr_stable_tails(vr_stable law, double x);

#endif
