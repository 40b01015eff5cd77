/* A law conditioned on an interval. Probabilities are differences of the whole law's smaller tail,
 * in logs; where even those cancel, they come from a slice of its density. */
#include "kernel/closed_form.h"
#include "kernel/map.h"
#include "law/masses.h"
#include "law/slice.h"
#include "math/ordinal.h"
#include "text/show.h"

#include <float.h>

typedef struct {
    vr_law law;
    vr_tails start, end;   /* the whole law's, just below the interval and at its top */
    const vr_slice *slice; /* or NULL */
    double log_mass;       /* of the whole density as given, over the interval */
} truncation;

/* A difference below this share of its terms has lost three digits. */
static const double LOG_CANCELS = -6.9;

/* The log of the smaller of the two tails that hold (from, to]. */
static double log_holder(vr_tails from, vr_tails to)
{
    return to.lower < from.upper ? to.lower : from.upper;
}

static double log_between(vr_tails from, vr_tails to)
{
    double holder = log_holder(from, to), rest = to.lower < from.upper ? from.lower : to.upper;
    return rest < holder ? vr_log_sub(holder, rest) : -INFINITY;
}

static void log_pdf(const vr_law *law, const double *x, double *out, size_t n)
{
    const truncation *t = law->self;
    double whole[VR_BATCH];
    for (size_t done = 0; done < n; done += VR_BATCH) {
        size_t count = n - done < VR_BATCH ? n - done : VR_BATCH;
        law->whole->log_pdf(law->whole, x + done, whole, count);
        for (size_t i = 0; i < count; i++) {
            bool outside = x[done + i] < law->support.low || x[done + i] > law->support.high;
            out[done + i] = outside ? -INFINITY : whole[i] - t->log_mass;
        }
    }
}

static bool log_formula(const vr_law *law, vr_setup *setup, const vr_formula **formula)
{
    const truncation *t = law->self;
    if (!law->whole->log_formula(law->whole, setup, formula))
        return false;
    if (!*formula)
        return true;
    const vr_formula *one = vr_formula_parse(setup, (vr_arg){law->parameter, "1"}, VR_IN_X, NULL);
    *formula = vr_formula_add(setup, *formula, -t->log_mass, one);
    return *formula != NULL;
}

/* The log share of the truncated law between a bound and a point near it, where the whole law's
 * tails are `from` and `to`: by Simpson's rule if those cancel and the density is nearly level. */
static double log_share_of(const vr_law *law, vr_interval range, vr_tails from, vr_tails to)
{
    double mass = log_between(from, to);
    if (mass - log_holder(from, to) < LOG_CANCELS && law->log_pdf && !law->discrete) {
        double width = range.high - range.low;
        double x[] = {range.low, range.low + 0.5 * width, range.high}, f[3];
        law->log_pdf(law, x, f, 3);
        double left = vr_expm1(f[0] - f[1]), right = vr_expm1(f[2] - f[1]);
        if (fabs(left) < 1e-3 && fabs(right) < 1e-3)
            return vr_log(width) + f[1] + vr_log1p((left + right) / 6);
    }
    return mass - law->log_share;
}

static vr_tails tails(const vr_law *law, double x)
{
    const truncation *t = law->self;
    if (isnan(x))
        return (vr_tails){NAN, NAN};
    if (x < law->support.low)
        return (vr_tails){-INFINITY, 0};
    if (x >= law->support.high)
        return (vr_tails){0, -INFINITY};
    if (t->slice)
        return vr_slice_tails(t->slice, law->discrete && !law->atoms ? floor(x) : x);
    vr_tails at = law->whole->tails(law->whole, x);
    double lower = log_share_of(law, (vr_interval){law->support.low, x}, t->start, at);
    if (lower < -VR_LN2)
        return vr_tails_of_lower(lower);
    double upper = log_share_of(law, (vr_interval){x, law->support.high}, at, t->end);
    return vr_tails_of_upper(upper < 0 ? upper : -VR_LN2);
}

