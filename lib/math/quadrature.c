/* Globally adaptive Gauss-Kronrod quadrature, after QAG and QAGP of QUADPACK (Piessens and others,
 * 1983): always cut the panel with the largest error. */
#include "math/quadrature.h"

#include "math/elementary.h"

/* From tools/kronrod.py. */
const double vr_kronrod_nodes[VR_KRONROD] = {
    -0.9914553711208126, -0.9491079123427585, -0.8648644233597691,  -0.7415311855993945,
    -0.5860872354676911, -0.4058451513773972, -0.20778495500789848, 0.0,
    0.20778495500789848, 0.4058451513773972,  0.5860872354676911,   0.7415311855993945,
    0.8648644233597691,  0.9491079123427585,  0.9914553711208126};
const double vr_kronrod_weights[VR_KRONROD] = {
    0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592,
    0.1690047266392679,   0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
    0.20443294007529889,  0.19035057806478542, 0.1690047266392679,  0.14065325971552592,
    0.10479001032225019,  0.06309209262997856, 0.022935322010529224};
static const double gauss_weights[VR_KRONROD] = {0.0, 0.1294849661688697, 0.0, 0.27970539148927664,
                                                 0.0, 0.3818300505051189, 0.0, 0.4179591836734694,
                                                 0.0, 0.3818300505051189, 0.0, 0.27970539148927664,
                                                 0.0, 0.1294849661688697, 0.0};

/* A panel of a tail holds t in (0, 1), where x = origin + step * expm1(t / (1 - t)). That turns a
 * power tail into an exponential one. */
typedef struct {
    double low, high, value, error;
    signed char tail; /* -1, 0 or 1 */
    signed char run;  /* how many cuts in a row kept its low (negative) or high (positive) end */
} panel;

typedef struct {
    vr_integrand *f;
    const void *data;
    double origin[2], step[2]; /* of the lower and the upper tail */
    panel panels[VR_QUADRATURE_PANELS];
    size_t count;
    double lost; /* a guess at what lies past the range of doubles */
} quadrature;

void vr_kronrod_place(double low, double high, double *x)
{
    double half = 0.5 * high - 0.5 * low, middle = 0.5 * low + 0.5 * high;
    for (size_t i = 0; i < VR_KRONROD; i++)
        x[i] = middle + half * vr_kronrod_nodes[i];
}

vr_integral vr_kronrod_sum(const double *values, double width)
{
    double kronrod = 0, gauss = 0;
    for (size_t i = 0; i < VR_KRONROD; i++) {
        kronrod += vr_kronrod_weights[i] * values[i];
        gauss += gauss_weights[i] * values[i];
    }
    double half = 0.5 * width;
    return (vr_integral){kronrod * half, fabs(kronrod - gauss) * half, isfinite(kronrod * half)};
}

/* Writes a panel's points and dx/dt at each, which is 0 past the range of doubles. */
static void place(const quadrature *q, const panel *p, double *x, double *slope)
{
    vr_kronrod_place(p->low, p->high, x);
    for (size_t i = 0; i < VR_KRONROD; i++) {
        slope[i] = 1;
        if (!p->tail)
            continue;
        double origin = q->origin[p->tail > 0], step = q->step[p->tail > 0];
        double rest = 1 - x[i], grown = vr_expm1(x[i] / rest);
        x[i] = origin + p->tail * step * grown;
        slope[i] = step * (grown + 1) / (rest * rest);
        if (!isfinite(x[i]) || !isfinite(slope[i])) {
            x[i] = origin + p->tail * step;
            slope[i] = 0;
        }
    }
}

