/* Written by tools/special_tables.py. */
#ifndef VR_MATH_SPECIAL_TABLES_H
#define VR_MATH_SPECIAL_TABLES_H

/* log Gamma(2 + t) / t, |t| <= 1/2; relative error 2.3e-18 before rounding. */
static const double vr_lgamma_table[] = {
    0x1.b0ee6072093cep-2,   0x1.4a34cc4a60fa7p-2,  -0x1.13e001a557607p-4,  0x1.51322ac7d7fd2p-6,
    -0x1.e404fc218ecffp-8,  0x1.7add6eae5b8fdp-9,  -0x1.38ac5c2c96006p-10, 0x1.0b36af3424c50p-11,
    -0x1.d3fd4bda4f97bp-13, 0x1.a127dd231f4b2p-14, -0x1.78de85fa0bf75p-15, 0x1.5806d7786fbc1p-16,
    -0x1.3cb5f2017548ap-17, 0x1.2640a5e8ab746p-18, -0x1.125408d7ee8bbp-19, 0x1.edf317afe0bd8p-21,
    -0x1.d06b46182c300p-22, 0x1.2b4bb069ee7d2p-22, -0x1.1be56b7e13b0ep-23};

/* B_n / (n (n - 1)), n = 2, 4, ... */
static const double vr_stirling_table[] = {
    0x1.5555555555555p-4,   -0x1.6c16c16c16c17p-9, 0x1.a01a01a01a01ap-11,
    -0x1.3813813813814p-11, 0x1.b951e2b18ff23p-11, -0x1.f6ab0d9993c7dp-10,
    0x1.a41a41a41a41ap-8,   -0x1.e4286cb0f5398p-6, 0x1.6fe96381e0680p-3};

/* B_n / n */
static const double vr_digamma_far_table[] = {
    0x1.5555555555555p-4,  -0x1.1111111111111p-7, 0x1.0410410410410p-8,
    -0x1.1111111111111p-8, 0x1.f07c1f07c1f08p-8,  -0x1.5995995995996p-6,
    0x1.5555555555555p-4,  -0x1.c5e5e5e5e5e5ep-2, 0x1.86e7f9b9fe6e8p+1};

/* B_n / n! */
static const double vr_bernoulli_table[] = {
    0x1.5555555555555p-4,   -0x1.6c16c16c16c17p-10, 0x1.1566abc011567p-15,
    -0x1.bbd779334ef0bp-21, 0x1.66a8f2bf70ebep-26,  -0x1.22805d644267fp-31,
    0x1.d6db2c4e09162p-37,  -0x1.7da4e1f79955cp-42, 0x1.355871d652e9ep-47};

/* The positive zero of digamma. */
static const double vr_digamma_root[] = {0x1.762d86356be3fp+0, 0x1.b86a722197829p-54};

/* x digamma(x) / (x - root) in x - 3/2, on [1, 2]; relative error 3.6e-20 before rounding. */
static const double vr_digamma_table[] = {
    0x1.6d3498ca56891p+0,   0x1.433082f05864bp-2,  -0x1.0148eed6c6c19p-4,  0x1.25d9429f5927ep-6,
    -0x1.8417ed8f996cep-8,  0x1.13f9ae20674d5p-9,  -0x1.996841bb299fap-11, 0x1.37928e6ded612p-12,
    -0x1.e206e704285d7p-14, 0x1.78dcabe4191cep-15, -0x1.28bedfcd75b04p-16, 0x1.d592e82481a34p-18,
    -0x1.74c524295cdb4p-19, 0x1.28d6ade794112p-20, -0x1.d920e6374e7d3p-22, 0x1.728ff7449ecbcp-23,
    -0x1.27dfb2c6ad038p-24, 0x1.23b6fb9024e05p-25, -0x1.d25541e6f8de6p-27};

/* 2 (atanh(s) - s) / s^3 in s^2 <= 1/9; relative error 3.2e-18 before rounding. */
static const double vr_atanh_table[] = {
    0x1.5555555555555p-1, 0x1.9999999999944p-2, 0x1.2492492499d46p-2, 0x1.c71c71bedea97p-3,
    0x1.745d19937b1fcp-3, 0x1.3b13515f6f9efp-3, 0x1.111abdc8abe13p-3, 0x1.e0a2d581ab6d9p-4,
    0x1.bc37f0140bf6dp-4, 0x1.32e0d25c9d0aap-4, 0x1.401d3e65cd3e9p-3};

/* erf(x) / x in x^2 <= 1; relative error 1.3e-19 before rounding. */
static const double vr_erf_table[] = {
    0x1.20dd750429b6dp+0,  -0x1.812746b0379e6p-2,  0x1.ce2f21a042b30p-4,  -0x1.b82ce31284e00p-6,
    0x1.565bcd0dbaa38p-8,  -0x1.c02db3dac435fp-11, 0x1.f9a321d5b8e1ep-14, -0x1.f4d1e3183f7aep-17,
    0x1.b9df224ca4b99p-20, -0x1.5f1ecb6f0765cp-23, 0x1.f7b4bf3b13a0bp-27, -0x1.389d4f2641823p-30,
    0x1.05ffd737fb87cp-34};