static double inside(const vr_law *law, double x)
{
    return vr_clamp(x, law->support.low, law->support.high);
}

/* The whole law's quantile at the probability that p stands for. */
static double mapped_quantile(const vr_law *law, vr_tails p)
{
    const truncation *t = law->self;
    double lower = vr_log_add(t->start.lower, p.lower + law->log_share);
    double upper = vr_log_add(t->end.upper, p.upper + law->log_share);
    vr_tails mapped = lower < upper ? vr_tails_of_lower(lower) : vr_tails_of_upper(upper);
    return inside(law, law->whole->quantile(law->whole, mapped));
}

static double quantile(const vr_law *law, vr_tails p)
{
    const truncation *t = law->self;
    if (p.lower == -INFINITY || p.upper == -INFINITY)
        return p.lower == -INFINITY ? law->support.low : law->support.high;
    if (law->discrete)
        return vr_law_solve_quantile(law, p);
    /* Beside a bound at 0, a small p has digits that the sum with the bound's tail would drop. */
    if ((p.lower < LOG_CANCELS && law->support.low == 0 && t->start.lower > -INFINITY) ||
        (p.upper < LOG_CANCELS && law->support.high == 0 && t->end.upper > -INFINITY))
        return vr_law_solve_quantile(law, p);
    if (t->slice)
        return inside(law, vr_slice_quantile(t->slice, vr_exp(p.lower), vr_exp(p.upper)));
    return mapped_quantile(law, p);
}

static void invert_slice(const vr_law *law, double *u, size_t n)
{
    const truncation *t = law->self;
    for (size_t i = 0; i < n; i++)
        u[i] = inside(law, vr_slice_quantile(t->slice, u[i], 1 - u[i]));
}

static void invert_plain(const vr_law *law, double *u, size_t n)
{
    const truncation *t = law->self;
    vr_kernel_affine[law->isa](u, u, vr_exp(law->log_share), vr_exp(t->start.lower), n);
    vr_kernel_clamp[law->isa](u, u, DBL_MIN, 1 - 0x1p-53, n);
    vr_law_invert(law->whole, u, n);
    vr_kernel_clamp[law->isa](u, u, law->support.low, law->support.high, n);
}

static void invert_by_hazard(const vr_law *law, double *u, size_t n)
{
    const truncation *t = law->self;
    double share = fmin(1, vr_exp(law->log_share - t->start.upper));
    vr_kernel_cut_hazard[law->isa](u, -t->start.upper, share, n);
    law->whole->invert_hazard(law->whole, u, n);
    vr_kernel_clamp[law->isa](u, u, law->support.low, law->support.high, n);
}

/* Whether the whole law's kernel keeps the digits of uniforms as small as the cut's. */
static bool keeps_small_uniforms(const vr_law *law)
{
    double x[] = {1e-9, 0.37};
    double exact[] = {law->quantile(law, vr_tails_of(x[0])), law->quantile(law, vr_tails_of(x[1]))};
    invert_plain(law, x, 2);
    return fabs(x[0] - exact[0]) <= 1e-12 * fabs(x[0]) &&
           fabs(x[1] - exact[1]) <= 1e-12 * fabs(x[1]);
}

/* A plain probability near 1 is spaced by 2^-53. Down to a share of e^-9 that leaves 2^40 values,
 * and an error in u below 1e-12. */
static void choose_invert(truncation *t)
{
    vr_law *law = &t->law;
    if (t->slice)
        law->invert = invert_slice;
    else if (t->end.lower < -600)
        return;
    else if (law->whole->invert_hazard)
        law->invert = invert_by_hazard;
    else if (law->whole->invert && (law->log_share > -9 || (!law->discrete && t->end.lower < -1 &&
                                                            keeps_small_uniforms(law))))
        law->invert = invert_plain;
}

/* Narrows the support to the values that the law takes within the bounds; false if there is none.
 */
