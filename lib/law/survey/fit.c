/* Fitting a patch from the density's values: a polynomial, or a power at a pole or in a tail. */
#include "kernel/map.h"
#include "law/survey/surveyor.h"
#include "math/elementary.h"

enum { N = VR_CELL_NODES };

#define TOLERANCE 3e-12

/* Whether the formula has no value at x even on paper. A NaN that comes of overflow, or of a
 * difference rounded below 0, still has an enclosure. */
static bool is_undefined(vr_surveyor *s, double x)
{
    if (!isnan(vr_formula_at(s->log_density, &x)))
        return false;
    vr_interval range = vr_surveyor_enclose(s, x, x).range;
    return range.low > range.high;
}

/* The log density at the nodes. A lone point where it is NaN or infinite counts as a zero. */
static bool evaluate(vr_surveyor *s, const double *x, double *log_f)
{
    vr_formula_evaluate(s->log_density, s->setup->isa, x, 1, log_f, N);
    s->work += 3;
    double pole = NAN;
    for (int i = 0; i < N; i++) {
        if (log_f[i] < INFINITY)
            continue;
        double beside = x[i] + 1e-6 * (x[N - 1 - i] - x[i]);
        if (isnan(log_f[i]) && is_undefined(s, x[i]) && beside != x[i] && is_undefined(s, beside))
            return vr_surveyor_refuse_undefined(s, x[i]);
        if (log_f[i] == INFINITY && vr_surveyor_enclose(s, x[i], x[i]).range.low > 1e300) {
            if (fabs(x[i] - pole) > 0)
                return vr_surveyor_refuse_divergent(s, x[i], true);
            pole = x[i];
        }
        log_f[i] = -INFINITY;
    }
    return true;
}

static double largest(const double *values)
{
    double top = values[0];
    for (int i = 1; i < N; i++)
        top = values[i] > top ? values[i] : top;
    return top;
}

/* A wide patch is only sounded, at nodes spread evenly in log |x|, to tell how much it matters. */
static bool sound(vr_surveyor *s, vr_patch *p)
{
    double from = vr_log(fabs(p->cell.low)), span = vr_log(fabs(p->cell.high)) - from;
    double log_x[N], x[N], log_f[N];
    for (int i = 0; i < N; i++)
        log_x[i] = from + 0.5 * span * (1 + s->basis.nodes[i]);
    vr_kernel_exp[s->setup->isa](x, log_x, N);
    for (int i = 0; i < N; i++)
        x[i] = copysign(x[i], p->cell.low);
    if (!evaluate(s, x, log_f))
        return false;
    p->top = largest(log_f);
    for (int i = 0; i < N; i++)
        log_f[i] += log_x[i];
    p->cell.log_mass = p->log_error = largest(log_f);
    return true;
}

static vr_interval climb_of(const vr_chebyshev *basis, const double *log_f)
{
    vr_interval climb = {INFINITY, -INFINITY};
    for (int i = 1; i < N; i++) {
        double slope = 2 * (log_f[i] - log_f[i - 1]) / (basis->nodes[i] - basis->nodes[i - 1]);
        if (!isfinite(slope))
            return (vr_interval){INFINITY, -INFINITY};
        climb.low = slope < climb.low ? slope : climb.low;
        climb.high = slope > climb.high ? slope : climb.high;
    }
    return climb;
}

static bool is_wavy(const double *y)
{
    int turns = 0;
    for (int i = 2; i < N; i++)
        turns += (y[i] - y[i - 1]) * (y[i - 1] - y[i - 2]) < -1e-6;
    return turns > 2;
}

/* A bound on the rounding error of the log density near x. At one double there may be none. */
static double noise_at(vr_surveyor *s, double x)
{
    double noise = 0;
    for (int i = 0; i < 2; i++, x = vr_ordinal_step(x, 1)) {
        vr_interval range = vr_surveyor_enclose(s, x, x).range;
        noise = range.high - range.low > noise ? range.high - range.low : noise;
    }
    return noise;
}

/* A cut gains a factor of thousands on a smooth density, and nothing on rounding noise. */
static bool is_fitted(vr_surveyor *s, const vr_patch *p, double middle)
{
    if (p->misfit <= TOLERANCE)
        return true;
    if (p->misfit > 1e-3)
        return false;
    if (p->misfit <= 0x1p-53 * fabs(p->top))
        return true;
    return 16 * p->misfit > p->parent_misfit && 8 * p->misfit <= noise_at(s, middle);
}

bool vr_patch_fit(vr_surveyor *s, vr_patch *p)
{
    vr_cell *cell = &p->cell;
    double width = cell->high - cell->low, x[N], log_f[N], error;
    cell->kind = VR_CELL_FLAT;
    p->log_width = vr_log(width);
    p->misfit = INFINITY;
    p->fitted = p->steep = p->wavy = p->searched = false;
    p->climb = (vr_interval){INFINITY, -INFINITY};
    if (vr_cell_is_wide(cell))
        return sound(s, p);

    for (int i = 0; i < N; i++)
        x[i] = cell->low + 0.5 * width * (1 + s->basis.nodes[i]);
    if (!evaluate(s, x, log_f))
        return false;
    cell->log_mass = p->log_error = p->top = largest(log_f);
    if (p->top == -INFINITY)
        return true;
    p->climb = climb_of(&s->basis, log_f);
    for (int i = 0; i < N; i++)
        log_f[i] -= p->top;
    vr_kernel_exp[s->setup->isa](cell->series, log_f, N);
    p->wavy = is_wavy(cell->series);

    /* In a narrow cell far from 0, rounding the nodes to doubles moves them noticeably. */
    double coarseness = vr_cell_grain(cell) / width;
    if (coarseness > 1e-13 && coarseness < 1.0 / 60) {
        for (int i = 0; i < N; i++)
            x[i] = 2 * (x[i] - cell->low) / width - 1;
        vr_chebyshev_realign(&s->basis, x, cell->series);
    }
    double mean = vr_chebyshev_mean(&s->basis, cell->series, &error);
    p->misfit = error / mean;
    cell->log_mass += p->log_width + vr_log(mean);
    p->log_error += p->log_width + vr_log(error);
    p->fitted = is_fitted(s, p, cell->low + 0.5 * width);
    if (p->misfit >= 0 && p->misfit <= 1e-3) {
        cell->kind = VR_CELL_SERIES;
        s->reference = cell->log_mass > s->reference ? cell->log_mass : s->reference;
    }
    return true;
}

