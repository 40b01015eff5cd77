/* The square root of a covariance matrix, which may be singular, and the normal vectors made
 * from it. */
#ifndef VR_DIST_MULTIVARIATE_FACTOR_H
#define VR_DIST_MULTIVARIATE_FACTOR_H

#include "dist/require.h"

/* A row of scratch must fit on the stack. */
enum { VR_FACTOR_MOST = 4096 };

/* With z standard normal, coordinate order[i] is the sum over j < rank of z[j] times
 * vr_factor_at(f, j, i), which is 0 for j > i. */
typedef struct {
    size_t dimension, rank;
    const uint32_t *order;
    double *panels;         /* of VR_PANEL columns each, row by row, for the cache's sake */
    const double *matrix;   /* as given */
    const double *mean;     /* of the laws that have one */
    double log_determinant; /* -inf if singular */
} vr_factor;

enum { VR_PANEL = 64 };

/* A panel holds only the rows down to its last column. */
static inline double *vr_factor_at(const vr_factor *f, size_t j, size_t i)
{
    size_t panel = i / VR_PANEL;
    return f->panels + (panel * (panel + 1) / 2 * VR_PANEL + j) * VR_PANEL + i % VR_PANEL;
}

/* Refuses a matrix that is not square, symmetric and positive semidefinite. */
vr_factor *vr_factor_new(vr_setup *setup, const char *name, const vr_matrix *matrix);

/* Sets up a law with a centre and a spread; one of them may be empty, for 0 or the identity. */
const vr_factor *vr_factor_elliptical(vr_setup *setup, vr_law *law, const vr_matrix *mean,
                                      const vr_matrix *cov);

/* Fills the batch with normal vectors of mean 0. */
void vr_factor_draw(const vr_factor *f, vr_batch *batch);
void vr_factor_shift(const vr_factor *f, vr_batch *batch); /* adds the mean */

/* The squared Mahalanobis distance of x from the mean, at full rank. */
double vr_factor_distance(const vr_factor *f, const double *x);

/* Writes the mean, and the matrix times `scale`. */
void vr_factor_moments(const vr_factor *f, double scale, double *mean, double *covariance);

#endif
