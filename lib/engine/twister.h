/* MT19937 (Matsumoto and Nishimura, 1998), which R, Python and legacy NumPy each seed in their own
 * way. The state is halves[0 .. 623], followed by the index of the next unread word. */
#ifndef VR_ENGINE_TWISTER_H
#define VR_ENGINE_TWISTER_H

#include "engine/engine.h"

enum { VR_TWISTER_WORDS = 624 };
#define VR_TWISTER_PERIOD "2^19937-1"

/* The authors' init_genrand of 2002. */
void vr_twister_seed(vr_engine_state *state, uint32_t seed);

uint64_t vr_twister_output(vr_engine_state *state);

/* The authors' genrand_res53: 27 bits of one output, then 26 of the next. */
void vr_twister_uniforms(vr_engine_state *state, double *u, size_t n);

#endif
