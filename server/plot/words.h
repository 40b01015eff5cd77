/* Numbers and requests in words, for titles, legends and notes. */
#ifndef SERVER_PLOT_WORDS_H
#define SERVER_PLOT_WORDS_H

#include "encode/buffer.h"
#include "variate.h"

/* Text that is cut when it is full. Zeroed, it is empty. */
typedef struct {
    char text[512];
} caption;

void caption_add(caption *c, const char *format, ...) PRINTF_LIKE(2);

/* As in "gamma(shape = 2, rate = 1), lower = 3". */
void caption_law(caption *c, const vr_description *law);

/* As in "rejection (proposal = cauchy(0,1))". */
void caption_method(caption *c, const vr_description *law);

/* The statistic, p-value and verdict of the test called `name`, if the report has it. */
void caption_test(caption *c, const vr_report *report, const char *name, const char *title);

typedef struct {
    char text[64];
} phrase;

phrase shown(double value, int digits);

/* As in "1 sample" and "10,000 samples"; just the number if `noun` is NULL. */
phrase counted(uint64_t count, const char *noun);

#endif
