/* A binary heap in the caller's array. Each item begins with its key, a double that is never NaN,
 * and the greatest leaves first. Streams rest on the order in which equal keys leave. */
#ifndef VR_BASE_HEAP_H
#define VR_BASE_HEAP_H

#include <string.h>

static inline double vr_heap_key(const char *item)
{
    double key;
    memcpy(&key, item, sizeof key);
    return key;
}

/* The array has room for one more. */
static inline void vr_heap_push(void *array, size_t *count, const void *item, size_t size)
{
    char *items = array;
    size_t at = (*count)++;
    for (; at > 0 && vr_heap_key(items + (at - 1) / 2 * size) < vr_heap_key(item);
         at = (at - 1) / 2)
        memcpy(items + at * size, items + (at - 1) / 2 * size, size);
    memcpy(items + at * size, item, size);
}

/* Removes the first item, which the caller has read. */
static inline void vr_heap_drop(void *array, size_t *count, size_t size)
{
    char *items = array, *last = items + --*count * size;
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < *count; at = child) {
        child += child + 1 < *count &&
                 vr_heap_key(items + (child + 1) * size) > vr_heap_key(items + child * size);
        if (!(vr_heap_key(items + child * size) > vr_heap_key(last)))
            break;
        memcpy(items + at * size, items + child * size, size);
    }
    memmove(items + at * size, last, size);
}

#endif
