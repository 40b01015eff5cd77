/* A sort that is stable, so its result is the same everywhere, and that can be interrupted. */
#ifndef VR_BASE_SORT_H
#define VR_BASE_SORT_H

#include "base/setup.h"

/* Positive if item a of `items` belongs after item b. */
typedef int vr_compare(const void *items, size_t a, size_t b);

/* The indices of fewer than 2^32 items in order, in the arena. */
uint32_t *vr_sort_order(vr_setup *setup, const void *items, size_t count, vr_compare *compare);

/* For an array of doubles, none of them NaN. */
int vr_compare_numbers(const void *items, size_t a, size_t b);

#endif
