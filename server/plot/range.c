#include "plot/range.h"

#include <float.h>
#include <stdlib.h>

enum { LOWEST, P05, P10, P25, MEDIAN, P75, P90, P95, HIGHEST, LEVEL_COUNT };

static const double LEVELS[LEVEL_COUNT] = {0.0005, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.9995};

static double clamped(double x)
{
    return isinf(x) ? copysign(DBL_MAX, x) : x + 0.0;
}

range range_with(range r, double x)
{
    if (!isfinite(x))
        return r;
    return (range){x < r.low ? x + 0.0 : r.low, x > r.high ? x + 0.0 : r.high};
}

range range_join(range a, range b)
{
    return range_with(range_with(a, b.low), b.high);
}

double range_share(range r, double x)
{
    double scale = isinf(r.high - r.low) || isinf(x - r.low) ? 0.5 : 1;
    return (x * scale - r.low * scale) / (r.high * scale - r.low * scale);
}

double range_at(range r, double share)
{
    if (share == 1)
        return r.high;
    if (isinf(r.high - r.low))
        return clamped(2 * (r.low / 2 + share * (r.high / 2 - r.low / 2)));
    return clamped(r.low + share * (r.high - r.low));
}

range range_pad(range r, double share)
{
    if (!(r.low <= r.high))
        return (range){0, 1};
    double size = fmax(fabs(r.low), fabs(r.high));
    double least = fmax(size * 0x1p-47, 1e-320);
    if (r.low == r.high)
        least = size == 0 || (size > 1e-3 && size < 1e6) ? 1 : fmax(size / 10, least);
    if (r.high - r.low < least)
        r = (range){clamped(r.low - least), clamped(r.high + least)};
    return (range){range_at(r, -share), range_at(r, 1 + share)};
}

range range_from_zero(double top)
{
    return (range){0, top > 0 ? clamped(fmax(1.06 * top, 1e-320)) : 1};
}

static int compare(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

size_t sort_finite(double *values, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i]))
            values[kept++] = values[i] + 0.0; /* with one zero, ties are identical */
    if (kept)
        qsort(values, kept, sizeof *values, compare);
    return kept;
}

/* The end on one side (-1 or 1): the extreme, unless that is far beyond the quartile and no second
 * mode. A normal sample is never cut, and a Cauchy one at about 7. */
static double reach(const double q[LEVEL_COUNT], int side)
{
    double far[HIGHEST - MEDIAN + 1];
    for (int step = 0; step <= HIGHEST - MEDIAN; step++)
        far[step] = fabs(q[MEDIAN + side * step] / 2 - q[MEDIAN] / 2);
    double cut = fmax(far[P75 - MEDIAN] + 3 * (q[P75] / 2 - q[P25] / 2), far[P90 - MEDIAN]);
    if (cut == 0 || far[HIGHEST - MEDIAN] <= fmax(1.3 * cut, 1.5 * far[P95 - MEDIAN]))
        return q[side < 0 ? LOWEST : HIGHEST];
    return clamped(2 * (q[MEDIAN] / 2 + side * cut));
}

range bulk_of_values(double *values, size_t count)
{
    count = sort_finite(values, count);
    if (!count)
        return RANGE_EMPTY;
    double q[LEVEL_COUNT];
    for (size_t i = 0; i < LEVEL_COUNT; i++)
        q[i] = values[(size_t)(LEVELS[i] * (double)count)];
    q[LOWEST] = values[0];
    q[HIGHEST] = values[count - 1];
    return (range){reach(q, -1), reach(q, 1)};
}

range bulk_of_summary(const vr_summary *summary)
{
    double q[LEVEL_COUNT];
    for (size_t i = 0; i < LEVEL_COUNT; i++)
        q[i] = vr_summary_quantile(summary, LEVELS[i]);
    return isnan(q[MEDIAN]) ? RANGE_EMPTY : (range){reach(q, -1), reach(q, 1)};
}

bool bulk_of_law(const vr_sampler *sampler, const vr_settings *settings, range *bulk,
                 vr_error *error)
{
    *bulk = RANGE_EMPTY;
    if (!vr_sampler_has(sampler, VR_QUANTILE))
        return true;
    double q[LEVEL_COUNT];
    if (!vr_sampler_evaluate(sampler, VR_QUANTILE, LEVELS, q, LEVEL_COUNT, settings, error))
        return false;
    for (size_t i = 0; i < LEVEL_COUNT; i++)
        q[i] = clamped(q[i]);
    *bulk = range_with(range_with(*bulk, reach(q, -1)), reach(q, 1));
    if (!(bulk->low < bulk->high))
        return true;
    const vr_description *law = vr_sampler_describe(sampler);
    range near = range_pad(*bulk, 0.15);
    if (range_holds(near, law->lower))
        *bulk = range_with(*bulk, law->lower);
    if (range_holds(near, law->upper))
        *bulk = range_with(*bulk, law->upper);
    return true;
}
