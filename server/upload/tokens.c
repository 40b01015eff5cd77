#include "upload/tokens.h"

#include <stdlib.h>

static const char *skip_filler(const char *at, size_t *line)
{
    for (;; at++) {
        if (*at == '#' || (at[0] == '/' && at[1] == '/'))
            at = strchrnul(at, '\n');
        if (*at != ',' && *at != ' ' && *at != '\n' && *at != '\t' && *at != ';')
            return at;
        *line += *at == '\n';
    }
}

static token_kind kind_of(char c)
{
    switch (c) {
    case '\0':
        return TOKEN_END;
    case '[':
    case '{':
    case '(':
        return TOKEN_OPEN;
    case ']':
    case '}':
    case ')':
        return TOKEN_CLOSE;
    case ':':
    case '=':
        return TOKEN_COLON;
    case '"':
    case '\'':
        return TOKEN_STRING;
    default:
        return TOKEN_WORD;
    }
}

token token_first(const char *text, size_t line)
{
    const char *at = skip_filler(text, &line), *end = at + 1;
    token_kind kind = kind_of(*at);
    if (kind == TOKEN_END)
        return (token){kind, {at, 0}, at, line};
    if (kind == TOKEN_STRING) {
        while (*end && *end != *at && *end != '\n')
            end += end[0] == '\\' && end[1] && end[1] != '\n' ? 2 : 1;
        return (token){kind, span_between(at + 1, end), end + (*end == *at), line};
    }
    while (kind == TOKEN_WORD && kind_of(*end) == TOKEN_WORD && (unsigned char)*end > ' ' &&
           *end != ',' && *end != ';')
        end++;
    if (kind == TOKEN_WORD && *end == '(' && is_letter(*at)) {
        kind = TOKEN_OPEN;
        end++;
    }
    return (token){kind, span_between(at, end), end, line};
}

token token_after(token t)
{
    return token_first(t.next, t.line);
}

token token_end_of_value(token t)
{
    for (size_t depth = t.kind == TOKEN_OPEN; depth > 0 && t.kind != TOKEN_END;) {
        t = token_after(t);
        depth += t.kind == TOKEN_OPEN;
        depth -= t.kind == TOKEN_CLOSE;
    }
    return t;
}

size_t token_count_scalars(token t, const char *end, size_t most)
{
    size_t count = 0;
    for (; t.kind != TOKEN_END && t.next <= end && count <= most; t = token_after(t))
        count += t.kind == TOKEN_WORD || t.kind == TOKEN_STRING;
    return count;
}

size_t token_size(token t)
{
    return token_count_scalars(t, token_end_of_value(t).next, ASIDE_RATIO * (size_t)MOST_ASIDE);
}

/* The code of \uXXXX at `at`, or 0. */
static uint32_t escaped_code(const char *at, const char *end)
{
    char digits[5] = {0};
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u')
        return 0;
    memcpy(digits, at + 2, 4);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? (uint32_t)strtoul(digits, NULL, 16) : 0;
}

void token_write(buffer *out, token t)
{
    size_t start = out->length;
    for (const char *at = t.text.data, *end = at + t.text.size; at < end;) {
        uint32_t code = escaped_code(at, end), low = code ? escaped_code(at + 6, end) : 0;
        bool pair = code >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10;
        if (code) {
            put_character(out, pair ? 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff)) : code);
            at += pair ? 12 : 6;
        } else if (*at == '\\' && at + 1 < end) {
            buffer_char(out, (char)(is_one_of(at[1], "bfnrt") ? ' ' : at[1]));
            at += 2;
        } else {
            buffer_char(out, *at++);
        }
    }
    for (size_t i = start; i < out->length; i++)
        if (out->data[i] == '\n')
            out->data[i] = ' ';
}
