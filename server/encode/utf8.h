/* UTF-8 as RFC 3629 defines it: no overlong form, no surrogate, nothing above U+10FFFF. */
#ifndef SERVER_ENCODE_UTF8_H
#define SERVER_ENCODE_UTF8_H

#include <stdbool.h>
#include <stddef.h>

#define UTF8_BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define UTF8_REPLACEMENT "\xEF\xBF\xBD"

/* Bytes in the first character of a NUL-ended text, or 0 if it is malformed. */
size_t utf8_width(const char *text);

bool utf8_valid(const char *text);

#endif
