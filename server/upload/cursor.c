/* Walking through rows and cells. Quotes are as in RFC 4180; a stray one is a plain character. */
#include "upload/reader.h"

/* So that one stray quote cannot swallow the rows up to the next. */
enum { MOST_QUOTED_LINES = 3 };

static bool ends_row(char c)
{
    return c == '\n' || c == ROW_END || c == '\0';
}

static bool is_padding(const cursor *c, char character)
{
    return is_blank(character) && (character != '\t' || c->delimiter != '\t');
}

static bool ends_cell(const cursor *c, char character)
{
    return character == c->delimiter || ends_row(character) ||
           (c->delimiter == ' ' && character == '\t');
}

bool cursor_next_row(cursor *c)
{
    for (span rest; cursor_next_cell(c, &rest);)
        continue;
    while (is_padding(c, *c->at) || (*c->at && ends_row(*c->at)))
        c->line += *c->at++ == '\n';
    c->in_row = *c->at != '\0';
    return c->in_row;
}

static bool take_quoted(cursor *c, span *cell)
{
    char quote = *c->at;
    if ((quote != '"' && quote != '\'') || c->delimiter == CELL_END)
        return false;
    size_t lines = 0, most_lines = quote == '"' ? MOST_QUOTED_LINES : 0;
    const char *end = c->at + 1;
    for (; *end != quote || end[1] == quote; end += *end == quote ? 2 : 1)
        if (!*end || (lines += *end == '\n') > most_lines)
            return false;
    const char *after = end + 1;
    while (c->delimiter != ' ' && is_padding(c, *after))
        after++;
    if (!ends_cell(c, *after))
        return false;
    *cell = span_between(c->at + 1, end);
    c->at = after;
    c->line += lines;
    return true;
}

bool cursor_next_cell(cursor *c, span *cell)
{
    if (!c->in_row)
        return false;
    while (is_padding(c, *c->at))
        c->at++;
    if (!take_quoted(c, cell)) {
        const char *start = c->at;
        while (!ends_cell(c, *c->at))
            c->at++;
        *cell = span_between(start, c->at);
    }
    *cell = span_trimmed(*cell);
    while (c->delimiter == ' ' && is_blank(*c->at))
        c->at++;
    c->in_row = !ends_row(*c->at);
    c->at += c->in_row && c->delimiter != ' ';
    return true;
}

/* Such as ----- under a header, or |---|---| in Markdown. */
static bool is_rule(span text)
{
    size_t strokes = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (!is_one_of(text.data[i], "-=_+|:,; \t"))
            return false;
        strokes += is_one_of(text.data[i], "-=_");
    }
    return strokes >= 3;
}

bool reader_next_row(const reader *r, cursor *c, row *out)
{
    if (!cursor_next_row(c))
        return false;
    *out = (row){.start = *c};
    const char *lead = c->at;
    for (span cell; cursor_next_cell(c, &cell);) {
        cell_kind kind = cell_kind_of(r, cell);
        bool value = kind == CELL_VALUE || kind == CELL_MISSING;
        if (out->cells == 0 && kind == CELL_TEXT && c->delimiter != CELL_END)
            out->comment = *lead == '#' || *lead == '%' || (lead[0] == '/' && lead[1] == '/');
        out->mask |= out->cells < 64 ? (uint64_t)value << out->cells : 0;
        out->values += value;
        out->texts += kind == CELL_TEXT;
        out->cells++;
        out->width = kind == CELL_EMPTY ? out->width : out->cells;
    }
    out->text = span_between(lead, c->at);
    out->comment |= *lead == REMARK;
    if (out->values == 0 && is_rule(out->text))
        out->width = 0;
    return true;
}
