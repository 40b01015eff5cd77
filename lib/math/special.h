/* Special functions, on the library's own elementary ones. */
#ifndef VR_MATH_SPECIAL_H
#define VR_MATH_SPECIAL_H

#include "math/tails.h"

double vr_lgamma(double x); /* log |Gamma(x)| */
double vr_gamma(double x);
double vr_digamma(double x);
double vr_trigamma(double x);
double vr_log_beta(double a, double b);
double vr_erf(double x);
double vr_erfc(double x);
double vr_erfcx(double x); /* exp(x^2) erfc(x) */

/* Of the standard normal, gamma(shape) and beta(a, b) laws. The beta takes x and y = 1 - x apart,
 * so that a caller who knows y well loses nothing near 1. */
vr_tails vr_normal_tails(double z);
double vr_normal_quantile(vr_tails p);
vr_tails vr_gamma_tails(double shape, double x);
double vr_gamma_quantile(double shape, vr_tails p);
vr_tails vr_beta_tails(double a, double b, double x, double y);
double vr_beta_quantile(double a, double b, vr_tails p);

/* Log masses free of cancellation at large arguments (Loader, 2000); k need not be whole. */
double vr_poisson_log_mass(double k, double lambda);
double vr_binomial_log_mass(double k, double trials, double p, double q);

/* log(exp(-x) I_nu(x)), of the modified Bessel function of the first kind. */
double vr_log_bessel_i_scaled(double nu, double x);

#endif
