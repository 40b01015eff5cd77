/* exp, log and their kin: the error in ulps against MPFR, and equal bits on every kernel. */
#include "kernel/map.h"
#include "math/elementary.h"
#include "support/ulps.h"

enum { POINTS = 20003 };

typedef void (*unary_kernel)(double *, const double *, size_t);

static const struct function {
    const char *name;
    double (*ours)(double);
    const unary_kernel *kernel;
    int (*exact)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
    double bound, low, high; /* ulps; and where the points lie, besides all over the doubles */
} functions[] = {
    {"exp", vr_exp, vr_kernel_exp, mpfr_exp, 1.1, -750, 712},
    {"exp", vr_exp, vr_kernel_exp, mpfr_exp, 1.1, -1, 1},
    {"expm1", vr_expm1, vr_kernel_expm1, mpfr_expm1, 2.5, -40, 712},
    {"expm1", vr_expm1, vr_kernel_expm1, mpfr_expm1, 2.5, -1, 1},
    {"log", vr_log, vr_kernel_log, mpfr_log, 1.3, 0, 3},
    {"log1p", vr_log1p, vr_kernel_log1p, mpfr_log1p, 1.8, -1, 2},
    {"sinpi", vr_sinpi, vr_kernel_sinpi, mpfr_sinpi, 1.8, -2, 2},
    {"cospi", vr_cospi, vr_kernel_cospi, mpfr_cospi, 1.8, -2, 2},
};

static void choose_points(const struct function *f, double *x)
{
    static const double edges[] = {0,      -0.0,    1,      -1,     INFINITY, -INFINITY, NAN,
                                   5e-324, 1.7e308, 709.78, 709.79, -745.13,  -745.14,   0.5};
    uint64_t state = 1;
    for (size_t i = 0; i < POINTS; i++)
        x[i] = i % 4 ? f->low + (f->high - f->low) * random_uniform(&state) : random_double(&state);
    memcpy(x, edges, sizeof edges);
}

static void errors_stay_within_their_bounds(void **state)
{
    static double x[POINTS];
    mpfr_t value;
    mpfr_init2(value, 100);
    for (const struct function *f = functions; f < functions + VR_COUNT(functions); f++) {
        choose_points(f, x);
        for (size_t i = 0; i < POINTS; i++) {
            mpfr_set_d(value, x[i], MPFR_RNDN);
            f->exact(value, value, MPFR_RNDN);
            double error = ulps(f->ours(x[i]), value, false); /* the lanes keep no sign of zero */
            if (!(error <= f->bound))
                fail_msg("%s(%a) is %g ulps off", f->name, x[i], error);
        }
    }
    mpfr_clear(value);
    mpfr_free_cache();
}

static void kernels_give_the_scalar_bits(void **state)
{
    static double x[POINTS], y[POINTS];
    for (const struct function *f = functions; f < functions + VR_COUNT(functions); f++) {
        choose_points(f, x);
        for (vr_isa isa = VR_PORTABLE; isa <= best_isa(); isa++) {
            f->kernel[isa](y, x, POINTS);
            for (size_t i = 0; i < POINTS; i++)
                if (!same_bits(y[i], f->ours(x[i])))
                    fail_msg("%s(%a) differs on kernel %d", f->name, x[i], isa);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(errors_stay_within_their_bounds),
        cmocka_unit_test(kernels_give_the_scalar_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
