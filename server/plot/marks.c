/* What is drawn between a figure's axes. */
#include "plot/figure.h"

#define ROOMY_AREA 1e5

svg_point figure_place(const figure *f, double x, double y)
{
    const svg_box *a = &f->area;
    return (svg_point){a->left + range_share(f->x.range, x) * (a->right - a->left),
                       a->bottom - range_share(f->y.range, y) * (a->bottom - a->top)};
}

bool figure_shows(const figure *f, double x, double y)
{
    return range_holds(f->x.range, x) && range_holds(f->y.range, y);
}

style figure_series(figure *f, series s, size_t crowd)
{
    /* Fewer marks crowd a small plot. */
    double room = (f->area.right - f->area.left) * (f->area.bottom - f->area.top);
    style look = style_of(f->theme, s, (size_t)((double)crowd * fmax(1, ROOMY_AREA / room)));
    svg_group(f->out, look.name, look.paint);
    return look;
}

void figure_mark(figure *f, const style *look, double x, double y)
{
    if (figure_shows(f, x, y))
        style_mark(f->out, look, figure_place(f, x, y));
}

void figure_curve(figure *f, series s, const double *x, const double *y, size_t count, bool steps)
{
    const double bleed = 2; /* so that a line along an axis keeps its width */
    const svg_box *a = &f->area;
    svg_clip(f->out,
             (svg_box){a->left - bleed, a->top - bleed, a->right + bleed, a->bottom + bleed});
    figure_series(f, s, 0);
    svg_path(f->out);
    bool joined = false;
    for (size_t i = 0; i < count; i++) {
        bool known = !isnan(x[i]) && !isnan(y[i]);
        bool level = steps && joined && i + 1 < count && y[i] == y[i - 1];
        if (known && !level && steps && joined)
            svg_step(f->out, 'L', figure_place(f, x[i], y[i - 1]));
        if (known && !level)
            svg_step(f->out, joined ? 'L' : 'M', figure_place(f, x[i], y[i]));
        joined = known;
    }
    svg_path_end(f->out);
    svg_group_end(f->out);
    svg_group_end(f->out);
}
