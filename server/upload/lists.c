/* From JSON, JSON Lines and printed lists to rows. A JSON library would hold a tree of twenty times
 * the file's size, and would take none of NaN, array([1., 2.]) and c(1, 2). */
#include "upload/tokens.h"

enum { MOST_KEYS = 64, MOST_WRAPPERS = 4 };

typedef struct {
    reader *r;
    buffer out;
    size_t line; /* that `out` has reached */
    span keys[MOST_KEYS];
    size_t key_count;
} lister;

/* Keeps each row on the line that it has in the file. */
static void start_row(lister *l, size_t line)
{
    buffer_char(&l->out, ROW_END);
    for (; l->line < line; l->line++)
        buffer_char(&l->out, '\n');
}

static bool is_item(token t)
{
    return t.kind != TOKEN_CLOSE && t.kind != TOKEN_END;
}

static token next_item(token t)
{
    return token_after(token_end_of_value(t));
}

/* The value of the member whose key is `t`; `t` itself in a list. */
static token value_of(token t)
{
    token colon = t.kind == TOKEN_OPEN ? t : token_after(t);
    return colon.kind == TOKEN_COLON ? token_after(colon) : t;
}

/* A list, or an object whose keys are positions, as pandas writes a column. */
static bool is_sequence(token t)
{
    if (!token_opens(t, '{'))
        return t.kind == TOKEN_OPEN;
    token first = token_after(t);
    return !is_item(first) || (first.kind != TOKEN_OPEN && is_digit(*first.text.data) &&
                               value_of(first).kind != TOKEN_OPEN);
}

static void write_cell(lister *l, token value)
{
    if (token_opens(value, '(') && token_after(token_after(value)).kind == TOKEN_CLOSE)
        value = token_after(value); /* np.float64(0.5) */
    if (is_item(value))
        token_write(&l->out, value);
    buffer_char(&l->out, CELL_END);
}

static void write_header(lister *l, size_t line)
{
    start_row(l, line);
    for (size_t k = 0; k < l->key_count; k++)
        write_cell(l, (token){TOKEN_STRING, l->keys[k]});
    l->r->options.header = HEADER_YES;
}

/* The first record names the columns. A key that only later ones have is no column. */
static bool write_record(lister *l, token record)
{
    bool first = l->key_count == 0;
    token values[MOST_KEYS] = {{0}};
    for (token key = token_after(record); is_item(key); key = next_item(value_of(key))) {
        size_t k = 0;
        while (k < l->key_count && (l->keys[k].size != key.text.size ||
                                    memcmp(l->keys[k].data, key.text.data, key.text.size) != 0))
            k++;
        if (first && k == MOST_KEYS)
            return reader_fail(l->r, key.line, NULL, "an object has over %d members; send an array",
                               MOST_KEYS);
        if (first && k == l->key_count)
            l->keys[l->key_count++] = key.text;
        if (k < l->key_count)
            values[k] = value_of(key);
        if (!is_item(value_of(key)))
            break;
    }
    if (first)
        write_header(l, record.line);
    start_row(l, record.line);
    size_t used = l->key_count;
    while (used > 0 && !is_item(values[used - 1]))
        used--;
    for (size_t k = 0; k < used; k++)
        write_cell(l, values[k]);
    return used > 0 || reader_fail(l->r, record.line, NULL,
                                   "this object has none of the members that the first one has");
}

/* Every scalar inside the value, as one row. */
static void write_row(lister *l, token value)
{
    start_row(l, value.line);
    const char *end = token_end_of_value(value).next;
    for (token t = value; t.kind != TOKEN_END && t.next <= end; t = token_after(t))
        if (t.kind != TOKEN_OPEN && t.kind != TOKEN_CLOSE)
            write_cell(l, t);
}

static bool write_items(lister *l, token first, bool keyed)
{
    for (token t = first; is_item(t); t = next_item(t)) {
        t = keyed ? value_of(t) : t;
        if (!reader_step(l->r))
            return false;
        if (!is_item(t))
            break;
        if (!token_opens(t, '{'))
            write_row(l, t);
        else if (!write_record(l, t))
            return false;
    }
    return true;
}

