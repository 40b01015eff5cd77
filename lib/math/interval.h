/* Closed intervals of the extended real line. */
#ifndef VR_MATH_INTERVAL_H
#define VR_MATH_INTERVAL_H

typedef struct {
    double low, high;
} vr_interval;

#endif
