/* Numbers inside messages. */
#ifndef VR_TEXT_SHOW_H
#define VR_TEXT_SHOW_H

#include "variate.h"

typedef struct {
    char text[VR_NUMBER_ROOM];
} vr_shown;

/* For a %s: vr_show(x, 5).text. `digits` is as in vr_print_number. */
static inline vr_shown vr_show(double value, int digits)
{
    vr_shown shown;
    vr_print_number(shown.text, value, digits);
    return shown;
}

#endif
