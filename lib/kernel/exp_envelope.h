/* Proposals for a normal tail under an exponential envelope. */
#ifndef VR_KERNEL_EXP_ENVELOPE_H
#define VR_KERNEL_EXP_ENVELOPE_H

#include "kernel/normal.h"

/* With t = -mean log(1 - U1), the proposal is x = bound + step t, and it is accepted when U2 is at
 * most the threshold at t. */
typedef struct {
    double mean, bound, step;
    vr_normal_threshold shape;
} vr_exp_envelope;

/* From n pairs (U1, U2), n a multiple of 8. `u` and `threshold` are both NULL, or both written. */
VR_KERNEL(void, vr_kernel_exp_envelope,
          (const vr_exp_envelope *envelope, const double *pairs, double *x, uint8_t *accepted,
           double *u, double *threshold, size_t n));

#endif
