/* A stretch of a normal law that lies on one side of its mean, as its envelopes see it. */
#ifndef VR_METHOD_NORMAL_TAIL_H
#define VR_METHOD_NORMAL_TAIL_H

#include "method/method.h"

/* The values x = bound + step t, for t from 0 to width. Measuring from the bound keeps the digits
 * of t, however far off the mean is. */
typedef struct {
    double bound, step; /* the step is the deviation, negated for a lower tail */
    double depth;       /* deviations from the mean to the bound */
    double width;
    double log_area; /* of exp(-depth t - t^2 / 2) over the stretch */
} vr_normal_tail;

/* Whether the law is the catalogue's normal, not truncated. */
bool vr_is_normal(const vr_law *law);

/* False unless the law is a half-normal, or a normal truncated to one side of its mean. */
bool vr_normal_tail_of(const vr_law *law, vr_normal_tail *tail);

/* The upper half of a normal law. */
vr_normal_tail vr_normal_upper_half(const vr_law *law);

/* The log density of the stretch, which holds its digits where the law's own has lost them. */
double vr_normal_tail_log_pdf(const vr_normal_tail *tail, double x);

/* Rejects any proposal that rounding carries past the far end. */
void vr_normal_tail_confine(const vr_normal_tail *tail, const vr_law *law, vr_batch *batch);

/* Fills in the plan's rate and constant, and notes the constant's log. */
bool vr_plan_envelope(vr_setup *setup, vr_plan *plan, double log_constant);

#endif
