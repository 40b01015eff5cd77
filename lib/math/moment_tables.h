/* Written by tools/special_tables.py. */
#ifndef VR_MATH_MOMENT_TABLES_H
#define VR_MATH_MOMENT_TABLES_H

/* Gamma(a + 1/2)^2 / (a Gamma(a)^2), from its term in 1/a^4. */
static const double vr_root_gamma_table[] = {
    -0x1.4000000000000p-9,  -0x1.7000000000000p-9, 0x1.a800000000000p-11, 0x1.2880000000000p-9,
    -0x1.42d0000000000p-11, -0x1.ae2b000000000p-9, 0x1.c49f800000000p-11, 0x1.ef311c0000000p-8};

/* Rice cumulant 1 in 1/b^2, over its leading power of b. */
static const double vr_rice_mean_table[] = {
    0x1.0000000000000p+0,  0x1.0000000000000p-1,  0x1.0000000000000p-3,  0x1.8000000000000p-3,
    0x1.2c00000000000p-1,  0x1.6f80000000000p+1,  0x1.3614000000000p+4,  0x1.4efec00000000p+7,
    0x1.ba4c598000000p+10, 0x1.598ba5ec00000p+14, 0x1.38121ea5f0000p+18, 0x1.400cc3cba2800p+22,
    0x1.6f8ea8dbdc9f0p+26, 0x1.d36606ba0ba06p+30, 0x1.460806680f89ep+35, 0x1.ef28fcee0acc9p+39,
    0x1.96ab69ba805e8p+44, 0x1.67332b44f780ap+49};

/* Rice cumulant 2 in 1/b^2, over its leading power of b. */
static const double vr_rice_variance_table[] = {
    0x1.0000000000000p+0,   -0x1.0000000000000p-1,  -0x1.0000000000000p-1,  -0x1.6000000000000p+0,
    -0x1.9800000000000p+2,  -0x1.4e80000000000p+5,  -0x1.6350000000000p+8,  -0x1.d004c00000000p+11,
    -0x1.67c70c0000000p+15, -0x1.43217de000000p+19, -0x1.4a001c3e00000p+23, -0x1.79bbc835f8000p+27,
    -0x1.df0f725dfb800p+31, -0x1.4d6f098608aa0p+36, -0x1.f9792abac18fap+40, -0x1.9e7e1bdc83af7p+45,
    -0x1.6d9e76fe4c1ddp+50};

/* Rice cumulant 3 in 1/b^2, over its leading power of b. */
static const double vr_rice_third_table[] = {
    0x1.0000000000000p+0,  0x1.2000000000000p+1,  0x1.3800000000000p+3,  0x1.f340000000000p+5,
    0x1.06b9000000000p+9,  0x1.55f5980000000p+12, 0x1.08e6dc0000000p+16, 0x1.dbe8fb0200000p+19,
    0x1.e6510fa83c000p+23, 0x1.168b16446e580p+28, 0x1.618c96712a8b8p+32, 0x1.ec8b92d0e828fp+36,
    0x1.759fcd3d22273p+41, 0x1.3297e42dc2221p+46, 0x1.0e9efc80a59dap+51};

/* Rice cumulant 4 in 1/b^2, over its leading power of b. */
static const double vr_rice_fourth_table[] = {
    -0x1.8000000000000p+1,  -0x1.8000000000000p+3,  -0x1.2c00000000000p+6,  -0x1.3bc0000000000p+9,
    -0x1.9dd9000000000p+12, -0x1.4341e00000000p+16, -0x1.24ab980000000p+20, -0x1.2d2c463800000p+24,
    -0x1.5b1c6d8360000p+28, -0x1.bae9ede9a0000p+32, -0x1.35f029bf41900p+37, -0x1.d817e34b886d8p+41,
    -0x1.84c12f9bc801cp+46, -0x1.58341b96139bep+51};

#endif
