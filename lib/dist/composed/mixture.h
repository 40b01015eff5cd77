/* A mixture, as its method sees it. */
#ifndef VR_DIST_COMPOSED_MIXTURE_H
#define VR_DIST_COMPOSED_MIXTURE_H

#include "law/law.h"

enum { VR_MIXTURE_PARTS = 1000 };

typedef struct {
    const vr_law *law;         /* from the catalogue, and not itself a mixture */
    double weight, log_weight; /* the weights are positive and sum to 1 */
} vr_mixture_part;

typedef struct {
    size_t count;
    vr_mixture_part *parts;
} vr_mixture;

/* NULL if the law is anything else, a truncated mixture included. */
const vr_mixture *vr_mixture_of(const vr_law *law);

/* Gives the law of a mixture its support, and each function that all its parts have. */
bool vr_mixture_wire(vr_setup *setup, const vr_mixture *mixture, vr_law *law);

#endif
