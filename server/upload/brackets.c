/* Finding whether the text is values in brackets, under a few titles and before a short aside. */
#include "upload/tokens.h"

/* The first bracket on the line, if only `name =`, `name <-` or Jupyter's `Out[3]:` comes before
 * it; or if words do, and it opens a long list. */
static token opening_of(span line, size_t number)
{
    const char *at = line.data + strspn(line.data, " \t");
    if (!strncmp(at, "Out[", 4))
        at += 4 + strspn(at + 4, "0123456789]: ");
    const char *sign = at + strcspn(at, "=<:[({,;\"\n");
    if (is_letter(*at) && *sign == '[' && is_aside(0, token_size(token_first(sign, number))))
        at = sign;
    else if (is_letter(*at) && is_one_of(*sign, "=<:"))
        at = sign + strspn(sign, "=<-: \t");
    bool plain = is_letter(*at) || is_one_of(*at, "[({");
    return plain ? token_first(at, number) : (token){TOKEN_END};
}

/* How many values in brackets the rest of the text is, or 0 if it is anything but those, or one
 * long one and an aside. *last gets the end of the last one read. */
static size_t count_values(reader *r, token first, token *last)
{
    size_t count = 0;
    token t = first;
    for (; t.kind == TOKEN_OPEN; t = token_after(*last), count++)
        *last = token_end_of_value(t);
    if (t.kind == TOKEN_END)
        return count;
    size_t rest = token_count_scalars(t, r->text.data + r->text.length, MOST_ASIDE);
    if (count > 1 || !is_aside(rest, token_size(first)))
        return 0;
    reader_note(r, NOTE_ASIDE, t.line, line_at(t.text.data));
    return 1;
}

bool reader_unwrap_lists(reader *r)
{
    enum { MOST_TITLES = 8 };
    span titles[MOST_TITLES];
    span line = line_at(r->text.data);
    for (size_t number = 1, count = 0, tries = 0; count < MOST_TITLES && tries < 3; number++) {
        span text = span_trimmed(line);
        token first = opening_of(line, number), last = {0};
        size_t values = first.kind == TOKEN_OPEN ? count_values(r, first, &last) : 0;
        tries += first.kind == TOKEN_OPEN;
        if (values && last.kind == TOKEN_END) {
            r->one_line = false;
            return reader_fail(r, number, NULL,
                               "the bracket that opens here is never closed; the file may be cut "
                               "short");
        }
        for (size_t i = 0; values && i < count; i++)
            reader_note(r, NOTE_TITLE, number - count, titles[i]);
        if (values)
            return reader_rewrite_lists(r, first, values);
        if (!line.data[line.size] || (text.size && (is_digit(*text.data) || *text.data == '-')))
            break;
        if (text.size)
            titles[count++] = text;
        line = line_at(line.data + line.size + 1);
    }
    return true;
}
