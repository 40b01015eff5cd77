/* Triangular: a density that rises in a line to its mode and falls in another. */
#include "dist/continuous/closed_form.h"
#include "text/show.h"

enum { MIN, MODE, MAX, WIDTH };

/* One side of the mode, seen from its foot: the side's length, and how far x is from each end. */
typedef struct {
    bool rising;
    double length, from_foot, from_mode;
} side;

static side side_of(const vr_params *p, double x)
{
    double mode = p->at[MODE];
    if (x < mode || mode == p->at[MAX])
        return (side){true, mode - p->at[MIN], x - p->at[MIN], mode - x};
    return (side){false, p->at[MAX] - mode, p->at[MAX] - x, x - mode};
}

static bool derive(vr_params *p, vr_law *law, vr_setup *setup)
{
    p->at[WIDTH] = p->at[MAX] - p->at[MIN];
    if (!vr_derive_range(p->at[MIN], p->at[MAX], law, setup))
        return false;
    return (p->at[MODE] >= p->at[MIN] && p->at[MODE] <= p->at[MAX]) ||
           vr_fail(setup->error, VR_INVALID_PARAMETER, "mode",
                   "mode (%s) must lie from min (%s) to max (%s); the order is min, mode, max",
                   vr_show(p->at[MODE], 0).text, vr_show(p->at[MIN], 0).text,
                   vr_show(p->at[MAX], 0).text);
}

static double log_pdf(const vr_params *p, double x)
{
    side s = side_of(p, x);
    return vr_log_ratio(2, p->at[WIDTH]) + vr_log_ratio(s.from_foot, s.length);
}

static vr_tails tails(const vr_params *p, double x)
{
    side s = side_of(p, x);
    double foot = vr_log_ratio(s.from_foot, s.length) + vr_log_ratio(s.from_foot, p->at[WIDTH]);
    vr_tails seen = vr_tails_of_lower(foot);
    if (foot > -VR_LN2) {
        double other = s.rising ? p->at[MAX] - p->at[MODE] : p->at[MODE] - p->at[MIN];
        double rest =
            other / p->at[WIDTH] + s.from_mode / p->at[WIDTH] * (1 + s.from_foot / s.length);
        seen = vr_tails_flip(vr_tails_of(rest));
    }
    return s.rising ? seen : vr_tails_flip(seen);
}

static double quantile(const vr_params *p, vr_tails q)
{
    double left = p->at[MODE] - p->at[MIN], right = p->at[MAX] - p->at[MODE];
    bool rising = q.lower - q.upper < vr_log(left) - vr_log(right);
    double length = rising ? left : right, sign = rising ? 1 : -1;
    /* The distance from the foot is length e^y; near the mode, measure from the mode. */
    double y = 0.5 * ((rising ? q.lower : q.upper) - vr_log_ratio(length, p->at[WIDTH]));
    return y < -VR_LN2 ? p->at[rising ? MIN : MAX] + sign * vr_scaled_exp(y, length)
                       : p->at[MODE] + sign * length * vr_expm1(y);
}

static void invert(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_triangular_quantile[isa](x, p->at[MIN], p->at[MODE], p->at[MAX], n);
}

static vr_moments moments(const vr_params *p)
{
    double width = p->at[WIDTH], c = (p->at[MODE] - p->at[MIN]) / width, spread = 1 - c + c * c;
    return (vr_moments){
        p->at[MIN] / 3 + p->at[MODE] / 3 + p->at[MAX] / 3, width * spread / 18 * width,
        VR_SQRT2 * (1 - 2 * c) * (c + 1) * (2 - c) / (5 * spread * sqrt(spread)), -0.6};
}

const vr_dist vr_dist_triangular = {
    .name = "triangular",
    .aliases = "triang triangle",
    .summary = "A density that rises in a line from min to its mode and falls in a line to max.",
    .params = {{"min", VR_REAL, VR_REQUIRED, .aliases = "left low"},
               {"mode", VR_REAL, VR_REQUIRED, .aliases = "peak", .range = "from min to max"},
               {"max", VR_REAL, VR_REQUIRED, .aliases = "right high"}},
    .support_text = "min <= x <= max",
    .density =
        "2/(max-min)*if(mode==max or (mode>min and x<mode),(x-min)/(mode-min),(max-x)/(max-mode))",
    .limits = "max - min beyond the range of doubles",
    .example = "triangular(0,1,4)",
    .in_scipy = "triang((mode-min)/(max-min), loc=min, scale=max-min)",
    .clash = {"c loc scale", "SciPy's c is the mode's share of the width, and R's is the mode; "
                             "give `min`, `mode` and `max`"},
    .derive = derive,
    .log_pdf = log_pdf,
    .tails = tails,
    .quantile = quantile,
    .invert = invert,
    .moments = moments,
};
