#include "math/noncentral.h"

#include "math/trapezoid.h"

#include <stdbool.h>

typedef enum { KERNEL, LOWER, UPPER } part;

typedef struct {
    vr_noncentral law;
    vr_wide x;
    part part;
    double offset; /* of the counts from the whole numbers */
} mixture;

static vr_tails central_tails(double a, double b, vr_wide x)
{
    return isinf(b) ? vr_gamma_tails_wide(a, x) : vr_odds_tails(a, b, x);
}

static double mixture_term(const void *data, double count)
{
    const mixture *m = data;
    double a = m->law.a + count, b = m->law.b;
    double weight = vr_poisson_log_mass(count, m->law.mean_count);
    if (m->part == KERNEL)
        return weight + (isinf(b) ? vr_gamma_kernel(a, m->x) : vr_odds_kernel(a, b, m->x));
    vr_tails tails = central_tails(a, b, m->x);
    return weight + (m->part == LOWER ? tails.lower : tails.upper);
}

/* The positive root of w^2 + 2 half w = root^2. */
static double positive_root(double half, double root)
{
    double large = fmax(fabs(half), root);
    if (large == 0)
        return 0;
    double radius = large * sqrt(half / large * (half / large) + root / large * (root / large));
    return half > 0 ? root * (root / (half + radius)) : radius - half;
}

/* The count at which the density's terms peak; those of the smaller tail peak nearby. */
static double peak(vr_noncentral law, double x)
{
    if (isinf(law.b))
        return positive_root(law.a / 2, sqrt(law.mean_count) * sqrt(x));
    double pull = x > 1 ? law.mean_count / (1 + 1 / x) : law.mean_count * (x / (1 + x));
    return positive_root((law.a - pull) / 2, sqrt(pull) * sqrt(law.a + law.b));
}

/* The terms about count j spread over at least sqrt(j/2), so a stride of sqrt(j)/3 errs by less
 * than exp(-80), and the work does not grow with the noncentrality. */
static double mixture_sum(mixture m)
{
    if (isinf(m.law.b) && isinf(m.x.value))
        return m.part == LOWER ? 0 : -INFINITY;
    double start = floor(peak(m.law, m.x.value));
    /* A tiny shape makes a dip or a spike of the first term, so that is added apart. */
    double rest = vr_log_trapezoid(mixture_term, &m, fmax(start, 1) + m.offset,
                                   fmax(1, floor(sqrt(start) / 3)), 1);
    return vr_log_add(rest, mixture_term(&m, m.offset));
}

double vr_noncentral_kernel(vr_noncentral law, vr_wide x)
{
    if (law.mean_count == 0)
        return mixture_term(&(mixture){law, x, KERNEL}, 0);
    return mixture_sum((mixture){law, x, KERNEL});
}

static part likely_smaller(vr_noncentral law, vr_wide x)
{
    return (isinf(law.b) ? x.value : x.value * law.b) < law.a + law.mean_count ? LOWER : UPPER;
}

/* Both tails from the smaller, which is most often the first tried. */
static vr_tails from_smaller(double (*tail)(mixture), mixture m)
{
    m.part = likely_smaller(m.law, m.x);
    double log = tail(m);
    if (log > -0.4) {
        m.part = m.part == LOWER ? UPPER : LOWER;
        log = tail(m);
    }
    return m.part == LOWER ? vr_tails_of_lower(log) : vr_tails_of_upper(log);
}

vr_tails vr_noncentral_tails(vr_noncentral law, vr_wide x)
{
    if (law.mean_count == 0)
        return central_tails(law.a, law.b, x);
    return from_smaller(mixture_sum, (mixture){law, x});
}

/* T = (Z + ncp) / S, where df S^2 is chi-squared. Integrals run over s = log(S / S0), where S0 is
 * the peak of the density's integrand. */
typedef struct {
    double shape, ncp;
    double reach;  /* t S0 */
    vr_wide gamma; /* shape S0^2 */
    double log_peak, step;
} t_integral;

static t_integral t_integral_at(double df, double ncp, double t)
{
    double large = fmax(fabs(t), sqrt(df)), cosine = t / large;
    double norm = sqrt(cosine * cosine + df / large / large);
    double w = positive_root(-ncp * cosine / norm / 2, sqrt(df + 1));
    vr_wide peak = vr_wide_over(vr_wide_of(w / norm), large);
    return (t_integral){df / 2,
                        ncp,
                        w / norm * cosine,
                        vr_wide_times(vr_wide_square(peak), df / 2),
                        peak.log,
                        1 / (6 * sqrt(w * w + df + 1))};
}

static vr_wide gamma_at(const t_integral *in, double s)
{
    return vr_wide_result(in->gamma, in->gamma.value * vr_exp(2 * s), in->gamma.log + 2 * s);
}

static double log_normal_pdf(double z)
{
    return -0.5 * z * z - VR_LOG_SQRT_2PI;
}

static double t_density_term(const void *data, double s)
{
    const t_integral *in = data;
    return s + log_normal_pdf(in->reach * vr_exp(s) - in->ncp) +
           vr_gamma_kernel(in->shape, gamma_at(in, s));
}

double vr_noncentral_t_log_pdf(double df, double ncp, double t)
{
    t_integral in = t_integral_at(df, ncp, t);
    return VR_LN2 + in.log_peak + vr_log_trapezoid(t_density_term, &in, 0, in.step, -INFINITY);
}

/* The chance that Z + ncp <= t S < 0, given S; or, for a df so small that this would die out
 * slowly, given Z. */
static double t_far_side_term(const void *data, double s)
{
    const t_integral *in = data;
    double z = in->reach * vr_exp(s) - in->ncp;
    if (in->shape >= 0.5)
        return VR_LN2 + vr_normal_tails(z).lower + vr_gamma_kernel(in->shape, gamma_at(in, s));
    return vr_log(-in->reach) + s + log_normal_pdf(z) +
           vr_gamma_tails_wide(in->shape, gamma_at(in, s)).lower;
}

/* For t and ncp above 0: half the mixture over whole and half counts (Lenth, 1989). */
static double t_near_side(mixture m)
{
    double whole = mixture_sum(m);
    m.offset = 0.5;
    double sum = vr_log_add(whole, mixture_sum(m)) - VR_LN2;
    return m.part == UPPER ? sum
                           : vr_log_add(sum, vr_normal_tails(sqrt(2 * m.law.mean_count)).upper);
}

vr_tails vr_noncentral_t_tails(double df, double ncp, double t)
{
    if (ncp < 0)
        return vr_tails_flip(vr_noncentral_t_tails(df, -ncp, -t));
    if (fabs(t) * (1 + ncp) < 1e-17 * fmin(1, sqrt(df)))
        return vr_normal_tails(-ncp);
    if (t > 0) {
        vr_wide odds = vr_wide_over(vr_wide_square(vr_wide_of(t)), df);
        return from_smaller(t_near_side, (mixture){{0.5, df / 2, ncp * ncp / 2}, odds});
    }
    t_integral in = t_integral_at(df, ncp, t);
    return vr_tails_of_lower(vr_log_trapezoid(t_far_side_term, &in, 0, in.step, -INFINITY));
}
