#include "math/saddle.h"

#include <float.h>

double vr_deviance(double k, double m, double gap)
{
    if (gap >= -0.5 * k && gap <= k)
        return -k * vr_log1pmx(gap / k);
    double ratio = m / k;
    return gap - k * (isnormal(ratio) ? vr_log(ratio) : vr_log(m) - vr_log(k));
}

double vr_beta_drift(double a, double b, double x, double y)
{
    double sum = a + b, lost = a > b ? b - (sum - a) : a - (sum - b);
    return x <= y ? fma(-sum, x, a) - lost * x : fma(sum, y, -b) + lost * y;
}

enum { TERMS = 32 };

/* Temme's uniform expansion (Special Functions, 1996, 11.3.3), with its coefficients found as
 * needed. With x = p + p q w and the deviance written as size s^2 / 2, the density of s is normal
 * times s/w, and w w' = s (1 + (q - p) w - p q w^2) gives the series of w. Each power of s then
 * integrates to a moment of the normal tail. */
vr_tails vr_saddle_tails(vr_saddle at)
{
    double p = at.share, q = 1 - p, z = sqrt(2 * at.deviance);
    double unit = (at.drift > 0 ? -1 : 1) / sqrt(at.size);
    double w[TERMS] = {1}, square[TERMS] = {1}, inverse[TERMS] = {1}; /* of w/s */
    double before = 0, moment = sqrt(VR_PI / 2) * vr_erfcx(sqrt(at.deviance));
    double sum = moment, z_power = 1, unit_power = 1, last = 1;
    for (int k = 1; k < TERMS; k++) {
        square[k] = 2 * ((q - p) * w[k - 1] - (k > 1 ? p * q * square[k - 2] : 0)) / (k + 2);
        double cross = 0, known = 0;
        for (int j = 1; j < k; j++) {
            cross += w[j] * w[k - j];
            known += w[j] * inverse[k - j];
        }
        w[k] = (square[k] - cross) / 2;
        inverse[k] = -known - w[k];

        double next = z_power + (k - 1) * before;
        before = moment;
        moment = next;
        z_power *= z;
        unit_power *= unit;
        double term = inverse[k] * unit_power * moment;
        sum += term;
        if (fabs(term) + fabs(last) < 0x1p-54 * sum)
            break;
        last = term;
    }
    double tail = vr_log(sum) + at.correction - VR_LOG_SQRT_2PI - at.deviance;
    return at.drift > 0 ? vr_tails_of_lower(tail) : vr_tails_of_upper(tail);
}

/* The step in log x that takes the smaller tail's log to its target. */
static double halley_step(vr_probe at, bool lower, double miss)
{
    double tail = lower ? at.tails.lower : at.tails.upper;
    /* Far out, kernel - tail cancels, but the tail falls as the density does. */
    if (tail < -1e8)
        return -miss / at.drift;
    double slope = (lower ? 1 : -1) * vr_exp(at.kernel - tail), step = -miss / slope;
    double bend = 0.5 * step * (at.drift - slope);
    return fabs(bend) < 0.5 ? step / (1 + bend)
           : bend > 0       ? step * vr_log1p(2 * bend) / (2 * bend)
                            : step;
}

double vr_saddle_solve(vr_prober *probe, double a, double b, vr_tails p, double guess)
{
    bool lower = p.lower < p.upper;
    double low = DBL_TRUE_MIN, high = DBL_MAX, x = guess > low ? fmin(guess, high) : low;
    for (int i = 0; i < 100; i++) {
        vr_probe at = probe(a, b, x);
        double miss = lower ? at.tails.lower - p.lower : at.tails.upper - p.upper;
        *((miss < 0) == lower ? &low : &high) = x;
        double step = halley_step(at, lower, miss);
        double next = fabs(step) < 0.5 ? x + x * vr_expm1(step) : x * vr_exp(step);
        if (fabs(step) < 0x1p-51 || (fabs(step) < 1e-5 && fabs(miss) < 1e-5))
            return next;
        /* After a dozen steps, every other one bisects, so that the bracket must close. */
        if (!(next > low && next < high) || (i > 12 && i % 2))
            next = sqrt(low) * sqrt(high);
        if (!(next > low && next < high))
            return high;
        x = next;
    }
    return x;
}
