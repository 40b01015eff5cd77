/* Whole numbers from min to max, equally likely. */
#include "dist/discrete/lattice.h"
#include "kernel/closed_form.h"

enum { MIN, MAX, COUNT };

static bool derive(vr_params *p, vr_law *law, vr_setup *setup)
{
    double min = p->at[MIN], max = p->at[MAX];
    if (max < min)
        return vr_fail(setup->error, VR_INVALID_PARAMETER, "max",
                       "max must be at least min, which is %s", vr_show(min, 0).text);
    p->at[COUNT] = max - min + 1;
    law->support = (vr_interval){min, max};
    return vr_require_range(setup, "min", min, -0x1p64, 0x1p64) &&
           vr_require_range(setup, "max", max, -0x1p64, 0x1p64);
}

static double log_pdf(const vr_params *p, double k)
{
    return 0 - vr_log(p->at[COUNT]);
}

static vr_tails tails(const vr_params *p, double k)
{
    double below = k - p->at[MIN] + 1, above = p->at[MAX] - k;
    return below < above ? vr_tails_of(below / p->at[COUNT])
                         : vr_tails_flip(vr_tails_of(above / p->at[COUNT]));
}

/* min + ceil(count u) - 1 */
static void invert(const vr_params *p, vr_isa isa, double *x, size_t n)
{
    vr_kernel_affine[isa](x, x, -p->at[COUNT], 0, n);
    vr_kernel_floor[isa](x, x, n);
    vr_kernel_affine[isa](x, x, -1, p->at[MIN] - 1, n);
    vr_kernel_clamp[isa](x, x, p->at[MIN], p->at[MAX], n);
}

static vr_moments moments(const vr_params *p)
{
    double spread = (p->at[COUNT] - 1) * (p->at[COUNT] + 1);
    if (spread == 0)
        return (vr_moments){p->at[MIN], 0, NAN, NAN};
    return (vr_moments){p->at[MIN] / 2 + p->at[MAX] / 2, spread / 12, 0, -1.2 - 2.4 / spread};
}

static void propose(const vr_params *p, vr_batch *batch)
{
    if (p->at[COUNT] > 0x1p52) {
        vr_i128 min = (vr_i128)p->at[MIN], count = (vr_i128)p->at[MAX] - min + 1;
        for (size_t i = 0; i < batch->count; i++)
            batch->x[i] = (double)(min + (vr_i128)vr_draw_below(batch->source, (vr_u128)count));
        return;
    }
    double bound[VR_BATCH];
    vr_fill(bound, p->at[COUNT], VR_BATCH);
    vr_draw_integers(batch->source, bound, batch->x, batch->count);
    vr_kernel_affine[batch->isa](batch->x, batch->x, 1, p->at[MIN], batch->count);
}

static const vr_method_info equal_buckets = {
    .name = "equal-buckets",
    .aliases = "",
    .summary =
        "Whole numbers with no bias: the engine's outputs are shared equally among them, and "
        "any left over are drawn again.",
    .reference = "",
    .example = "dist=integer(1,6)&method=equal-buckets",
};

const vr_dist vr_dist_integer = {
    .name = "integer",
    .aliases = "int discrete-uniform uniform-integer",
    .summary = "Whole numbers from min to max, both included and all equally likely.",
    .kind = VR_DISCRETE,
    .params = {{"min", VR_INTEGER, VR_REQUIRED, .aliases = "low"},
               {"max", VR_INTEGER, VR_REQUIRED, .range = ">= min"}},
    .density = "1/(max-min+1)",
    .support_text = "k = min, ..., max",
    .limits = "min or max beyond 2^64 in size",
    .example = "integer(1,6)",
    .in_r = "sample(min:max, n, replace = TRUE)",
    .in_scipy = "randint(min, max + 1)",
    .clash = {"high", "NumPy and SciPy leave high out, but both ends are included here; write "
                      "max, one less than high"},
    .derive = derive,
    .log_pdf = log_pdf,
    .tails = tails,
    .invert = invert,
    .moments = moments,
    .recipes = {{&equal_buckets, propose}},
};
