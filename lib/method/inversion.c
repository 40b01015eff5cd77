/* Inversion: X = Q(U), one uniform a sample. */
#include "law/masses.h"
#include "method/method.h"

#include <string.h>

static bool applies(const vr_law *law)
{
    return law->quantile || law->invert || law->invert_hazard;
}

static bool propose(const vr_plan *plan, vr_batch *batch)
{
    const vr_law *law = plan->law;
    vr_source_uniforms(batch->source, batch->x, batch->count);
    if (batch->u)
        memcpy(batch->u, batch->x, batch->count * sizeof *batch->u);
    if (plan->self) {
        vr_masses_invert(plan->self, batch->x, batch->count);
        return true;
    }
    if (law->invert || law->invert_hazard) {
        vr_law_invert(law, batch->x, batch->count);
        return true;
    }
    /* A quantile found by search can be slow. */
    for (size_t i = 0; i < batch->count; i += 16) {
        vr_law_invert(law, batch->x + i, 16);
        if (!vr_poll(batch->settings, batch->error))
            return false;
    }
    return true;
}

static bool prepare(vr_setup *setup, const vr_law *law, vr_plan *plan)
{
    const vr_masses *table = NULL;
    if (!law->invert && !law->invert_hazard &&
        !vr_masses_of(setup, law, VR_MASSES_WORTHWHILE, &table))
        return false;
    plan->self = table;
    plan->propose = propose;
    plan->expected_rate = 1;
    return true;
}

const vr_method vr_method_inversion = {
    .info = {.name = "inversion",
             .aliases = "inverse-transform inverse-cdf",
             .summary = "X = Q(U), with Q the quantile function: one uniform a sample.",
             .reference = "",
             .example = "dist=exponential&rate=2&method=inversion",
             .textbook = true},
    .applies = applies,
    .needs = "a univariate law with a quantile function",
    .prepare = prepare,
};
