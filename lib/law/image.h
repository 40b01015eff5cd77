/* The law of g(X), where g is monotone. */
#ifndef VR_LAW_IMAGE_H
#define VR_LAW_IMAGE_H

#include "law/law.h"

/* Sets *image to NULL unless the law is univariate with a density, and intervals prove that g
 * rises or falls smoothly over its support. False is an error. */
bool vr_law_image(vr_setup *setup, const vr_law *law, const vr_formula *g, const vr_law **image);

#endif
