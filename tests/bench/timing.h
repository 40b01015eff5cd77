/* The best of many short runs, in this thread's CPU time. */
#ifndef TESTS_BENCH_TIMING_H
#define TESTS_BENCH_TIMING_H

#include <math.h>
#include <stddef.h>
#include <time.h>

enum { BUFFER = 4096 }; /* values: a buffer that stays in the cache */

static inline double now_ns(void)
{
    struct timespec t;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
    return 1e9 * (double)t.tv_sec + (double)t.tv_nsec;
}

/* Nanoseconds a call. Each run lasts at least a millisecond. */
static inline double best_ns(void (*work)(void *), void *data)
{
    double best = INFINITY;
    size_t calls = 1;
    for (double deadline = now_ns() + 40e6; now_ns() < deadline || isinf(best);) {
        double start = now_ns();
        for (size_t i = 0; i < calls; i++)
            work(data);
        double taken = now_ns() - start;
        if (taken < 1e6)
            calls *= 2;
        else
            best = fmin(best, taken / (double)calls);
    }
    return best;
}

#endif