/* (1 + 2x) erfcx(x) in (x - 4)/(x + 4), x >= 0; relative error 9.2e-18 before rounding. */
static const double vr_erfcx_table[] = {
    0x1.3ba5916e9fd7fp+0,   -0x1.1df1ad154a286p-3,  0x1.f7f5df66fd797p-7,   0x1.16ecefcfa4d10p-4,
    -0x1.9ddb23c3e8f13p-4,  0x1.7fee004e1eefep-4,   -0x1.0fb06dfe4c6c0p-4,  0x1.3079edf5181dfp-5,
    -0x1.09623884747dbp-6,  0x1.49c672e199469p-8,   -0x1.8d4a9a6465372p-11, -0x1.a1df5e81f57b4p-13,
    0x1.3be0432bfa860p-13,  -0x1.99537515467bdp-16, -0x1.7884d2487d601p-17, 0x1.7ef644c7815a6p-18,
    0x1.393f4d359ab93p-22,  -0x1.b8ce493292d7bp-21, 0x1.4dcd6b6d84520p-24,  0x1.c8a212189b335p-24,
    -0x1.64110b17346dep-26, -0x1.a7f4a11380b6ap-27, 0x1.bc41def3cded1p-29,  0x1.ff247156a4b0ep-31,
    -0x1.2feb115e06613p-32};

/* z / (2u - 1) in w - 3.125, w = -log(4u(1 - u)) <= 6.25; relative error 7.2e-18 before rounding.
 */
static const double vr_normal_centre_table[] = {
    0x1.2b57ec65a8009p+1,   0x1.5bc94440cc7ecp-2,   -0x1.179b257405d9cp-7,  -0x1.12994fbb846d5p-10,
    0x1.14e8fc42825bcp-12,  -0x1.49627602929bfp-16, -0x1.032ee39d34b4dp-19, 0x1.4186be851f364p-21,
    -0x1.6125ad059a6f7p-25, -0x1.8faf52d5f9efap-28, 0x1.98a60007fd0b6p-30,  -0x1.50c1f186ec7bdp-34,
    -0x1.42e6ae9abf4afp-36, 0x1.05c7d862c3c24p-38,  -0x1.010d750819b99p-43, -0x1.fdc77fabf45adp-45,
    0x1.4c471617e7ea3p-47,  -0x1.00f9b9141a6cdp-54, -0x1.8e58ab670d219p-53, 0x1.94a3c7528cb49p-56,
    0x1.fb25dac994867p-61,  -0x1.21f7b27b2f0fap-61, 0x1.0b09de32fd38ep-65,  0x1.554be03160cb2p-68,
    -0x1.33294645b706fp-71};

/* z / s in s - 2.75, where s^2 <= 756 is minus the log of the tail; relative error 3.3e-18 before
 * rounding. */
static const double vr_normal_tail_table[] = {
    0x1.314f97b6811a3p+0,  0x1.030110c9fc0aap+1,  0x1.6a8b132dc8f25p+0,  0x1.13a3304975881p-1,
    0x1.f4dba7b30c9f2p-4,  0x1.17d515684f68cp-6,  0x1.7ba1831efc9e0p-10, 0x1.299153eb187c5p-14,
    0x1.ebe7d9b8f39b0p-20, 0x1.6cac29bb0c5a0p-26, 0x1.53d6df1344466p-34};
/* Its denominator. */
static const double vr_normal_tail_divisor[] = {
    0x1.0000000000000p+0,  0x1.964eac4fe580dp+0,  0x1.1085f76188292p+0,  0x1.9370a3100675cp-2,
    0x1.6887a381f90f9p-4,  0x1.8efc427afeed7p-7,  0x1.0d46f048108fbp-10, 0x1.a534ccffdebdfp-15,
    0x1.5be2ea56bed79p-20, 0x1.01dd0565191b5p-26, 0x1.e09ae0a8bdfafp-35};

enum { VR_DEBYE_TERMS = 14 };

