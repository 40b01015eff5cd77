/* Uniform on an interval. One wider than the double range is worked in units of 2. */
#include "dist/dist.h"
#include "text/show.h"

enum { MIN, MAX, UNIT, WIDTH };

static bool derive(vr_params *p, vr_law *law, vr_setup *setup)
{
    if (!(p->at[MIN] < p->at[MAX]))
        return vr_fail(setup->error, VR_INVALID_PARAMETER, "max",
                       "max must be above min; they are %s and %s", vr_show(p->at[MAX], 0).text,
                       vr_show(p->at[MIN], 0).text);
    p->at[UNIT] = isinf(p->at[MAX] - p->at[MIN]) ? 2 : 1;
    p->at[WIDTH] = p->at[MAX] / p->at[UNIT] - p->at[MIN] / p->at[UNIT];
    law->support = (vr_interval){p->at[MIN], p->at[MAX]};
    return true;
}

static double log_pdf(const vr_params *p, double x)
{
    return -vr_log(p->at[WIDTH]) - vr_log(p->at[UNIT]);
}

static vr_tails tails(const vr_params *p, double x)
{
    double unit = p->at[UNIT], below = x / unit - p->at[MIN] / unit;
    double above = p->at[MAX] / unit - x / unit;
    return below < above ? vr_tails_of(below / p->at[WIDTH])
                         : vr_tails_flip(vr_tails_of(above / p->at[WIDTH]));
}

static double quantile(const vr_params *p, vr_tails q)
{
    double unit = p->at[UNIT];
    return unit * (q.lower <= q.upper ? fma(vr_exp(q.lower), p->at[WIDTH], p->at[MIN] / unit)
                                      : fma(-vr_exp(q.upper), p->at[WIDTH], p->at[MAX] / unit));
}

static void invert(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    if (p->at[MIN] != 0 || p->at[MAX] != 1)
        vr_kernel_affine[isa](x, x, p->at[WIDTH], p->at[MIN] / p->at[UNIT], n);
    if (p->at[UNIT] == 2)
        vr_kernel_add[isa](x, x, x, n);
}

static vr_moments moments(const vr_params *p)
{
    double width = p->at[MAX] - p->at[MIN];
    return (vr_moments){p->at[MIN] / 2 + p->at[MAX] / 2, width * width / 12, 0, -1.2};
}

const vr_dist vr_dist_uniform = {
    .name = "uniform",
    .aliases = "unif",
    .summary = "Every value between min and max is equally likely.",
    .params = {{"min", VR_REAL, .fallback = 0, .aliases = "low a"},
               {"max", VR_REAL, .fallback = 1, .aliases = "high b", .range = "> min"}},
    .density = "1/(max-min)",
    .support_text = "min <= x <= max",
    .example = "uniform(-1,1)",
    .in_r = "runif(n, min, max)",
    .in_scipy = "uniform(min, max-min)",
    .clash = {"loc scale", "SciPy's loc and scale are min and max - min; give min and max"},
    .derive = derive,
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert = invert,
    .moments = moments,
};
