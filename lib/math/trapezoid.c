#include "math/trapezoid.h"

#include "math/elementary.h"

enum { MOST_STEPS = 4000 };

double vr_log_trapezoid(vr_log_term *term, const void *data, double start, double step, double low)
{
    double top = term(data, start), sum = 1;
    if (!(top > -1e15)) /* the other terms are lost in this one's rounding */
        return top + vr_log(step);
    for (int side = -1; side <= 1; side += 2) {
        for (int k = 1; k < MOST_STEPS && start + side * k * step >= low; k++) {
            double next = term(data, start + side * k * step);
            if (!(next > top - 38))
                break;
            sum = next > top ? sum * vr_exp(top - next) + 1 : sum + vr_exp(next - top);
            top = fmax(top, next);
        }
    }
    return top + vr_log(sum * step);
}

typedef struct {
    vr_log_term *term;
    const void *data;
    double scale;
} half_line;

/* x = scale exp(s - e^-s), as in Takahasi and Mori (1974). */
static double mapped_term(const void *data, double s)
{
    const half_line *line = data;
    double pull = vr_exp(-s);
    return line->term(line->data, line->scale * vr_exp(s - pull)) + s - pull + vr_log1p(pull);
}

double vr_log_half_line(vr_log_term *term, const void *data, double scale)
{
    half_line line = {term, data, scale};
    return vr_log(scale) + vr_log_trapezoid(mapped_term, &line, 0.5, 0.125, -INFINITY);
}
