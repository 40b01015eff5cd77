/* What `given` and `transform` do to a sampler whose method is prepared.
 *
 * Each replaces sampler->plan by one that wraps it (keeping its `law`) and sampler->law by the law
 * of the result or NULL, and notes its formula. Where sampler->law becomes NULL, the description
 * keeps the `vector`, `discrete`, `labels`, `lower` and `upper` found in it, so those are updated.
 * A batch has room for rows of the law's dimension or the plan's, whichever is greater. */
#ifndef VR_SAMPLER_WRAP_H
#define VR_SAMPLER_WRAP_H

#include "sampler/sampler.h"

bool vr_wrap_given(vr_setup *setup, vr_arg arg, vr_sampler *sampler);
bool vr_wrap_transform(vr_setup *setup, vr_arg arg, vr_sampler *sampler);

#endif
