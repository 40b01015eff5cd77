/* Scalar functions made from the source over lanes, so that both give the same bits. */
#ifndef VR_LANES_SCALAR_H
#define VR_LANES_SCALAR_H

#include "lanes/lanes.h"

/* LANE_SCALAR(vr_exp, (double x), (x), lane_exp) defines vr_exp. Baseline x86-64 has no fused
 * multiply-add and would call libm for each, so the body is built a second time for CPUs that do.
 */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of declarations */
#if defined __x86_64__ && !defined __FMA__
#define LANE_SCALAR(name, parameters, arguments, function)                                         \
    __attribute__((target("fma"))) static double name##_fused parameters                           \
    {                                                                                              \
        return function arguments;                                                                 \
    }                                                                                              \
    __attribute__((noinline)) static double name##_plain parameters                                \
    {                                                                                              \
        return function arguments;                                                                 \
    }                                                                                              \
    double name parameters                                                                         \
    {                                                                                              \
        return __builtin_cpu_supports("fma") ? name##_fused arguments : name##_plain arguments;    \
    }
#else
#define LANE_SCALAR(name, parameters, arguments, function)                                         \
    double name parameters                                                                         \
    {                                                                                              \
        return function arguments;                                                                 \
    }
#endif
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
