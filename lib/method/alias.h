/* What the choice of a default method needs to know of `alias`. */
#ifndef VR_METHOD_ALIAS_H
#define VR_METHOD_ALIAS_H

#include "law/law.h"

/* Whether `alias` is the best way to sample the law: false for any but a univariate discrete one.
 * Default methods, and so streams, rest on the answer. */
bool vr_alias_is_quick(const vr_law *law);

#endif
