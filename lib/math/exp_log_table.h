/* Written by tools/exp_log_table.py. */
#ifndef VR_MATH_EXP_LOG_TABLE_H
#define VR_MATH_EXP_LOG_TABLE_H

/* clang-format off */
/* (e^r - 1 - r) / r^2 for |r| <= log(2) / 2; error 1.1e-16 */
static const double exp_terms[] = {
    0x1.0000000000001p-1,
    0x1.5555555555556p-3,
    0x1.5555555553d63p-5,
    0x1.11111111109b3p-7,
    0x1.6c16c1788bd90p-10,
    0x1.a01a01a7c41d5p-13,
    0x1.a019b90d2ae7ap-16,
    0x1.71de0dae63bb3p-19,
    0x1.289185613a3d6p-22,
    0x1.af38a9b0ec855p-26,
};

/* (2 atanh(s) / s - 2) / z in z = s^2, for |s| <= 3 - 2 sqrt(2); error 3.1e-16 */
static const double log_terms[] = {
    0x1.5555555555558p-1,
    0x1.99999999952e2p-2,
    0x1.2492492df148dp-2,
    0x1.c71c62e5800a1p-3,
    0x1.7462b4ab2ef6bp-3,
    0x1.39fe606542ddep-3,
    0x1.2b584aae78a57p-3,
};

/* sin(pi r) / r in z = r^2, for |r| <= 1/4; error 9.9e-18 */
static const double sinpi_terms[] = {
    0x1.921fb54442d18p+1,
    -0x1.4abbce625be41p+2,
    0x1.466bc677587f8p+1,
    -0x1.32d2cce2e5b19p-1,
    0x1.50782fda12d96p-4,
    -0x1.e30071afc3e59p-8,
    0x1.e3f38399551bfp-12,
};

/* (cos(pi r) - 1) / z in z = r^2, for |r| <= 1/4; error 1.9e-18 */
static const double cospi_terms[] = {
    -0x1.3bd3cc9be45dep+2,
    0x1.03c1f081b5ac0p+2,
    -0x1.55d3c7e3cb241p+0,
    0x1.e1f5068688d5bp-3,
    -0x1.a6d1eef479be1p-6,
    0x1.f9ce245cada0bp-10,
    -0x1.b2f3eb054afcdp-14,
};
/* clang-format on */

#endif
