/* The error of a double against MPFR. */
#ifndef TESTS_SUPPORT_ULPS_H
#define TESTS_SUPPORT_ULPS_H

#include "support/unit.h"

#include <mpfr.h>

/* In units of the last place of `exact`, which is overwritten. */
static inline double ulps(double got, mpfr_t exact, bool signed_zeros)
{
    double near = mpfr_get_d(exact, MPFR_RNDN);
    if (!isfinite(near) || !isfinite(got) || mpfr_zero_p(exact))
        return same_bits(got, near) || (got == near && !signed_zeros) ? 0 : INFINITY;
    long exponent = mpfr_get_exp(exact);
    mpfr_sub_d(exact, exact, got, MPFR_RNDN);
    mpfr_mul_2si(exact, exact, exponent < -1021 ? 1074 : 53 - exponent, MPFR_RNDN);
    return fabs(mpfr_get_d(exact, MPFR_RNDN));
}

#endif
