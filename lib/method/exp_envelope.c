/* The half-normal by rejection from an exponential. In deviations, the density over that of
 * Exp(rate) peaks at z = rate, where it is sqrt(2/pi) exp(rate^2 / 2) / rate. */
#include "kernel/exp_envelope.h"
#include "dist/dist.h"
#include "method/method.h"

static bool applies(const vr_law *law)
{
    const vr_dist_law *entry = vr_dist_of(law);
    return entry && entry->dist == &vr_dist_halfnormal;
}

static bool propose(const vr_plan *plan, vr_batch *batch)
{
    VR_ALIGNED double pairs[2 * VR_BATCH];
    vr_source_uniforms(batch->source, pairs, 2 * batch->count);
    vr_kernel_exp_envelope[batch->isa](plan->self, pairs, batch->x, batch->accepted, batch->u,
                                       batch->threshold, batch->count);
    return true;
}

static double log_envelope(const vr_plan *plan, double x)
{
    const vr_exp_envelope *e = plan->self;
    return x < 0 ? -INFINITY : vr_log(plan->envelope_constant / e->stretch) - x / e->stretch;
}

static bool prepare(vr_setup *setup, const vr_law *law, vr_plan *plan)
{
    double sigma = vr_dist_of(law)->scale, rate = 1, lambda = 1 / sigma;
    const char *typed = vr_setup_take(setup, "lambda");
    if (typed && !vr_name_in(typed, "optimal")) {
        if (!vr_read_number((vr_arg){"lambda", typed}, &lambda, setup->error))
            return false;
        rate = lambda * sigma;
        if (!(rate > 0 && isfinite(rate)))
            return vr_fail(setup->error, VR_INVALID_PARAMETER, "lambda",
                           "lambda must be a finite number > 0, or optimal; it is %.60s", typed);
    }
    vr_exp_envelope *e = VR_NEW(setup, vr_exp_envelope, 1);
    if (!e)
        return false;
    *e = (vr_exp_envelope){.stretch = sigma / rate, .rate = rate, .peak = rate};
    plan->self = e;
    plan->propose = propose;
    plan->log_envelope = log_envelope;
    plan->envelope_constant = sqrt(2 / VR_PI) * vr_exp(rate * rate / 2) / rate;
    plan->expected_rate = 1 / plan->envelope_constant;
    return vr_note_number(setup, VR_NOTE_OPTION, "lambda", lambda);
}

const vr_method vr_method_exp_envelope = {
    .info = {.name = "exp-envelope",
             .aliases = "exponential-envelope",
             .summary = "Rejection from an exponential proposal of rate lambda.",
             .reference = "",
             .example = "dist=halfnormal&method=exp-envelope",
             .textbook = true},
    .options = {{"lambda", VR_POSITIVE, VR_OPTIONAL, .range = "> 0, or optimal",
                 .summary = "The proposal's rate; 1/sigma if left out."}},
    .applies = applies,
    .needs = "dist=halfnormal",
    .prepare = prepare,
};
