/* A univariate law conditioned on a predicate. */
#ifndef VR_LAW_CONDITION_H
#define VR_LAW_CONDITION_H

#include "law/law.h"

typedef struct {
    vr_interval share; /* bounds on the probability that the predicate holds */
    /* NULL unless those agree to 1e-9 and are not 0. It has a `method` if its quantile is sharp
     * enough to sample by. */
    const vr_law *law;
} vr_condition;

/* Finds where `predicate`, which is 0 or 1, holds under a law with `tails`. */
bool vr_law_condition(vr_setup *setup, const vr_law *whole, const vr_formula *predicate,
                      vr_condition *condition);

#endif
