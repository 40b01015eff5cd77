/* Intervals of the whole double range, and the part of a law or a sample that is worth showing. */
#ifndef SERVER_PLOT_RANGE_H
#define SERVER_PLOT_RANGE_H

#include "variate.h"

#include <math.h>

typedef struct {
    double low, high;
} range;

#define RANGE_EMPTY ((range){INFINITY, -INFINITY})

static inline bool range_holds(range r, double x)
{
    return !isnan(x) && x >= r.low && x <= r.high;
}

/* Stretches `r` to hold x, if that is finite. */
range range_with(range r, double x);
range range_join(range a, range b);

/* Where x lies, from 0 at `low` to 1 at `high`, and the inverse. Neither overflows. */
double range_share(range r, double x);
double range_at(range r, double share);

/* Adds a share of the width on each side, after giving room to an empty range or a single point. */
range range_pad(range r, double share);

/* From 0 to a little above `top`; to 1 if there is nothing to show. */
range range_from_zero(double top);

/* Sorts, leaving out what is not finite; returns how many are left. */
size_t sort_finite(double *values, size_t count);

/* All but the heavy tails of some values, which are reordered. */
range bulk_of_values(double *values, size_t count);

/* The same for a finished univariate summary. */
range bulk_of_summary(const vr_summary *summary);

/* The same for a univariate law; empty if its quantiles are unknown. */
bool bulk_of_law(const vr_sampler *sampler, const vr_settings *settings, range *bulk,
                 vr_error *error);

#endif
