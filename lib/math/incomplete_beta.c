/* The tails and quantiles of the beta law, and of its odds x / (1 - x). The regions follow DiDonato
 * and Morris, "Algorithm 708" (1992). */
#include "math/saddle.h"

/* log(x^a / (a B(a, b))): the lower tail's leading term, and a bound on that of the odds. It is
 * precise to the order of a. */
static double leading_term(double a, double b, vr_wide x)
{
    if (a >= 1)
        return a * x.log - vr_log(a) - vr_log_beta(a, b);
    return a * vr_wide_times(x, b).log + vr_log_rising_scaled(b, a) - vr_lgamma1p(a);
}

/* The power series, for a < 1, b x < 2 and x < 2/3. */
static double small_shape_lower(double a, double b, double x)
{
    double term = 1, sum = 0;
    for (int n = 1; n < 120 && fabs(term) > 0x1p-54 * fabs(sum); n++) {
        term *= (n - b) * x / n;
        sum += term / (a + n);
    }
    return leading_term(a, b, vr_wide_of(x)) + vr_log1p(a * sum);
}

/* The lower tail over the kernel, by the continued fraction that DiDonato and Morris write in
 * terms of the drift, so that nothing cancels. Levels are divided by `unit` to stay in range. */
static double lower_fraction(double a, double b, double x, double y, double drift)
{
    double gap = drift + 1, unit = 1 / (gap + 1);
    vr_fraction f = vr_fraction_start(a / (a + 1) * gap * unit);
    for (int n = 1; n < VR_FRACTION_STEPS; n++) {
        double r = 1 / (a + (2 * n - 1)), t = (b - n) * x;
        double above = (a + (n - 1)) * r * n * ((a + b + (n - 1)) * x * r * unit) * (t * unit);
        double level = n + n * (t * r) + (a + n) / (a + (2 * n + 1)) * (gap + n * (1 + y));
        if (!vr_fraction_step(&f, above, level * unit))
            break;
    }
    return f.value * unit;
}

static vr_tails lower_side(double a, double b, double x, double y, vr_probe at)
{
    double lower = a < 1 ? small_shape_lower(a, b, x)
                         : at.kernel + vr_log(lower_fraction(a, b, x, y, at.drift));
    return vr_tails_of_lower(lower > 0 ? 0 : lower);
}

static vr_probe probe(double a, double b, double x, double y)
{
    vr_probe at = {.kernel = vr_beta_kernel(a, b, x, y), .drift = vr_beta_drift(a, b, x, y)};
    double sum = a + b, size = a / sum * b;
    if (vr_saddle_suits(size, at.drift)) {
        double deviance = vr_deviance(a, sum * x, -at.drift) + vr_deviance(b, sum * y, at.drift);
        double correction = vr_stirling_error(sum) - vr_stirling_error(a) - vr_stirling_error(b);
        at.tails = vr_saddle_tails((vr_saddle){size, a / sum, at.drift, deviance, correction});
    } else if (at.drift > (a < 1 || b < 1 ? x - y : 0)) {
        /* Below the mean, or with a small shape below (a + 1)/(a + b + 2). */
        at.tails = lower_side(a, b, x, y, at);
    } else {
        vr_probe mirror = {.kernel = at.kernel, .drift = -at.drift};
        at.tails = vr_tails_flip(lower_side(b, a, y, x, mirror));
    }
    return at;
}

vr_tails vr_beta_tails(double a, double b, double x, double y)
{
    if (x <= 0 || y <= 0)
        return x <= 0 ? (vr_tails){-INFINITY, 0} : (vr_tails){0, -INFINITY};
    return probe(a, b, x, y).tails;
}

static vr_probe probe_odds(double a, double b, double odds)
{
    return probe(a, b, odds / (1 + odds), 1 / (1 + odds));
}

/* Odds beyond these logs are too near the ends of the range of doubles. There the leading term
 * is exact, unless b is so large that b times the odds is a gamma variate. */
#define FAR 700.0

static bool is_gamma(double a, double b)
{
    return b > 1e200 && a < 1e100;
}

double vr_odds_kernel(double a, double b, vr_wide odds)
{
    if (odds.log > FAR)
        return vr_odds_kernel(b, a, vr_wide_inverse(odds));
    if (odds.log < -FAR)
        return is_gamma(a, b) ? vr_gamma_kernel(a, vr_wide_times(odds, b))
                              : a * odds.log - vr_log_beta(a, b);
    return vr_beta_kernel(a, b, odds.value / (1 + odds.value), 1 / (1 + odds.value));
}

static vr_tails tiny_odds_tails(double a, double b, vr_wide odds)
{
    return is_gamma(a, b) ? vr_gamma_tails_wide(a, vr_wide_times(odds, b))
                          : vr_tails_of_lower(leading_term(a, b, odds));
}

vr_tails vr_odds_tails(double a, double b, vr_wide odds)
{
    if (odds.log > FAR)
        return vr_tails_flip(tiny_odds_tails(b, a, vr_wide_inverse(odds)));
    return odds.log < -FAR ? tiny_odds_tails(a, b, odds) : probe_odds(a, b, odds.value).tails;
}

/* A lower bound on the log of the odds' quantile, and the quantile itself where that is tiny. */
static double least_log_odds(double a, double b, vr_tails p)
{
    if (is_gamma(a, b))
        return vr_wide_over(vr_gamma_quantile_wide(a, p), b).log;
    return (p.lower - leading_term(a, b, (vr_wide){1, 0})) / a;
}

/* From a leading term where one is near, else Abramowitz and Stegun 26.5.22. */
static double guess(double a, double b, vr_tails p, double least, double most)
{
    double left = vr_exp(least) * (a + b) / (a + 1), right = vr_exp(-most) * (a + b) / (b + 1);
    if (fmin(left, right) < 0.3 || fmin(a, b) < 1) {
        if (fmin(left, right) > 0.7)
            return vr_exp(fmax(least, fmin(most, vr_log(a + 1) - vr_log(b + 1))));
        return left < right ? vr_exp(least) / (1 - left) : vr_exp(most) * (1 - right);
    }
    double z = vr_normal_quantile(p), u = 1 / (2 * a - 1), v = 1 / (2 * b - 1);
    double h = 2 / (u + v), shift = (z * z - 3) / 6;
    double w = z * sqrt(h + shift) / h + (v - u) * (shift + 5.0 / 6 - 2 / (3 * h));
    double odds = a / b * vr_exp(2 * w);
    /* The bounds are not precise enough to improve on it for large shapes. */
    return fabs(w) < 0.01 ? odds : fmax(vr_exp(least), fmin(vr_exp(most), odds));
}

vr_wide vr_odds_quantile(double a, double b, vr_tails p)
{
    if (a == b && p.lower == p.upper)
        return (vr_wide){1, 0};
    double least = least_log_odds(a, b, p), most = -least_log_odds(b, a, vr_tails_flip(p));
    double exact = -40 - vr_log1p(a + b);
    if (least < fmax(exact, -FAR))
        return vr_wide_exp(least);
    if (-most < fmax(exact, -FAR))
        return vr_wide_exp(most);
    return vr_wide_of(vr_saddle_solve(probe_odds, a, b, p, guess(a, b, p, least, most)));
}

double vr_beta_quantile(double a, double b, vr_tails p)
{
    double odds = vr_odds_quantile(a, b, p).value;
    return odds <= 1 ? odds / (1 + odds) : 1 - 1 / (1 + odds);
}
