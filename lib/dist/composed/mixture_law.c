/* The functions of a mixture, from those of its parts. */
#include "dist/composed/mixture.h"

#include "base/sort.h"
#include "dist/dist.h"
#include "law/masses.h"

/* A formula of more parts would be too slow to bound. */
enum { FORMULA_PARTS = 16 };

/* Read through `self`, as a copy of the law need not be marked as catalogued. */
static const vr_mixture *parts_of(const vr_law *law)
{
    return ((const vr_dist_law *)law->self)->params.table;
}

static void log_pdf(const vr_law *law, const double *x, double *out, size_t n)
{
    const vr_mixture *mixture = parts_of(law);
    for (size_t i = 0; i < n; i++) {
        double sum = -INFINITY;
        for (const vr_mixture_part *p = mixture->parts; p < mixture->parts + mixture->count; p++)
            sum = vr_log_add(sum, p->log_weight + vr_law_log_pdf(p->law, x[i]));
        out[i] = sum;
    }
}

static vr_tails tails(const vr_law *law, double x)
{
    const vr_mixture *mixture = parts_of(law);
    vr_tails sum = {-INFINITY, -INFINITY};
    if (isnan(x))
        return (vr_tails){NAN, NAN};
    for (const vr_mixture_part *p = mixture->parts; p < mixture->parts + mixture->count; p++) {
        vr_tails part = p->law->tails(p->law, x);
        sum.lower = vr_log_add(sum.lower, p->log_weight + part.lower);
        sum.upper = vr_log_add(sum.upper, p->log_weight + part.upper);
    }
    return sum.lower < sum.upper ? vr_tails_of_lower(sum.lower) : vr_tails_of_upper(sum.upper);
}

/* The part's density, and 0 outside its support. */
static const vr_formula *density_of(vr_setup *setup, const vr_law *whole, const vr_law *part)
{
    const vr_dist_law *entry = vr_dist_of(part);
    const char *text = entry->dist->density, *x = part->discrete ? "k" : "x";
    vr_constant constants[VR_DIST_PARAMS + 3] = {{"leftend", part->support.low},
                                                 {"rightend", part->support.high}};
    for (size_t i = 0; i < VR_DIST_PARAMS && entry->dist->params[i].name; i++)
        constants[i + 2] = (vr_constant){entry->dist->params[i].name, entry->params.at[i]};
    if (part->support.low > whole->support.low)
        text = vr_setup_print(setup, "if(%s>=leftend,%s,0)", x, text);
    if (text && part->support.high < whole->support.high)
        text = vr_setup_print(setup, "if(%s<=rightend,%s,0)", x, text);
    return text ? vr_formula_parse(setup, (vr_arg){"components", text}, VR_IN_X, constants) : NULL;
}

static bool log_formula(const vr_law *law, vr_setup *setup, const vr_formula **formula)
{
    const vr_mixture *mixture = parts_of(law);
    const vr_formula *sum = vr_formula_constant(setup, 0);
    for (const vr_mixture_part *p = mixture->parts; p < mixture->parts + mixture->count; p++) {
        *formula = NULL;
        if (p->law->log_formula && !p->law->log_formula(p->law, setup, formula))
            return false;
        if (!*formula || vr_dist_of(p->law)->dist->prose) {
            *formula = NULL;
            return true;
        }
        sum = vr_formula_add(setup, sum, p->weight, density_of(setup, law, p->law));
    }
    *formula = vr_formula_log(setup, sum);
    return *formula;
}

static vr_moments moments(const vr_law *law, vr_watch *watch)
{
    const vr_mixture *mixture = parts_of(law);
    vr_moments part[VR_MIXTURE_PARTS];
    double mean = 0, second = 0, third = 0, fourth = 0;
    for (size_t i = 0; i < mixture->count; i++) {
        part[i] = vr_law_moments(mixture->parts[i].law, watch);
        mean += mixture->parts[i].weight * part[i].mean;
    }
    if (!isfinite(mean))
        return (vr_moments){mean, isnan(mean) ? NAN : INFINITY, NAN, NAN};
    for (size_t i = 0; i < mixture->count; i++) {
        double w = mixture->parts[i].weight, gap = part[i].mean - mean, v = part[i].variance;
        double lean = v == 0 ? 0 : part[i].skewness * v * sqrt(v);
        double peak = v == 0 ? 0 : (part[i].kurtosis + 3) * v * v;
        second += w * (v + gap * gap);
        third += w * (lean + gap * (3 * v + gap * gap));
        fourth += isinf(peak) ? peak : w * (peak + gap * (4 * lean + gap * (6 * v + gap * gap)));
    }
    return (vr_moments){mean, second, third / second / sqrt(second), fourth / second / second - 3};
}

static bool on_integers(const vr_law *law)
{
    for (size_t i = 0; i < law->atom_count; i++)
        if (law->atoms[i] != floor(law->atoms[i]))
            return false;
    return law->discrete;
}

static double values_in(const vr_law *law)
{
    if (law->atoms)
        return (double)law->atom_count;
    return law->discrete ? law->support.high - law->support.low + 1 : INFINITY;
}

/* Lists the `count` values that the parts take, once each and in order. */
static bool gather_atoms(vr_setup *setup, const vr_mixture *mixture, size_t count, vr_law *law)
{
    double *all = VR_NEW(setup, double, count), *atoms = VR_NEW(setup, double, count);
    if (!all || !atoms)
        return false;
    double *next = all;
    for (const vr_mixture_part *p = mixture->parts; p < mixture->parts + mixture->count; p++)
        for (size_t i = 0; i < (size_t)values_in(p->law); i++)
            *next++ = p->law->atoms ? p->law->atoms[i] : p->law->support.low + (double)i;
    const uint32_t *order = vr_sort_order(setup, all, count, vr_compare_numbers);
    for (size_t i = 0; order && i < count; i++)
        if (i == 0 || all[order[i]] > all[order[i - 1]])
            atoms[law->atom_count++] = all[order[i]];
    law->atoms = atoms;
    law->discrete = true;
    return order;
}

bool vr_mixture_wire(vr_setup *setup, const vr_mixture *mixture, vr_law *law)
{
    bool continuous = true, has_density = true, has_tails = true;
    double values = 0;
    law->discrete = true;
    law->support = mixture->parts[0].law->support;
    for (const vr_mixture_part *p = mixture->parts; p < mixture->parts + mixture->count; p++) {
        vr_interval range = p->law->support;
        law->support.low = range.low < law->support.low ? range.low : law->support.low;
        law->support.high = range.high > law->support.high ? range.high : law->support.high;
        law->discrete &= on_integers(p->law);
        continuous &= !p->law->discrete;
        has_density &= p->law->log_pdf != NULL;
        has_tails &= p->law->tails != NULL;
        values += values_in(p->law);
    }
    if (!law->discrete && values <= VR_MASSES_WORTHWHILE &&
        !gather_atoms(setup, mixture, (size_t)values, law))
        return false;
    law->log_pdf = has_density && (continuous || law->discrete) ? log_pdf : NULL;
    law->log_formula = law->log_pdf && mixture->count <= FORMULA_PARTS ? log_formula : NULL;
    law->tails = has_tails ? tails : NULL;
    law->quantile = has_tails ? vr_law_solve_quantile : NULL;
    law->moments = moments;
    return true;
}
