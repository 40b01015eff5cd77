/* Tests: from counts and statistics to p-values and verdicts. */
#ifndef VR_STATS_VERDICT_H
#define VR_STATS_VERDICT_H

#include "math/tails.h"
#include "variate.h"

/* A test that fails for a large statistic, and is too regular for a small one. */
vr_test vr_test_two_sided(const char *name, double statistic, vr_tails tails, double alpha_level);

/* A test that can only pass or fail, as `p_value` decides. */
vr_test vr_test_plain(const char *name, double statistic, double p_value, double alpha_level);

/* Pearson's statistic in the making; start it zeroed. */
typedef struct {
    double statistic, cells, total;
    double log_mass; /* of the counts as independent Poisson variates */
} vr_pearson;

void vr_pearson_add(vr_pearson *pearson, double observed, double expected);

/* Needs two cells or more. */
vr_test vr_pearson_test(const vr_pearson *pearson, const char *name, double alpha_level);

/* Twice the smaller tail of `successes` under binomial(trials, p). */
double vr_binomial_p_value(double successes, double trials, double p);

#endif