static bool cut_support(vr_law *law, vr_interval bounds)
{
    const vr_law *whole = law->whole;
    vr_interval kept = {bounds.low > whole->support.low ? bounds.low : whole->support.low,
                        bounds.high < whole->support.high ? bounds.high : whole->support.high};
    if (whole->atoms) {
        size_t first = vr_rank(whole->atoms, whole->atom_count, nextafter(kept.low, -INFINITY));
        size_t end = vr_rank(whole->atoms, whole->atom_count, kept.high);
        if (first >= end)
            return false;
        law->atoms = whole->atoms + first;
        law->atom_count = end - first;
        kept = (vr_interval){whole->atoms[first], whole->atoms[end - 1]};
    } else if (whole->discrete) {
        kept = (vr_interval){ceil(kept.low) + 0.0, floor(kept.high)};
    }
    law->support = kept;
    bool has_points = whole->discrete || !whole->log_pdf;
    return kept.low < kept.high || (kept.low == kept.high && has_points && isfinite(kept.low));
}

/* Finds the share that is kept; false is an error. Sets the doubt: a bound on the error of a
 * probability under the truncated law. */
static bool measure(vr_setup *setup, truncation *t, double *doubt)
{
    vr_law *law = &t->law;
    const vr_law *whole = law->whole;
    double low = law->support.low, high = law->support.high;
    /* A law without a density may jump at the bound. */
    double before = whole->discrete || !whole->log_pdf ? nextafter(low, -INFINITY) : low;
    t->start = low > whole->support.low ? whole->tails(whole, before) : (vr_tails){-INFINITY, 0};
    t->end = high < whole->support.high ? whole->tails(whole, high) : (vr_tails){0, -INFINITY};
    law->log_share = log_between(t->start, t->end);
    t->log_mass = law->log_share + whole->log_normalizer;

    double holder = log_holder(t->start, t->end), rounding = 2 * DBL_EPSILON * (1 - holder);
    double kept = vr_exp(law->log_share - holder);
    *doubt = rounding / kept;
    if (!(law->log_share - holder < LOG_CANCELS) || !law->log_pdf || !isfinite(high - low))
        return true;
    const vr_slice *slice;
    if (!vr_slice_build(setup, law, &slice))
        return false;
    if (!slice)
        return true;
    /* The difference still tells if the slice has missed a spike. */
    double log_share = vr_slice_log_mass(slice) - whole->log_normalizer;
    if (fabs(vr_exp(log_share - holder) - kept) <= 1e-9 + 16 * rounding) {
        t->slice = slice;
        t->log_mass = vr_slice_log_mass(slice);
        law->log_share = log_share;
        *doubt = log_share > -INFINITY ? rounding : INFINITY;
    }
    return true;
}

/* Whether the quantile is right to within a few doubles. That can hold where probabilities are
 * coarse, as for a normal law above 1e10; it fails where the whole law's own arithmetic is coarser
 * than x, as above 0 when the location is -1e20. */
static bool round_trips(const vr_law *law)
{
    static const double probes[] = {1e-6, 0.1123, 0.5123, 0.9123, 1 - 1e-6};
    for (size_t i = 0; i < VR_COUNT(probes); i++) {
        double u = probes[i];
        vr_tails p = vr_tails_of(u);
        double x = law->whole->quantile && !((const truncation *)law->self)->slice
                       ? mapped_quantile(law, p)
                       : law->quantile(law, p);
        x = vr_clamp(x, -DBL_MAX, DBL_MAX);
        double blur = 64 * DBL_EPSILON * fabs(x) + DBL_MIN;
        if (!(vr_exp(tails(law, x - blur).lower) <= u + 1e-7 &&
              vr_exp(tails(law, x + blur).lower) >= u - 1e-7))
            return false;
    }
    return true;
}

static bool resolved(const truncation *t, double doubt)
{
    const vr_law *law = &t->law;
    if (!(law->log_share > -INFINITY))
        return false;
    if (!law->discrete) {
        bool cancels = !t->slice && law->log_share - log_holder(t->start, t->end) < LOG_CANCELS;
        return (!cancels || doubt < 1e-7) && (law->log_share > -2 || round_trips(law));
    }
    /* Doubt matters only as far as there is a second value to take. */
    double second = t->end.lower < t->start.upper
                        ? tails(law, nextafter(law->support.high, -INFINITY)).lower
                        : tails(law, law->support.low).upper;
    return second + doubt + vr_log(doubt) < -14 || second == -INFINITY;
}

