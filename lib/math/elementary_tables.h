/* Written by tools/special_tables.py. */
#ifndef VR_MATH_ELEMENTARY_TABLES_H
#define VR_MATH_ELEMENTARY_TABLES_H

#include <stdint.h>

/* 1 / log 2 */
static const double vr_log2e_parts[] = {0x1.71547652b82fep+0, 0x1.777d0ffda0d24p-56};

/* 1 / log 10 */
static const double vr_log10e_parts[] = {0x1.bcb7b1526e50ep-2, 0x1.95355baaafad3p-57};

/* 1/3 */
static const double vr_third_parts[] = {0x1.5555555555555p-2, 0x1.5555555555555p-56};

/* pi/2 */
static const double vr_half_pi_parts[] = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54,
                                          -0x1.f1976b7ed8fbcp-110};

/* (atanh(s) - s - s^3/3) / s^5 in s^2; relative error 3.0e-20 before rounding. */
static const double vr_pow_log_table[] = {
    0x1.999999999999ap-3, 0x1.2492492492491p-3, 0x1.c71c71c71cffap-4,
    0x1.745d174510f8dp-4, 0x1.3b13b1bdcfb31p-4, 0x1.1110df430665dp-4,
    0x1.e1f81e418e622p-5, 0x1.ac476873b32a8p-5, 0x1.b8f089728dbdcp-5};

/* (e^r - 1 - r - r^2/2) / r^3; relative error 4.7e-17 before rounding. */
static const double vr_pow_exp_table[] = {
    0x1.5555555555556p-3,  0x1.5555555555555p-5,  0x1.11111111109a2p-7,  0x1.6c16c16c167d8p-10,
    0x1.a01a01a7d176dp-13, 0x1.a01a01a482a5bp-16, 0x1.71de0d7a972efp-19, 0x1.27e4e1d6ed7e9p-22,
    0x1.af3924be99a56p-26, 0x1.1f6725cc8f616p-29};

/* (sin(r) - r) / r^3 in r^2; relative error 6.9e-20 before rounding. */
static const double vr_sin_table[] = {
    -0x1.5555555555555p-3,  0x1.1111111111110p-7,  -0x1.a01a01a01990ap-13, 0x1.71de3a545b148p-19,
    -0x1.ae6454093c147p-26, 0x1.61217781a8ccep-33, -0x1.ab13654fd3951p-41};

/* (cos(r) - 1 + r^2/2) / r^4 in r^2; relative error 3.0e-17 before rounding. */
static const double vr_cos_table[] = {0x1.5555555555555p-5,  -0x1.6c16c16c16955p-10,
                                      0x1.a01a019f4a826p-16, -0x1.27e4fa1272706p-22,
                                      0x1.1eeb634b132cdp-29, -0x1.907999e689805p-37};

/* (atan(t) - t) / t^3 in t^2 <= 1/4; relative error 1.0e-17 before rounding. */
static const double vr_atan_table[] = {
    -0x1.5555555555555p-2, 0x1.99999999998e1p-3, -0x1.2492492488296p-3, 0x1.c71c71c01b24cp-4,
    -0x1.745d16026efd7p-4, 0x1.3b138e6372dcap-4, -0x1.110ea50256ac0p-4, 0x1.e1a7b2562efd5p-5,
    -0x1.ad44da04adf0bp-5, 0x1.7b20b751c9819p-5, -0x1.37d750492e20bp-5, 0x1.99b4e0c058fbep-6,
    -0x1.2dfbaab9798d5p-7};

/* (asin(t) - t) / t^3 in t^2 <= 1/4; relative error 4.8e-18 before rounding. */
static const double vr_asin_table[] = {
    0x1.5555555555555p-3,  0x1.3333333333388p-4, 0x1.6db6db6dac1e0p-5, 0x1.f1c71c7a52ba3p-6,
    0x1.6e8ba123e494dp-6,  0x1.1c4efce23019ep-6, 0x1.c990ad3d8fdcfp-7, 0x1.7b027ee1dd549p-7,
    0x1.3b49de7121660p-7,  0x1.31622469cdb8cp-7, 0x1.8f1937434af1bp-9, 0x1.406192d121943p-6,
    -0x1.3b416bb7d53b7p-6, 0x1.e529c6fce7509p-6};

/* The bits of 2/pi, from 64 before the point. */
static const uint64_t vr_two_over_pi_bits[] = {
    0x0000000000000000, 0xa2f9836e4e441529, 0xfc2757d1f534ddc0, 0xdb6295993c439041,
    0xfe5163abdebbc561, 0xb7246e3a424dd2e0, 0x06492eea09d1921c, 0xfe1deb1cb129a73e,
    0xe88235f52ebb4484, 0xe99c7026b45f7e41, 0x3991d639835339f4, 0x9c845f8bbdf9283b,
    0x1ff897ffde05980f, 0xef2f118b5a0a6d1f, 0x6d367ecf27cb09b7, 0x4f463f669e5fea2d,
    0x7527bac7ebe5f17b, 0x3d0739f78a5292ea, 0x6bfb5fb11f8d5d08, 0x56033046fc7b6bab};

#endif