/* Debye's u_k(p) / p^k in p^2: k + 1 coefficients for each k >= 1. */
static const double vr_debye_table[] = {
    0x1.0000000000000p-3,   -0x1.aaaaaaaaaaaabp-3,  0x1.2000000000000p-4,   -0x1.9aaaaaaaaaaabp-2,
    0x1.5638e38e38e39p-2,   0x1.2c00000000000p-4,   -0x1.c84cccccccccdp-1,  0x1.d8b1c71c71c72p+0,
    -0x1.069ba781948b1p+0,  0x1.cb60000000000p-4,   -0x1.2e9a666666666p+1,  0x1.1940800000000p+3,
    -0x1.669fc3f35ba78p+3,  0x1.2ada78a021b64p+2,   0x1.d11e000000000p-3,   -0x1.d79a53a83a83bp+2,
    0x1.5447ad6c16c17p+5,   -0x1.6f45e11c71c72p+6,  0x1.528b7ca566307p+6,   -0x1.c364a631dd95fp+4,
    0x1.251ee80000000p-1,   -0x1.a7dce636db6dbp+4,  0x1.b4618ac15dc91p+7,   -0x1.5dca313ad82d8p+9,
    0x1.08ff639300000p+10,  -0x1.7ea050e044d42p+9,  0x1.a923e815a1cf4p+7,   0x1.ba4c598000000p+0,
    -0x1.b05d1a13b6db7p+6,  0x1.2c39c95483d71p+10,  -0x1.4b9a5a063f1c7p+12, 0x1.6c3b258dcc4bep+13,
    -0x1.a8946669c5f9bp+13, 0x1.f7db8e0e6ff83p+12,  -0x1.dfdd4a56e48aep+10, 0x1.84bd1aa980000p+2,
    -0x1.edea5169e2492p+8,  0x1.bc583a953f412p+12,  -0x1.41d14f581555cp+15, 0x1.dd58770920853p+16,
    -0x1.8d4416b11fe98p+17, 0x1.7811802863395p+17,  -0x1.7ad4992fff6c7p+16, 0x1.3bb12a52aa2fbp+14,
    0x1.8616a64f6c000p+4,   -0x1.387a934e97623p+11, 0x1.614589b7ecd85p+15,  -0x1.43df4b09fcb1fp+18,
    0x1.35a8d45f867f0p+20,  -0x1.5773d9d00c99dp+21, 0x1.cb623a6199ae4p+21,  -0x1.6df7ff592a81cp+21,
    0x1.404139d5a8d89p+20,  -0x1.da73980d20117p+17, 0x1.b8118d37ff700p+6,   -0x1.b1f0b7d0cbfb1p+13,
    0x1.2cf699e52c822p+18,  -0x1.540a91065230fp+21, 0x1.958a7e55353d9p+23,  -0x1.1e9d645493e4cp+25,
    0x1.fa2b20232a522p+25,  -0x1.1ab04f0d89c04p+26, 0x1.84bccd3f0fa29p+25,  -0x1.2cb3c31e51931p+24,
    0x1.90efaed3176ecp+21,  0x1.13aafea4e5774p+9,   -0x1.48256f009b97ep+16, 0x1.11e5c16c629afp+21,
    -0x1.7571ceb9ca037p+24, 0x1.0ef6a77985642p+27,  -0x1.d8ead78466863p+28, 0x1.07e453034ac45p+30,
    -0x1.827ee7a06eeffp+30, 0x1.7268078e48462p+30,  -0x1.bff876bd73df6p+29, 0x1.367d9d22f8e58p+28,
    -0x1.785a32d50ea99p+25, 0x1.7bc2e57729724p+11,  -0x1.0c7a4a7b78e16p+19, 0x1.096da38dd1835p+24,
    -0x1.ad5adfbc76170p+27, 0x1.73c2e3e3845c1p+30,  -0x1.8733ea609e897p+32, 0x1.0b89e3d8c9f56p+34,
    -0x1.ec227ad1733f1p+34, 0x1.338fb49d78209p+35,  -0x1.0207616f8514bp+35, 0x1.1679daa552eedp+34,
    -0x1.5dab67540d45ep+32, 0x1.84858f40f24dap+29,  0x1.1d47059b0d98ap+14,  -0x1.d8a2cb8a63829p+21,
    0x1.110d4e9701237p+27,  -0x1.0258a06e72954p+31, 0x1.06c7289bb5702p+34,  -0x1.475491eb205f5p+36,
    0x1.0c20dd26c89a3p+38,  -0x1.2c857cd0fac0cp+39, 0x1.d575cfc9e2c3ap+39,  -0x1.ff7885a2e2725p+39,
    0x1.7d7a79bfd9279p+39,  -0x1.73aff169e1ddbp+38, 0x1.aa8a07524069bp+36,  -0x1.b579e01fd909fp+33,
    0x1.d0366d1f2a1fcp+16,  -0x1.bd61241f49dd0p+24, 0x1.294f68360d03fp+30,  -0x1.452fdce361dedp+34,
    0x1.7f8bafc20347bp+37,  -0x1.16981c00442e8p+40, 0x1.0c7ef86c5c487p+42,  -0x1.6692d03f4fc93p+43,
    0x1.53c36f1e925d7p+44,  -0x1.ccd1190f05129p+44, 0x1.bcc7f72fa3f52p+44,  -0x1.2a8f68053f670p+44,
    0x1.091de1749afccp+43,  -0x1.18214409fe408p+41, 0x1.0aca592e16b75p+38};

#endif
