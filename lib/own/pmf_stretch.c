/* Sums by the midpoint form of Euler-Maclaurin: the weights of the integers a to b - 1 add up to
 * the integral of f from a - 1/2 to b - 1/2, less the rise of f'/24. Where |(log f)'| < 0.002, the
 * next term is under 1e-10 of one weight. */
#include "math/ordinal.h"
#include "own/pmf_survey.h"

enum { N = VR_STRETCH_NODES };

/* Clenshaw's recurrence, with the constant term taken whole. */
static double series(const double c[N + 1], double t)
{
    double next = 0, after = 0;
    for (int k = N; k >= 1; k--) {
        double term = 2 * t * next + (c[k] - after);
        after = next;
        next = term;
    }
    return t * next + (c[0] - after);
}

/* The coefficients through values at the nodes, with the constant term doubled. */
static void transform(const double node[N], const double value[N], double c[N + 2])
{
    for (int i = 0; i < N; i++) {
        double now = 1, before = node[i];
        for (int k = 0; k < N; k++) {
            c[k] += value[i] * now * (2.0 / N);
            double next = 2 * node[i] * now - before;
            before = now;
            now = next;
        }
    }
}

bool vr_pmf_stretch_fit(const vr_formula *log_mass, vr_isa isa, double first, double count,
                        vr_pmf_stretch *stretch, double *log_total)
{
    double node[N], value[N], c[N + 2] = {0}, slope[N + 2] = {0}, half = count / 2;
    for (int i = 0; i < N; i++) {
        node[i] = vr_cospi((i + 0.5) / N);
        value[i] = first + (half * (node[i] + 1) - 0.5);
    }
    vr_formula_evaluate(log_mass, isa, value, 1, value, N);
    double scale = value[N / 2];
    for (int i = 0; i < N; i++)
        value[i] = vr_exp(value[i] - scale);
    transform(node, value, c);
    if (!(fabs(c[N - 1]) + fabs(c[N - 2]) < 2e-11 * c[0]))
        return false;

    for (int k = N - 1; k >= 1; k--)
        slope[k - 1] = slope[k + 1] + 2 * k * c[k];
    *stretch = (vr_pmf_stretch){count};
    for (int k = 1; k <= N; k++)
        stretch->sum[k] = (c[k - 1] - c[k + 1]) / (2 * k) - slope[k] / 24 / half / half;
    stretch->sum[0] = -series(stretch->sum, -1);
    double total = series(stretch->sum, 1);
    for (int k = 0; k <= N; k++) {
        stretch->sum[k] /= total;
        stretch->rate[k] = (k ? c[k] : c[k] / 2) / total;
    }
    *log_total = scale + vr_log(half * total);
    return true;
}

double vr_pmf_stretch_share(const vr_pmf_stretch *stretch, double count)
{
    if (count >= stretch->count)
        return 1;
    return vr_clamp(series(stretch->sum, 2 * (count / stretch->count) - 1), 0, 1);
}

/* Newton's method. The rate varies by at most e^2, and the error after a step is about its square.
 */
double vr_pmf_stretch_invert(const vr_pmf_stretch *stretch, double share)
{
    double t = 2 * share - 1;
    for (int round = 0; round < 20; round++) {
        double step = (series(stretch->sum, t) - share) / series(stretch->rate, t);
        t = vr_clamp(t - step, -1, 1);
        if (fabs(step) < 1e-8)
            break;
    }
    return vr_clamp(ceil((t + 1) / 2 * stretch->count) - 1, 0, stretch->count - 1);
}