/* Applies the rule to one or two panels, in one call of the integrand. */
static void measure(quadrature *q, panel *p, size_t count)
{
    double x[2 * VR_KRONROD] = {0}, slope[2 * VR_KRONROD], y[2 * VR_KRONROD];
    for (size_t k = 0; k < count; k++)
        place(q, &p[k], x + k * VR_KRONROD, slope + k * VR_KRONROD);
    q->f(q->data, x, y, count * VR_KRONROD);
    for (size_t k = 0; k < count; k++) {
        for (size_t i = k * VR_KRONROD; i < (k + 1) * VR_KRONROD; i++) {
            if (p[k].tail && fabs(x[i]) > 1e290 && fabs(x[i] * y[i]) > q->lost)
                q->lost = fabs(x[i] * y[i]);
            y[i] = slope[i] == 0 ? 0 : y[i] * slope[i];
        }
        vr_integral sum = vr_kronrod_sum(y + k * VR_KRONROD, p[k].high - p[k].low);
        p[k].value = sum.value;
        p[k].error = sum.error;
    }
}

static void add(quadrature *q, double low, double high, signed char tail)
{
    if (!(low < high) || q->count == VR_QUADRATURE_PANELS)
        return;
    q->panels[q->count] = (panel){.low = low, .high = high, .tail = tail};
    measure(q, &q->panels[q->count++], 1);
}

static void add_tail(quadrature *q, signed char tail, double origin, double gap)
{
    q->origin[tail > 0] = origin;
    q->step[tail > 0] = gap > 0 && isfinite(gap) ? gap : 1;
    add(q, 0, 0.5, tail);
    add(q, 0.5, 0.75, tail);
    add(q, 0.75, 1, tail);
}

static void lay_out(quadrature *q, const double *points, size_t count)
{
    for (size_t i = 0; i + 1 < count; i++) {
        double low = points[i], high = points[i + 1];
        if (!(low < high))
            continue;
        if (isinf(low))
            add_tail(q, -1, isinf(high) ? 0 : high, i + 2 < count ? points[i + 2] - high : 1);
        if (isinf(high))
            add_tail(q, 1, isinf(low) ? 0 : low, i > 0 ? low - points[i - 1] : 1);
        if (isfinite(low) && isfinite(high))
            add(q, low, high, 0);
    }
}

/* Cuts a panel in two; false if the parts' nodes would not be distinct. Cuts that keep closing in
 * on one end have found a pole, and take longer strides towards it. */
static bool cut(quadrature *q, panel *p)
{
    double share = p->run <= -4 ? 0.2 : p->run >= 4 ? 0.8 : 0.5;
    double at = (1 - share) * p->low + share * p->high;
    if (p->high - p->low <= 0x1p-41 * fabs(at) + 0x1p-1000)
        return false;
    panel parts[2] = {{.low = p->low, .high = at, .tail = p->tail, .run = -1},
                      {.low = at, .high = p->high, .tail = p->tail, .run = 1}};
    if (p->run != 0)
        parts[p->run > 0].run = (signed char)(p->run + (p->run < 0 ? -(p->run > -4) : p->run < 4));
    measure(q, parts, 2);
    *p = parts[0];
    q->panels[q->count++] = parts[1];
    return true;
}

vr_integral vr_integrate(vr_integrand *f, const void *data, const double *points, size_t count,
                         double relative, double absolute)
{
    quadrature q;
    q.f = f;
    q.data = data;
    q.count = 0;
    q.lost = 0;
    lay_out(&q, points, count);
    double stuck = 0; /* the error of panels too narrow to cut */
    for (;;) {
        vr_integral sum = {0};
        double size = 0;
        panel *worst = q.panels;
        for (panel *p = q.panels; p < q.panels + q.count; p++) {
            sum.value += p->value;
            sum.error += p->error;
            size += fabs(p->value);
            worst = p->error > worst->error ? p : worst;
        }
        double tolerance = relative * size > absolute ? relative * size : absolute;
        bool spent =
            q.count == 0 || q.count == VR_QUADRATURE_PANELS || sum.error <= 0.01 * (stuck + q.lost);
        sum.error += stuck + q.lost;
        sum.converged = isfinite(sum.value) && sum.error <= tolerance;
        if (sum.converged || spent || !isfinite(sum.value) || !isfinite(sum.error))
            return sum;
        if (!cut(&q, worst)) {
            stuck += worst->error;
            worst->error = 0;
        }
    }
}
