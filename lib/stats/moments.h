/* Moments and covariance in one pass. Powers are summed about a fixed centre, the mean of the first
 * samples, so nothing cancels and partial sums simply add. */
#ifndef VR_STATS_MOMENTS_H
#define VR_STATS_MOMENTS_H

#include "base/setup.h"
#include "kernel/tally.h"

enum { VR_COVARIANCE_DIMENSIONS = 100 };

/* Takes each coordinate x to t = x * scale + shift, which is near 0 and of size about 1. */
typedef struct {
    vr_isa isa;
    size_t dimension;
    size_t product_count; /* dimension squared, or 0 without a covariance */
    double *scale, *shift;
} vr_frame;

/* vr_frame_sums_size bytes: one vr_power_sums a coordinate, then the sums of products. */
typedef struct {
    double weight, squared_weight;
    vr_power_sums coordinate[];
} vr_sums;

/* Here and below `weights` may be NULL. Fitting leaves the sums of these samples in *sums. */
bool vr_frame_fit(vr_setup *setup, vr_frame *frame, size_t dimension, const double *samples,
                  const double *weights, size_t count, vr_sums **sums);
size_t vr_frame_sums_size(const vr_frame *frame);

void vr_sums_clear(const vr_frame *frame, vr_sums *sums);
void vr_sums_add(const vr_frame *frame, vr_sums *sums, const double *samples, const double *weights,
                 size_t count);
void vr_sums_merge(const vr_frame *frame, vr_sums *sums, const vr_sums *more);
void vr_sums_reweigh(const vr_frame *frame, vr_sums *sums, double factor);

/* Fills the report's moments, min, max, covariance and effective_count. */
bool vr_sums_report(vr_setup *setup, const vr_frame *frame, const vr_sums *sums, vr_report *report);

#endif
