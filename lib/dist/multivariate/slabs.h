/* A union of rectangles, cut into upright slabs between neighbouring x edges.
 *
 * n rectangles can make n^2 disjoint pieces, so the pieces are never listed. Each slab has a tree
 * of what it covers in y, which shares all but O(log n) nodes with the slab before. */
#ifndef VR_DIST_MULTIVARIATE_SLABS_H
#define VR_DIST_MULTIVARIATE_SLABS_H

#include "kernel/strips.h"
#include "law/masses.h"

/* The covered part of a run of cells between y edges. Without halves it is all or nothing. */
typedef struct vr_cover {
    double length;
    const struct vr_cover *half[2];
} vr_cover;

typedef struct {
    const double *edge[2];  /* the distinct x and y edges, increasing */
    size_t cells[2];        /* one fewer than the edges */
    const vr_cover **cover; /* of each slab */
    const vr_masses *areas; /* of the slabs */
    vr_strips strips;       /* the slabs, if they are few and each is one rectangle; else none */
    double log_area, mean[2], covariance[4];
} vr_slabs;

/* From `count` rows x0, x1, y0, y1, each with x0 < x1 and y0 < y1. */
const vr_slabs *vr_slabs_new(vr_setup *setup, const double *boxes, size_t count);

/* Turns two uniforms into a point: x by its quantile, then y by its quantile given x. */
void vr_slabs_invert(const vr_slabs *slabs, double *point);

bool vr_slabs_contain(const vr_slabs *slabs, const double *point);

#endif
