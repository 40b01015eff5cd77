/* A fine grid over all the doubles, which counts a long run in constant memory.
 *
 * Its cells follow the bits of x - centre, and each power of two gets as many as its share of the
 * first samples calls for. So heavy tails, poles and far modes are all resolved, and a cell is
 * found by one shift and one table. A cell that holds an edge of the histogram is marked, and only
 * its few samples are binned one by one: one count a sample gives the exact histogram too. */
#ifndef VR_STATS_GRID_H
#define VR_STATS_GRID_H

#include "kernel/tally.h"
#include "stats/ecdf.h"

typedef struct {
    vr_isa isa;
    double shift; /* minus the centre */
    vr_binade *binades;
    size_t cells;    /* a multiple of 8 */
    uint32_t *marks; /* the counts of no samples */
    const double *edges;
    size_t bins;
    /* Counts are kept for each cell, and then for the samples of marked cells in each slot: below
     * the edges, in each bin, and above. Padded to a multiple of 8. */
    size_t counters;
} vr_grid;

bool vr_grid_fit(vr_setup *setup, vr_grid *grid, const vr_ecdf *first, const double *edges,
                 size_t bins);

/* Overwrites `hits` with the counts of the samples. */
void vr_grid_count(const vr_grid *grid, const double *samples, size_t count, uint32_t *hits);
void vr_grid_add_weights(const vr_grid *grid, const double *samples, const double *weights,
                         size_t count, double *totals);

/* Writes the totals of the bins + 2 slots. */
void vr_grid_slots(const vr_grid *grid, const double *totals, double *slots);

/* The CDF through the cells' corners, from `min` to `max`. `error` gets the largest share in a cell
 * that is not known to hold a single value. */
bool vr_grid_ecdf(vr_setup *setup, const vr_grid *grid, const double *totals, const vr_ecdf *first,
                  const vr_power_sums *range, vr_ecdf *ecdf, double *error);

#endif
