/* The weak engines, whose whole state is their last output, as far as a study of periods needs. */
#ifndef VR_ENGINE_WEAK_H
#define VR_ENGINE_WEAK_H

#include "engine/engine.h"

/* X <- (a X + c) mod m, with a and c below m. */
typedef struct {
    vr_u128 m;
    uint64_t a, c;
} vr_lcg;

/* The constants behind a seeded state, or false if the engine is not congruential. */
bool vr_lcg_of(const vr_engine *engine, const vr_engine_state *state, vr_lcg *lcg);

static inline uint64_t vr_lcg_step(const vr_lcg *lcg, uint64_t x)
{
    uint64_t top = (uint64_t)(lcg->m - 1);
    if ((top & (top + 1)) == 0)
        return (lcg->a * x + lcg->c) & top;
    if (top <= UINT32_MAX)
        return (lcg->a * x + lcg->c) % (top + 1);
    return (uint64_t)(((vr_u128)lcg->a * x + lcg->c) % lcg->m);
}

#endif
