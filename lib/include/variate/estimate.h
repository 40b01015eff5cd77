/* Monte Carlo estimates of E h(X), in constant memory and with sums in a fixed order. */
#ifndef VARIATE_ESTIMATE_H
#define VARIATE_ESTIMATE_H

#include "stream.h"

/* Members are NaN where there were too few samples. */
typedef struct {
    double value, standard_error;
    double ci95[2];   /* the value -+ 1.96 standard errors */
    uint64_t samples; /* that it rests on */
} vr_estimate;

typedef struct {
    const char *h; /* as understood */
    /* A weighted sampler gives `importance`, and from the same proposals `rejection` if they have
     * an envelope. Any other gives `direct`. The rest are NULL. */
    const vr_estimate *direct, *importance, *rejection;
    /* With `importance`, if the integral of the target is known: the estimate that divides by it,
     * and not by the sum of the weights. */
    const vr_estimate *ordinary;

    /* Of the importance weights w; NaN without them. */
    double effective_sample_size; /* (sum w)^2 / sum w^2 */
    double max_weight_share;      /* max w / sum w */
    double normalizer;            /* the estimated integral of the target's density as given */
    double log_normalizer, log_normalizer_error;

    const vr_warning *warnings;
    size_t warning_count;
} vr_estimates;

typedef struct {
    const char *h;     /* a formula in the coordinates of a sample */
    uint64_t offset;   /* the first sample to use */
    uint64_t count;    /* how many */
    bool by_proposals; /* count proposals, not samples; always so for a weighted sampler */
} vr_estimate_request;

/* Runs a new stream of the sampler, which afterwards holds the counts and can only be freed.
 * Importance estimates are self-normalized, with standard errors by the delta method. */
VR_API vr_estimates *vr_estimates_new(const vr_sampler *sampler, vr_stream *stream,
                                      const vr_estimate_request *request,
                                      const vr_settings *settings, vr_error *error);
VR_API void vr_estimates_free(vr_estimates *estimates);

#endif
