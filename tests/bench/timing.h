/* The best of many short runs, so that a neighbour's load on a shared host drops out. */
#ifndef TESTS_BENCH_TIMING_H
#define TESTS_BENCH_TIMING_H

#include <math.h>
#include <stddef.h>
#include <time.h>

enum { BUFFER = 4096 }; /* values: a buffer that stays in the cache */

static inline double now_ns(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return 1e9 * (double)t.tv_sec + (double)t.tv_nsec;
}

/* Nanoseconds a call. Each run lasts at least 50 microseconds. */
static inline double best_ns(void (*work)(void *), void *data)
{
    double best = INFINITY;
    size_t calls = 1;
    for (double deadline = now_ns() + 60e6; now_ns() < deadline || isinf(best);) {
        double start = now_ns();
        for (size_t i = 0; i < calls; i++)
            work(data);
        double taken = now_ns() - start;
        if (taken < 50e3)
            calls *= 2;
        else
            best = fmin(best, taken / (double)calls);
    }
    return best;
}

#endif
