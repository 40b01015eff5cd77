#include "service/gate.h"

#include "service/clock.h"

void gate_init(gate *g, uint64_t capacity, uint64_t max_waiting)
{
    *g = (gate){.capacity = capacity, .max_waiting = max_waiting};
    pthread_mutex_init(&g->lock, NULL);
    clock_signal_init(&g->freed);
}

static bool take(gate *g, uint64_t amount)
{
    bool room = !g->used || g->used + amount <= g->capacity;
    if (room)
        g->used += amount;
    return room;
}

bool gate_try(gate *g, uint64_t amount)
{
    pthread_mutex_lock(&g->lock);
    bool entered = take(g, amount);
    pthread_mutex_unlock(&g->lock);
    return entered;
}

bool gate_enter(gate *g, uint64_t amount, int64_t patience, const atomic_int *stop)
{
    int64_t end = clock_now() + patience;
    pthread_mutex_lock(&g->lock);
    /* A newcomer does not slip past those who wait, or one who asks in a loop would always win. */
    bool entered = !g->waiting && take(g, amount);
    if (!entered && g->waiting < g->max_waiting) {
        g->waiting++;
        while (!entered && !*stop && clock_now() < end) {
            clock_wait(&g->freed, &g->lock, 20 * MILLISECOND);
            entered = take(g, amount);
        }
        g->waiting--;
    }
    pthread_mutex_unlock(&g->lock);
    return entered;
}

void gate_leave(gate *g, uint64_t amount)
{
    if (!amount)
        return;
    pthread_mutex_lock(&g->lock);
    g->used -= amount;
    pthread_cond_signal(&g->freed);
    pthread_mutex_unlock(&g->lock);
}
