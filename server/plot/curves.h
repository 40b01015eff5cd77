/* A univariate law's functions, at points close enough to be joined by lines. */
#ifndef SERVER_PLOT_CURVES_H
#define SERVER_PLOT_CURVES_H

#include "plot/range.h"

enum { GRID_EVEN = 400, GRID_QUANTILES = 128, GRID_ROOM = GRID_EVEN + GRID_QUANTILES + 8 };

/* A sampler, with what a call into the library needs. */
typedef struct {
    const vr_sampler *sampler;
    const vr_settings *settings;
    vr_error *error;
} subject;

static inline bool subject_evaluate(const subject *law, vr_function function, const double *at,
                                    double *out, size_t count)
{
    return vr_sampler_evaluate(law->sampler, function, at, out, count, law->settings, law->error);
}

/* The field called `name`, or NULL. */
const vr_field *field_named(const vr_field *fields, const char *name);

typedef struct {
    double x[GRID_ROOM]; /* increasing */
    size_t count;
} grid;

/* Even steps; the law's quantiles, so that no narrow peak is missed; and both sides of each end of
 * the support, so that a jump is upright. A discrete law gets only its own values. */
bool grid_lay(const subject *law, range window, grid *g);

/* The height that shows a curve on the grid: its greatest or, if it has a pole, one that leaves the
 * rest of it visible. */
double grid_crest(const grid *g, const double *y, bool *pole);

/* The density on the scale of the method's envelope, or normalized if there is none. */
bool target_known(const vr_sampler *sampler);
bool target_evaluate(const subject *law, const double *at, double *out, size_t count);

#endif
