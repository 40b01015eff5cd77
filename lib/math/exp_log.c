/* The scalar forms of math/lane_exp_log.h. */
#include "lanes/scalar.h"
#include "math/elementary.h"
#include "math/lane_exp_log.h"

LANE_SCALAR(vr_exp, (double x), (x), lane_exp)
LANE_SCALAR(vr_expm1, (double x), (x), lane_expm1)
LANE_SCALAR(vr_log, (double x), (x), lane_log)
LANE_SCALAR(vr_log1p, (double x), (x), lane_log1p)
LANE_SCALAR(vr_sinpi, (double x), (x), lane_sinpi)
LANE_SCALAR(vr_cospi, (double x), (x), lane_cospi)
