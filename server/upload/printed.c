/* A vector as R prints it, `[1] 0.2 0.7`, also with the console's prompts or knitr's marks. */
#include "upload/reader.h"

#include <stdlib.h>

/* The end of a position such as [12] at `at`, or NULL. */
static const char *skip_position(const char *at)
{
    if (*at != '[' || !is_digit(at[1]))
        return NULL;
    while (is_digit(*++at))
        continue;
    return *at == ']' ? at + 1 : NULL;
}

/* Where the line's position is, or NULL if it has none with a value after it. */
static const char *position_in(span line)
{
    const char *at = line.data + strspn(line.data, "#> \t"), *after = skip_position(at);
    if (!after || !is_blank(*after))
        return NULL;
    after += strspn(after, " \t");
    return *after && !is_one_of(*after, "\n[,]") ? at : NULL;
}

typedef struct {
    size_t vectors;
    size_t printed; /* values of the last vector */
    size_t longest;
    upload_note second; /* where the second vector starts */
} progress;

/* Writes the line's values as rows. */
static bool unwrap_line(reader *r, buffer *out, const char *at, size_t line, progress *p)
{
    for (at += strspn(at, " \t"); *at && *at != '\n'; at += strspn(at, " \t")) {
        const char *end = skip_position(at);
        if (end) {
            size_t position = strtoull(at + 1, NULL, 10);
            if (position != 1 && position != p->printed + 1)
                return reader_fail(r, line, NULL,
                                   "R's count [%zu] follows %zu values, so part of the output is "
                                   "missing or doubled; copy it again, or use write.csv",
                                   position, p->printed);
            if (position == 1 && ++p->vectors == 2)
                p->second = (upload_note){1, line, excerpt_of(line_at(at))};
            p->printed = position - 1;
            at = end;
            continue;
        }
        bool quoted = *at == '"';
        end = at + 1 + strcspn(at + 1, quoted ? "\"\n" : " \t\n[");
        buffer_add(out, at + quoted, (size_t)(end - at) - quoted);
        buffer_char(out, ROW_END);
        p->printed++;
        p->longest = p->printed > p->longest ? p->printed : p->longest;
        at = end + (quoted && *end == '"');
    }
    return true;
}

static bool is_printed(const char *text)
{
    for (span line = line_at(text); !position_in(line); line = line_at(line.data + line.size + 1))
        if (!line.data[line.size])
            return false;
    return true;
}

static bool is_continued(span line)
{
    const char *after = line.data + line.size;
    const char *position = position_in(line_at(after + strspn(after, " \t\n")));
    return position && strncmp(position, "[1]", 3) != 0;
}

/* Leaves out a short vector beside a long one, as `print(x); print(proposed)` gives. */
static bool unwrap_or_skip(reader *r, buffer *out, span line, size_t number, size_t longest,
                           progress *p)
{
    progress before = *p;
    size_t length = out->length;
    const char *position = position_in(line);
    if (!unwrap_line(r, out, position, number, p))
        return false;
    bool whole = !strncmp(position, "[1]", 3) && p->vectors == before.vectors + 1;
    if (whole && is_aside(p->printed, longest) && !is_continued(line)) {
        reader_note(r, NOTE_ASIDE, number, line);
        out->length = length;
        *p = before;
    }
    return true;
}

/* `longest` is the length of the longest vector, or 0 while that is unknown. */
static bool unwrap(reader *r, buffer *out, size_t longest, progress *p)
{
    size_t number = 1;
    *p = (progress){0};
    out->length = 0;
    for (span line = line_at(r->text.data);; line = line_at(line.data + line.size + 1), number++) {
        const char *position = position_in(line);
        span rest = span_trimmed(line);
        if (!reader_step(r) || (position && !unwrap_or_skip(r, out, line, number, longest, p)))
            return false;
        if (!position && rest.size &&
            number_readings((span){rest.data, strcspn(rest.data, " \t\n")}))
            return reader_fail(r, number, NULL,
                               "\"%s\" lacks the [k] that starts each line of R's output; copy "
                               "whole lines, or use write.csv",
                               excerpt_of(rest).text);
        if (!position && rest.size) {
            buffer_char(out, REMARK);
            buffer_add(out, rest.data, rest.size);
        }
        buffer_char(out, line.data[line.size]);
        if (!line.data[line.size])
            return !out->failed || reader_out_of_memory(r);
    }
}

bool reader_unwrap_printed(reader *r)
{
    if (!is_printed(r->text.data))
        return true;
    r->delimiter = CELL_END;
    r->options.header = HEADER_NO;
    r->result->form = "r-output";
    buffer rows = {0};
    progress p;
    bool done = unwrap(r, &rows, 0, &p) && (p.vectors == 1 || unwrap(r, &rows, p.longest, &p));
    if (p.longest > 1)
        r->result->notes[NOTE_JOINED] = p.second;
    buffer_free(&r->text);
    r->text = rows;
    return done;
}
