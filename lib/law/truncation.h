/* A law conditioned on an interval. law/truncate.c builds one; law/truncation.c evaluates it. */
#ifndef VR_LAW_TRUNCATION_H
#define VR_LAW_TRUNCATION_H

#include "law/slice.h"

typedef struct {
    vr_law law;
    vr_tails start, end;   /* the whole law's, just below the interval and at its top */
    const vr_slice *slice; /* or NULL */
    double log_mass;       /* of the whole density as given, over the interval */
    double point;          /* what every sample rounds to, if the law has collapsed */
} vr_truncation;

/* A difference below this share of its terms has lost three digits. */
#define VR_LOG_CANCELS (-6.9)

/* The log of the smaller of the two tails that hold (from, to]. */
static inline double vr_log_holder(vr_tails from, vr_tails to)
{
    return to.lower < from.upper ? to.lower : from.upper;
}

static inline double vr_log_between(vr_tails from, vr_tails to)
{
    double holder = vr_log_holder(from, to), rest = to.lower < from.upper ? from.lower : to.upper;
    return rest < holder ? vr_log_sub(holder, rest) : -INFINITY;
}

/* Gives t->law the functions that its whole law allows. */
void vr_truncation_wire(vr_truncation *t);

/* Once the share is measured: picks a fast `invert` if one is accurate, or puts all at the point.
 */
void vr_truncation_choose_invert(vr_truncation *t);
void vr_truncation_collapse(vr_truncation *t);

/* Whether the quantile is right to within a few doubles. That can hold where probabilities are
 * coarse, as for a normal law above 1e10; it fails where the whole law's own arithmetic is coarser
 * than x, as above 0 when the location is -1e20. */
bool vr_truncation_round_trips(const vr_law *law);

#endif
