/* Time, in nanoseconds. */
#ifndef SERVER_SERVICE_CLOCK_H
#define SERVER_SERVICE_CLOCK_H

#include <pthread.h>
#include <stdint.h>
#include <time.h>

#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)

static inline int64_t clock_read(clockid_t clock)
{
    struct timespec t;
    clock_gettime(clock, &t);
    return t.tv_sec * SECOND + t.tv_nsec;
}

static inline int64_t clock_now(void)
{
    return clock_read(CLOCK_MONOTONIC);
}

/* Waits on `signal` for at most `duration`. */
static inline void clock_wait(pthread_cond_t *signal, pthread_mutex_t *lock, int64_t duration)
{
    int64_t end = clock_now() + duration;
    struct timespec t = {end / SECOND, end % SECOND};
    pthread_cond_timedwait(signal, lock, &t);
}

/* Prepares a condition for clock_wait. */
static inline void clock_signal_init(pthread_cond_t *signal)
{
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(signal, &attributes);
    pthread_condattr_destroy(&attributes);
}

#endif
