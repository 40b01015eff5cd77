/* A study of an engine: its raw outputs, its period, and tests of its uniforms. */
#ifndef VARIATE_GENERATOR_H
#define VARIATE_GENERATOR_H

#include "summary.h"

typedef struct vr_generator vr_generator;

/* `settings` is copied. */
VR_API vr_generator *vr_generator_new(const vr_origin *origin, const vr_settings *settings,
                                      vr_error *error);
VR_API void vr_generator_free(vr_generator *generator);

/* The engine and the seed as understood; the counts stay zero. */
VR_API const vr_stream_state *vr_generator_describe(const vr_generator *generator);

/* The first `count` raw outputs, and the first `count` uniforms. An engine may spend two outputs on
 * a uniform. */
VR_API void vr_generator_outputs(const vr_generator *generator, uint64_t *outputs, size_t count);
VR_API void vr_generator_uniforms(const vr_generator *generator, double *uniforms, size_t count);

typedef struct {
    const char *name;      /* stable, such as "c-coprime-to-m" */
    const char *statement; /* in words */
    bool holds;
} vr_period_condition;

enum { VR_PERIOD_CYCLE = 64 };

/* What the sequence from this seed runs into. Zeroed members are unknown or do not apply. */
typedef struct {
    char length[32];   /* of the cycle, in digits or as "2^19937-1" */
    uint64_t tail;     /* states before the cycle, the seed included; known if the length is */
    uint64_t searched; /* if the length is unknown: tail and length sum to more than this */
    bool full;         /* the cycle holds every valid state; of an lcg, all m */
    bool maximal;      /* full, or the longest that any multiplier gives without an increment */
    const char *basis; /* "hull-dobell", "factoring", "cycle-finding" or "theory" */
    vr_period_condition conditions[3]; /* Hull and Dobell's, for a congruential engine */
    size_t condition_count;
    uint64_t cycle[VR_PERIOD_CYCLE]; /* its states as first reached, if they fit */
    size_t cycle_count;
} vr_period;

VR_API bool vr_generator_period(const vr_generator *generator, vr_period *period, vr_error *error);

/* Summarizes the first `count` uniforms. The report's tests are those of uniformity, and serial
 * tests on pairs and triples as far as the count allows. It lives until the generator is tested
 * again or freed. */
VR_API const vr_report *vr_generator_test(vr_generator *generator, uint64_t count,
                                          const vr_summary_options *options, vr_error *error);

#endif
