/* A queue of intervals of the line, for searches that split the most pressing one first. */
#ifndef VR_LAW_CELLS_H
#define VR_LAW_CELLS_H

#include "base/setup.h"
#include "math/interval.h"

typedef struct {
    double key; /* the greatest leaves first; never NaN */
    vr_interval span;
    double at_low, at_high; /* the searcher's own */
    double extra;
} vr_cell;

/* Starts zeroed; free `cells` when done. */
typedef struct {
    vr_cell *cells; /* a binary heap, so cells[0] is the next */
    size_t count, room;
} vr_cells;

bool vr_cells_push(vr_setup *setup, vr_cells *queue, vr_cell cell);
vr_cell vr_cells_pop(vr_cells *queue);

/* Makes room for one more item in an array from malloc; `array` is the pointer's address. */
bool vr_cells_grow(vr_setup *setup, void *array, size_t count, size_t *room, size_t size);

/* The roundest double in the middle half of those inside a span that has some. Formulas break at
 * round numbers, which splitting there finds at once. */
double vr_cells_cut(vr_interval span);

#endif
