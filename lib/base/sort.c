#include "base/sort.h"

uint32_t *vr_sort_order(vr_setup *setup, const void *items, size_t count, vr_compare *compare)
{
    uint32_t *order = VR_NEW(setup, uint32_t, count);
    bool sorted = true;
    for (size_t i = 0; order && i < count; i++) {
        order[i] = (uint32_t)i;
        if (!vr_setup_step(setup, i))
            return NULL;
        sorted = sorted && (i == 0 || compare(items, i - 1, i) <= 0);
    }
    if (sorted)
        return order;
    uint32_t *merged = VR_NEW(setup, uint32_t, count);
    if (!merged)
        return NULL;
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t start = 0; start < count; start += 2 * run) {
            size_t middle = start + run < count ? start + run : count;
            size_t end = middle + run < count ? middle + run : count;
            for (size_t i = start, left = start, right = middle; i < end; i++) {
                if (!vr_setup_step(setup, i))
                    return NULL;
                bool later = left == middle ||
                             (right < end && compare(items, order[left], order[right]) > 0);
                merged[i] = order[later ? right++ : left++];
            }
        }
        uint32_t *spare = order;
        order = merged;
        merged = spare;
    }
    return order;
}

int vr_compare_numbers(const void *items, size_t a, size_t b)
{
    const double *x = items;
    return (x[a] > x[b]) - (x[a] < x[b]);
}