/* Lists side by side, as {"x": [...], "y": [...]}. */
static bool write_columns(lister *l, const token *lists)
{
    token at[MOST_KEYS];
    for (size_t k = 0; k < l->key_count; k++)
        at[k] = token_after(lists[k]);
    write_header(l, lists[0].line);
    for (;;) {
        size_t used = l->key_count;
        while (used > 0 && !is_item(at[used - 1]))
            used--;
        if (used == 0)
            return true;
        if (l->out.length > 2 * l->r->text.length + 4096)
            return reader_fail(l->r, at[used - 1].line, NULL,
                               "the lists differ greatly in length; send only the samples");
        start_row(l, at[0].line);
        for (size_t k = 0; k < used; k++) {
            token value = is_item(at[k]) && token_opens(lists[k], '{') ? value_of(at[k]) : at[k];
            write_cell(l, value);
            at[k] = is_item(value) ? next_item(value) : value;
        }
        if (!reader_step(l->r))
            return false;
    }
}

/* Finds the members of an object that hold lists. One that is plainly the samples stands alone. */
static size_t find_lists(lister *l, token object, token lists[MOST_KEYS])
{
    size_t count = 0;
    for (token key = token_after(object); is_item(key) && is_item(value_of(key));
         key = next_item(value_of(key))) {
        token value = value_of(key);
        if (value.kind != TOKEN_OPEN || !is_item(token_after(value)))
            continue;
        if (span_is(key.text, "samples data")) {
            l->keys[0] = key.text;
            lists[0] = value;
            return 1;
        }
        if (is_sequence(value) && count++ < MOST_KEYS) {
            l->keys[count - 1] = key.text;
            lists[count - 1] = value;
        }
    }
    return count;
}

static bool write_value(lister *l, token value)
{
    for (int depth = 0; depth < MOST_WRAPPERS; depth++) {
        token inner = token_after(value), lists[MOST_KEYS];
        if (token_opens(value, '(') && value.text.size > 2 && token_opens(inner, '[')) {
            value = inner; /* array([...], dtype=float32) */
            continue;
        }
        if (is_sequence(value))
            return write_items(l, inner, token_opens(value, '{'));
        size_t count = find_lists(l, value, lists);
        if (count == 0)
            break;
        if (count > MOST_KEYS)
            return reader_fail(l->r, value.line, NULL,
                               "an object has over %d arrays; send one array of rows", MOST_KEYS);
        const char *column = l->r->options.column;
        if (count > 1 || (column && span_is(l->keys[0], column) && is_sequence(lists[0]))) {
            l->key_count = count;
            return write_columns(l, lists);
        }
        value = lists[0];
    }
    return reader_fail(l->r, value.line, NULL,
                       "this JSON object holds no array of samples; send [0.1, 0.2, ...] or "
                       "{\"samples\": [...]}, and name the law in the query");
}

/* The first bracket on the line, if only `name =` or `name <-` comes before it. */
static token opening_of(span line, size_t number)
{
    const char *at = line.data + strspn(line.data, " \t");
    const char *sign = at + strcspn(at, "=<:[({,;\"\n");
    if (is_letter(*at) && is_one_of(*sign, "=<:"))
        at = sign + strspn(sign, "=<-: \t");
    bool plain = is_letter(*at) || is_one_of(*at, "[({");
    return plain ? token_first(at, number) : (token){TOKEN_END};
}

/* Whether the rest of the text is values in brackets. *last gets the end of the last one read. */
static size_t count_values(token t, token *last)
{
    size_t count = 0;
    for (; t.kind == TOKEN_OPEN; t = token_after(*last), count++)
        *last = token_end_of_value(t);
    return t.kind == TOKEN_END ? count : 0;
}

static bool rewrite(reader *r, token first, size_t values)
{
    lister l = {r, .line = 1};
    r->delimiter = CELL_END;
    r->options.header = HEADER_NO;
    r->result->form = "list";
    bool done = values == 1 ? write_value(&l, first) : write_items(&l, first, false);
    buffer_char(&l.out, '\0');
    buffer_free(&r->text);
    r->text = l.out;
    return done && (!l.out.failed || reader_out_of_memory(r));
}

bool reader_unwrap_lists(reader *r)
{
    enum { MOST_TITLES = 8 };
    span titles[MOST_TITLES];
    span line = line_at(r->text.data);
    for (size_t number = 1, count = 0, tries = 0; count < MOST_TITLES && tries < 3; number++) {
        span text = span_trimmed(line);
        token first = opening_of(line, number), last = {0};
        size_t values = first.kind == TOKEN_OPEN ? count_values(first, &last) : 0;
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
            return rewrite(r, first, values);
        if (!line.data[line.size] || (text.size && (is_digit(*text.data) || *text.data == '-')))
            break;
        if (text.size)
            titles[count++] = text;
        line = line_at(line.data + line.size + 1);
    }
    return true;
}
