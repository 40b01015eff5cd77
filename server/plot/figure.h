/* A plot's frame, and marks placed by their data. A kind of plot sets the axes, the legend and the
 * words, calls figure_open, draws, and calls figure_close. */
#ifndef SERVER_PLOT_FIGURE_H
#define SERVER_PLOT_FIGURE_H

#include "plot/axis.h"
#include "plot/style.h"
#include "plot/words.h"

enum { MAX_KEYS = 8 };

typedef struct {
    series series;
    char label[64];
} legend_key;

typedef struct {
    buffer *out;
    theme theme;
    svg_point size; /* in pixels */
    caption title;
    caption subject; /* what kind of plot it is, and of how much */
    caption source;  /* the method and the seed */
    caption notes;   /* sentences, each with a space after it */
    axis x, y;
    bool same_scale; /* a unit is as long on both axes */
    legend_key keys[MAX_KEYS];
    size_t key_count;
    svg_box area; /* figure_open sets it */
} figure;

void figure_key(figure *f, series s, const char *format, ...) PRINTF_LIKE(3);

/* Says how many of the marks, called `what`, are beyond the axes, if any are. */
void figure_note_hidden(figure *f, size_t hidden, const char *what);

void figure_open(figure *f);
void figure_close(figure *f);

svg_point figure_place(const figure *f, double x, double y);
bool figure_shows(const figure *f, double x, double y);

/* Opens the group of a series; svg_group_end closes it. */
style figure_series(figure *f, series s, size_t crowd);

/* A dot, ring or cross, unless it is beyond the axes. */
void figure_mark(figure *f, const style *look, double x, double y);

/* A whole series. A NaN breaks the line. As `steps`, each y holds until the next x. */
void figure_curve(figure *f, series s, const double *x, const double *y, size_t count, bool steps);

#endif
