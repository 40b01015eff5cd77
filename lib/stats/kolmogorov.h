/* The law of the two-sided Kolmogorov-Smirnov statistic of n samples from a continuous law. */
#ifndef VR_STATS_KOLMOGOROV_H
#define VR_STATS_KOLMOGOROV_H

#include "math/tails.h"

vr_tails vr_kolmogorov_tails(double n, double d);

#endif
