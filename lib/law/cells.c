#include "law/cells.h"

#include "base/heap.h"
#include "math/ordinal.h"

#include <stdlib.h>

bool vr_cells_grow(vr_setup *setup, void *array, size_t count, size_t *room, size_t size)
{
    if (count < *room)
        return true;
    void *items;
    memcpy(&items, array, sizeof items);
    items = realloc(items, (2 * count + 64) * size);
    if (!items)
        return vr_fail(setup->error, VR_OUT_OF_MEMORY, NULL, "there is no memory for this sampler");
    memcpy(array, &items, sizeof items);
    *room = 2 * count + 64;
    return true;
}

bool vr_cells_push(vr_setup *setup, vr_cells *queue, vr_cell cell)
{
    if (!vr_cells_grow(setup, &queue->cells, queue->count, &queue->room, sizeof cell))
        return false;
    vr_heap_push(queue->cells, &queue->count, &cell, sizeof cell);
    return true;
}

vr_cell vr_cells_pop(vr_cells *queue)
{
    vr_cell first = queue->cells[0];
    vr_heap_drop(queue->cells, &queue->count, sizeof first);
    return first;
}

double vr_cells_cut(vr_interval span)
{
    const uint64_t bias = UINT64_C(1) << 63;
    uint64_t margin = (vr_ordinal_distance(span.low, span.high) + 3) / 4;
    uint64_t before = ((uint64_t)vr_ordinal(span.low) ^ bias) + margin - 1;
    uint64_t last = ((uint64_t)vr_ordinal(span.high) ^ bias) - margin;
    int kept = 63 - __builtin_clzll(before ^ last);
    return vr_of_ordinal((int64_t)((last >> kept << kept) ^ bias));
}