static void inherit(truncation *t)
{
    vr_law *law = &t->law;
    const vr_law *whole = law->whole;
    law->parameter = whole->parameter;
    law->self = t;
    law->isa = whole->isa;
    law->dimension = 1;
    law->discrete = whole->discrete;
    law->tails = tails;
    law->quantile = whole->quantile ? quantile : vr_law_solve_quantile;
    if (whole->log_pdf && !isnan(whole->log_normalizer)) {
        law->log_pdf = log_pdf;
        law->log_formula = whole->log_formula ? log_formula : NULL;
    }
}

static bool can_truncate(vr_setup *setup, const vr_law *whole, const char *bound)
{
    const char *fault = whole->vector || whole->dimension != 1 ? "is not univariate; use `given`"
                        : whole->labels                        ? "takes texts, which have no order"
                                                               : NULL;
    return !fault || vr_fail(setup->error, VR_UNKNOWN_PARAMETER, bound,
                             "`%s` does not apply: this law %s", bound, fault);
}

static const vr_law *refuse_empty(vr_setup *setup, const vr_law *whole, vr_interval bounds,
                                  const char *bound)
{
    vr_error_set(setup->error, VR_EMPTY_SUPPORT, bound,
                 "the law has no probability from lower = %s to upper = %s: %s from %s to %s",
                 vr_show(bounds.low, 0).text, vr_show(bounds.high, 0).text,
                 whole->discrete ? "it takes separate values" : "it is spread over the interval",
                 vr_show(whole->support.low, 0).text, vr_show(whole->support.high, 0).text);
    return NULL;
}

/* Leaves a law with its support and nothing to evaluate. */
static void strip(vr_law *law)
{
    law->log_pdf = NULL;
    law->log_formula = NULL;
    law->tails = NULL;
    law->quantile = NULL;
}

const vr_law *vr_law_truncate(vr_setup *setup, const vr_law *whole, vr_interval bounds)
{
    const char *bound = bounds.low > whole->support.low ? "lower" : "upper";
    if (!can_truncate(setup, whole, bounds.low > -INFINITY ? "lower" : "upper"))
        return NULL;
    if (bounds.low <= whole->support.low && bounds.high >= whole->support.high)
        return whole;
    truncation *t = VR_NEW(setup, truncation, 1);
    if (!t)
        return NULL;
    vr_law *law = &t->law;
    law->whole = whole;
    inherit(t);
    if (!cut_support(law, bounds))
        return refuse_empty(setup, whole, bounds, bound);
    if (!whole->tails) { /* it can still be drawn whole, and kept where it falls inside */
        law->log_share = law->log_normalizer = NAN;
        strip(law);
        return law;
    }
    double doubt;
    if (!measure(setup, t, &doubt))
        return NULL;
    if (!resolved(t, doubt)) {
        strip(law);
        law->unresolved = vr_setup_print(
            setup, "from lower = %s to upper = %s the law has %s; move the bounds toward its bulk",
            vr_show(bounds.low, 0).text, vr_show(bounds.high, 0).text,
            law->log_share > -INFINITY
                ? "too little probability for doubles to resolve its shape"
                : "no probability, or too little for a double to hold its log");
        return law->unresolved ? law : NULL;
    }
    choose_invert(t);
    if (doubt > 0.01) {
        law->log_pdf = NULL;
        law->log_formula = NULL;
    }
    if (doubt > 1e-6 &&
        !vr_warn(setup, "far-truncation",
                 "the bounds are so far out that samples are right to rounding, but densities and "
                 "probabilities only to about %s",
                 vr_show(fmin(doubt, 1), 1).text))
        return NULL;
    return law;
}
