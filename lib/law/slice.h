/* A slice: the masses of an interval, added up from the density. It serves a truncation where the
 * whole law's CDF hardly moves, so that its differences would cancel. */
#ifndef VR_LAW_SLICE_H
#define VR_LAW_SLICE_H

#include "law/law.h"

typedef struct vr_slice vr_slice;

/* Slices the finite support of `part` out of part->whole. Sets *slice to NULL if the density is too
 * rough there; false is an error. */
bool vr_slice_build(vr_setup *setup, const vr_law *part, const vr_slice **slice);

/* Log of the integral or sum of the density as given. */
double vr_slice_log_mass(const vr_slice *slice);

/* Of the law conditioned on the slice, for x inside it; a discrete law's at one of its values. */
vr_tails vr_slice_tails(const vr_slice *slice, double x);

/* The quantile where `below` + `above` = 1 are the two tails. */
double vr_slice_quantile(const vr_slice *slice, double below, double above);

#endif
