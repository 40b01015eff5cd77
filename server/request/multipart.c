/* multipart/form-data (RFC 7578), as browsers and `curl -F` send it. */
#include "request/decode.h"

#include <stdio.h>
#include <strings.h>

/* Where a route takes data, a field so named holds it even if it is not sent as a file. */
static const char UPLOAD_NAMES[] = "file data samples";

enum { MAX_BOUNDARY = 70 }; /* RFC 2046 */

static const char *find(span within, const char *text)
{
    return memmem(within.data, within.size, text, strlen(text));
}

static span from(span whole, const char *start)
{
    return (span){start, whole.size - (size_t)(start - whole.data)};
}

/* The value of `; key=value` or `; key="value"` in headers; its data is NULL if there is none. */
static span attribute(span headers, const char *key)
{
    size_t length = strlen(key);
    const char *end = headers.data + headers.size;
    for (const char *at = headers.data + 1; end - at > (ptrdiff_t)length; at++) {
        if ((at[-1] != ';' && at[-1] != ' ') || strncasecmp(at, key, length) != 0)
            continue;
        const char *value = at + length;
        const char *stops = *value == '"' ? "\"" : "; \r";
        value += *value == '"';
        for (at = value; at < end && !strchr(stops, *at);)
            at++;
        return (span){value, (size_t)(at - value)};
    }
    return (span){0};
}

static bool malformed(params *p, const char *fault)
{
    return fail(p->error, VR_INVALID_PARAMETER, NULL, "the multipart body %s", fault);
}

static bool read_part(params *p, span part, span *upload)
{
    const char *gap = find(part, "\r\n\r\n");
    if (!gap)
        return malformed(p, "has a part with no blank line after its headers");
    span headers = {part.data, (size_t)(gap - part.data)};
    span content = from(part, gap + 4);
    span field = attribute(headers, "name=");
    char *name = decode_copy(p, field.data ? field : (span){"", 0});
    if (!name)
        return false;
    if (upload && (attribute(headers, "filename=").data || vr_name_in(name, UPLOAD_NAMES))) {
        if (upload->size && content.size)
            return malformed(p, "holds several files; send one");
        if (content.size)
            *upload = content;
        return true;
    }
    char *value = decode_copy(p, content);
    return value && params_add(p, name, value);
}

bool decode_multipart(params *p, span body, const char *content_type, span *upload)
{
    span boundary = attribute((span){content_type, strlen(content_type)}, "boundary=");
    if (!boundary.size || boundary.size > MAX_BOUNDARY)
        return malformed(p, "has no usable boundary in its Content-Type");
    char delimiter[MAX_BOUNDARY + 5];
    snprintf(delimiter, sizeof delimiter, "\r\n--%.*s", (int)boundary.size, boundary.data);
    const char *first = find(body, delimiter + 2);
    if (!first)
        return malformed(p, "does not hold its boundary");
    if (upload)
        *upload = (span){"", 0};
    span rest = from(body, first + boundary.size + 2);
    for (size_t parts = 0; rest.size < 2 || memcmp(rest.data, "--", 2) != 0; parts++) {
        const char *end = find(rest, delimiter);
        if (!end || parts > MAX_PARAMS)
            return malformed(p, end ? "has too many parts" : "ends before its last boundary");
        if (!read_part(p, (span){rest.data, (size_t)(end - rest.data)}, upload))
            return false;
        rest = from(rest, end + boundary.size + 4);
    }
    return true;
}
