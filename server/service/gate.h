/* A bounded supply of something, such as places or bytes, and those who wait for some of it. */
#ifndef SERVER_SERVICE_GATE_H
#define SERVER_SERVICE_GATE_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t freed;
    uint64_t capacity, max_waiting;
    _Atomic uint64_t used, waiting;
} gate;

void gate_init(gate *g, uint64_t capacity, uint64_t max_waiting);

/* Takes `amount` if there is room. An empty gate has room for any amount. */
bool gate_try(gate *g, uint64_t amount);

/* Waits for room, unless too many wait already; gives up after `patience` or once `*stop` is set.
 */
bool gate_enter(gate *g, uint64_t amount, int64_t patience, const atomic_int *stop);

void gate_leave(gate *g, uint64_t amount);

#endif
