#include "plot/words.h"

#include "encode/utf8.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_ITEMS = 9 };

void caption_add(caption *c, const char *format, ...)
{
    size_t used = strlen(c->text), room = sizeof c->text - used;
    va_list args;
    va_start(args, format);
    int length = vsnprintf(c->text + used, room, format, args);
    va_end(args);
    if (length < 0 || (size_t)length < room)
        return;
    char *end = c->text + used;
    while (*end && utf8_width(end))
        end += utf8_width(end);
    *end = '\0';
}

phrase shown(double value, int digits)
{
    phrase p;
    vr_print_number(p.text, value, digits);
    return p;
}

phrase counted(uint64_t count, const char *noun)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%ju", (uintmax_t)count);
    phrase p = {0};
    size_t used = 0;
    for (int i = 0; i < length; i++) {
        if (i && (length - i) % 3 == 0)
            p.text[used++] = ',';
        p.text[used++] = digits[i];
    }
    if (noun)
        snprintf(p.text + used, sizeof p.text - used, " %s%s", noun, count == 1 ? "" : "s");
    return p;
}

/* A short number is as it was typed; a long one was computed, and is rounded. */
static phrase parameter(double value)
{
    phrase exact = shown(value, 0);
    return strlen(exact.text) <= 14 ? exact : shown(value, 5);
}

static void add_value(caption *c, const vr_field *field)
{
    if (field->kind == VR_NUMBER || field->kind == VR_TEXT) {
        caption_add(c, "%s", field->kind == VR_TEXT ? field->text : parameter(field->number).text);
        return;
    }
    size_t count = field->rows * field->columns;
    caption_add(c, "[");
    for (size_t i = 0; i < count && i < MOST_ITEMS; i++)
        caption_add(c, "%s%s",
                    !i                   ? ""
                    : i % field->columns ? ", "
                                         : "; ",
                    field->kind == VR_TEXT_LIST ? field->texts[i]
                                                : parameter(field->numbers[i]).text);
    caption_add(c, count > MOST_ITEMS ? ", …]" : "]");
}

static void add_fields(caption *c, const vr_field *fields, const char *before, const char *after)
{
    for (const vr_field *field = fields; field; field = field->next) {
        caption_add(c, "%s%s = ", field == fields ? before : ", ", field->name);
        add_value(c, field);
    }
    caption_add(c, "%s", fields ? after : "");
}

void caption_law(caption *c, const vr_description *law)
{
    const vr_field *first = law->law;
    bool named = first && !strcmp(first->name, "dist");
    if (named) {
        add_value(c, first);
        add_fields(c, law->params, "(", ")");
    }
    add_fields(c, named ? first->next : first, named ? ", " : "", "");
}

void caption_method(caption *c, const vr_description *law)
{
    caption_add(c, "%s", law->method);
    bool listed = law->options && !law->adaptive; /* a hull's points are better seen than read */
    add_fields(c, listed ? law->options : NULL, " (", ")");
}

void caption_test(caption *c, const vr_report *report, const char *name, const char *title)
{
    for (const vr_test *t = report->tests; t < report->tests + report->test_count; t++)
        if (!strcmp(t->name, name))
            caption_add(c, "%s = %s, p = %s (%s). ", title, shown(t->statistic, 3).text,
                        shown(t->p_value, 3).text, vr_verdict_name(t->verdict));
}
