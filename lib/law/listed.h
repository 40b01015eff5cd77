/* A discrete law given as a list of values and their weights. */
#ifndef VR_LAW_LISTED_H
#define VR_LAW_LISTED_H

#include "law/masses.h"

/* Gives `law` the support, atoms, table and functions of `count` finite values (NULL: 0, 1, ...),
 * which may repeat and come in any order. The weights are finite, >= 0 and not all zero (NULL: all
 * equal). The law's `self` is left alone. */
bool vr_law_list(vr_setup *setup, vr_law *law, const double *values, const double *weights,
                 size_t count);

/* The same with texts for values. Equal texts become one label. */
bool vr_law_list_texts(vr_setup *setup, vr_law *law, const char *const *texts,
                       const double *weights, size_t count);

/* Makes the distinct texts the labels of the law, in order of appearance, and returns the label of
 * each text. */
const double *vr_law_label(vr_setup *setup, vr_law *law, const char *const *texts, size_t count);

#endif
