/* Elementary functions that give the same bits on every machine, and the same as their forms over
 * lanes. Of libm, results may only touch what is exact or correctly rounded: sqrt, fma, floor,
 * ceil, trunc, rint, round, fabs, copysign, fmod, frexp, ldexp, nextafter, fmin and fmax. */
#ifndef VR_MATH_ELEMENTARY_H
#define VR_MATH_ELEMENTARY_H

#include <math.h>

#define VR_PI 0x1.921fb54442d18p+1
#define VR_LN2 0x1.62e42fefa39efp-1
#define VR_SQRT2 0x1.6a09e667f3bcdp+0
#define VR_LOG_SQRT_2PI 0x1.d67f1c864beb5p-1

double vr_exp(double x);
double vr_expm1(double x);
double vr_log(double x);
double vr_log1p(double x);
double vr_sinpi(double x); /* sin(pi x) */
double vr_cospi(double x);

double vr_log2(double x);
double vr_log10(double x);
double vr_pow(double x, double y);
double vr_cbrt(double x);
double vr_sin(double x);
double vr_cos(double x);
double vr_tan(double x);
double vr_asin(double x);
double vr_acos(double x);
double vr_atan(double x);
double vr_sinh(double x);
double vr_cosh(double x);
double vr_tanh(double x);

#endif
