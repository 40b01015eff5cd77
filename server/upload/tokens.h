/* The tokens of JSON, and of lists as Python, NumPy and R write them. */
#ifndef SERVER_UPLOAD_TOKENS_H
#define SERVER_UPLOAD_TOKENS_H

#include "upload/reader.h"

typedef enum {
    TOKEN_END,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COLON, /* or an equals sign */
    TOKEN_STRING,
    TOKEN_WORD
} token_kind;

/* A token, and with it the place to read on from. Commas and comments are not tokens. */
typedef struct {
    token_kind kind;
    span text; /* a string's without its quotes; a bracket's with the name before it, as `array(` */
    const char *next;
    size_t line;
} token;

token token_first(const char *text, size_t line);
token token_after(token t);

/* The last token of the value that starts with `t`: TOKEN_END if a bracket is never closed. */
token token_end_of_value(token t);

/* The words and strings from `t` up to `end`. It stops counting once they are more than `most`. */
size_t token_count_scalars(token t, const char *end, size_t most);

/* The scalars of the value that starts with `t`, counted as far as is_aside needs. */
size_t token_size(token t);

/* Writes a word, or a string with its escapes undone, on one line. */
void token_write(buffer *out, token t);

static inline bool token_opens(token t, char bracket)
{
    return t.kind == TOKEN_OPEN && t.text.data[t.text.size - 1] == bracket;
}

/* lists.c: rewrites r->text as the rows of so many values in brackets, the first at `first`. */
bool reader_rewrite_lists(reader *r, token first, size_t values);

#endif
