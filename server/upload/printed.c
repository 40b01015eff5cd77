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

/* Writes the line's values as rows. *printed counts those of the vector so far. */
static bool unwrap_line(reader *r, buffer *out, const char *at, size_t line, size_t *printed)
{
    for (at += strspn(at, " \t"); *at && *at != '\n'; at += strspn(at, " \t")) {
        const char *end = skip_position(at);
        if (end) {
            size_t position = strtoull(at + 1, NULL, 10);
            if (position != 1 && position != *printed + 1)
                return reader_fail(r, line, NULL,
                                   "R's count [%zu] follows %zu values, so part of the output is "
                                   "missing or doubled; copy it again, or use write.csv",
                                   position, *printed);
            *printed = position - 1;
            at = end;
            continue;
        }
        bool quoted = *at == '"';
        end = at + 1 + strcspn(at + 1, quoted ? "\"\n" : " \t\n[");
        buffer_add(out, at + quoted, (size_t)(end - at) - quoted);
        buffer_char(out, ROW_END);
        ++*printed;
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

static bool unwrap(reader *r, buffer *out)
{
    size_t number = 1, printed = 0;
    for (span line = line_at(r->text.data);; line = line_at(line.data + line.size + 1), number++) {
        const char *position = position_in(line);
        span rest = span_trimmed(line);
        if (!reader_step(r) || (position && !unwrap_line(r, out, position, number, &printed)))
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
    bool done = unwrap(r, &rows);
    buffer_free(&r->text);
    r->text = rows;
    return done;
}