/* A power law through three points, whose distances from the origin fall by `ratio`. */
typedef struct {
    double exponent;  /* of the mass, from the first two points */
    double drift;     /* from that to the exponent of the last two */
    double log_level; /* of distance times density, at the first point */
    double last;      /* the last point */
} power_fit;

static power_fit fit_power(vr_surveyor *s, double origin, double x, double ratio)
{
    double at[3] = {x, origin + (x - origin) * ratio, origin + (x - origin) * ratio * ratio};
    double level[3], log_distance[3];
    vr_formula_evaluate(s->log_density, s->setup->isa, at, 1, level, 3);
    for (int i = 0; i < 3; i++) {
        log_distance[i] = vr_log(fabs(at[i] - origin));
        level[i] += log_distance[i];
    }
    double first = (level[0] - level[1]) / (log_distance[0] - log_distance[1]);
    double second = (level[1] - level[2]) / (log_distance[1] - log_distance[2]);
    return (power_fit){first, fabs(second - first), level[0], at[2]};
}

/* The drift is carried over the 1 / exponent e-folds in which the mass lies. */
static double power_log_error(power_fit fit, double ratio)
{
    double size = fabs(fit.exponent), steps = -1 / (size * vr_log(ratio));
    return fit.log_level + vr_log(fit.drift * (steps > 1 ? steps : 1) / (size * size));
}

static void make_power(vr_patch *p, power_fit fit, double ratio, double origin, bool at_high)
{
    vr_cell *cell = &p->cell;
    cell->kind = VR_CELL_POWER;
    cell->power.origin = origin;
    cell->power.reach = fabs((at_high ? cell->low : cell->high) - origin);
    cell->power.exponent = fit.exponent;
    cell->power.at_high = at_high;
    cell->log_mass = fit.log_level - vr_log(fabs(fit.exponent));
    p->log_error = power_log_error(fit, ratio);
    p->open = false;
}

/* An exponent below this cannot be told from 0, at which the integral diverges. */
#define LEAST_EXPONENT 1e-9

bool vr_patch_fit_tail(vr_surveyor *s, vr_patch *p)
{
    bool upper = p->cell.high > 0;
    double x = upper ? p->cell.low : p->cell.high, other = upper ? s->bounds.low : s->bounds.high;
    double ratio = other / x > 0x1p-200 ? sqrt(sqrt(other / x)) : 0x1p-100;
    power_fit fit = fit_power(s, 0, x, ratio);
    if (fit.log_level == INFINITY
            ? vr_surveyor_enclose(s, x, x).range.low > 1e300
            : isfinite(fit.log_level) && fit.exponent > -LEAST_EXPONENT && isfinite(fit.exponent))
        return vr_surveyor_refuse_divergent(s, copysign(INFINITY, x), true);
    if (isfinite(fit.log_level) && isfinite(fit.drift)) {
        make_power(p, fit, ratio, 0, upper);
        return true;
    }
    vr_interval range = vr_surveyor_enclose(s, x, x).range;
    p->cell.kind = range.high == -INFINITY ? VR_CELL_ZERO : VR_CELL_FLAT;
    p->cell.log_mass = p->log_error = -INFINITY;
    return true;
}

bool vr_patch_check_origin(vr_surveyor *s, const vr_patch *p)
{
    if (p->cell.low != 0 && p->cell.high != 0)
        return true;
    double x = copysign(VR_SURVEY_NEAR, p->cell.low + p->cell.high);
    if (!(vr_formula_at(s->log_density, &x) > 0))
        return true;
    power_fit fit = fit_power(s, 0, x, 0.25);
    return !(fit.exponent < -1 && isfinite(fit.exponent)) ||
           vr_surveyor_refuse_divergent(s, 0, true);
}

/* Doubles come no closer to a pole than their spacing, and there may be much mass in between. The
 * power takes over once it is exact enough, or rounding hides its drift, or the doubles run out. */
bool vr_patch_fit_pole(vr_surveyor *s, vr_patch *p)
{
    const double ratio = 0.25, *values = p->cell.series;
    double width = p->cell.high - p->cell.low;
    if (p->fitted || p->misfit == INFINITY)
        return true;
    bool at_high = values[N - 1] > values[0];
    double pole = at_high ? p->cell.high : p->cell.low;
    bool last = pole == 0 ? width <= VR_SURVEY_NEAR : width <= 0x1p-43 * fabs(pole);
    if (!p->sharp[at_high] || !(last || width <= 0x1p-22 * fabs(pole)))
        return true;
    power_fit fit = fit_power(s, pole, at_high ? p->cell.low : p->cell.high, ratio);
    if (!(fit.exponent < 1 && fit.drift < 0.1 * (1 - fit.exponent)))
        return true;
    if (fit.exponent < LEAST_EXPONENT)
        return !last || vr_surveyor_refuse_divergent(s, pole, true);
    if (last || power_log_error(fit, ratio) < s->reference - 30 ||
        16 * fit.drift <= noise_at(s, fit.last))
        make_power(p, fit, ratio, pole, at_high);
    return true;
}
