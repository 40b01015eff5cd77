#include "kernel/functions.h"

#include "math/lane_normal.h"
#include "math/lane_pow.h"
#include "math/lane_trig.h"

LANE_MAP2(vr_kernel_pow, lane_pow)
LANE_MAP(vr_kernel_sin, lane_sin)
LANE_MAP(vr_kernel_cos, lane_cos)
LANE_MAP(vr_kernel_tan, lane_tan)
LANE_MAP(vr_kernel_atan, lane_atan)
LANE_MAP(vr_kernel_normal_quantile, lane_normal_quantile)
