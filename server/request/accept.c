/* The Accept header (RFC 9110, section 12.5.1). */
#include "request/request.h"

#include <strings.h>

/* 3 if `range` names `type` itself, 2 for its whole kind, 1 for anything, 0 if it does not match.
 */
static int specificity(span range, const char *type)
{
    if (range.size == strcspn(type, ";") && !strncasecmp(range.data, type, range.size))
        return 3;
    size_t kind = strcspn(type, "/") + 1;
    if (range.size == kind + 1 && range.data[kind] == '*' && !strncasecmp(range.data, type, kind))
        return 2;
    return range.size == 3 && !strncmp(range.data, "*/*", 3);
}

/* The q of one element, in thousandths. */
static int quality(span element)
{
    for (size_t i = 1; i + 2 < element.size; i++) {
        const char *at = element.data + i;
        if ((at[-1] != ';' && at[-1] != ' ') || strncasecmp(at, "q=", 2) != 0)
            continue;
        at += 2 + (at[2] == '0');
        if (*at == '1')
            break;
        int q = 0;
        at += *at == '.';
        for (int unit = 100; unit && *at >= '0' && *at <= '9'; unit /= 10)
            q += unit * (*at++ - '0');
        return q;
    }
    return 1000;
}

/* The most specific range decides the quality, and breaks a tie between types. */
static int score(const char *accept, const char *type)
{
    int best = 0;
    int q = 0;
    while (*(accept += strspn(accept, ", \t"))) {
        span element = {accept, strcspn(accept, ",")};
        int match = specificity((span){accept, strcspn(accept, ",; \t")}, type);
        if (match > best) {
            best = match;
            q = quality(element);
        }
        accept += element.size;
    }
    return q ? 4 * q + best : 0;
}

int request_negotiate(const char *accept, const char *const *types, size_t count)
{
    if (!accept || !*accept || !strcmp(accept, "*/*"))
        return 0;
    int chosen = -1;
    int best = 0;
    for (size_t i = 0; i < count; i++) {
        int points = score(accept, types[i]);
        if (points > best) {
            best = points;
            chosen = (int)i;
        }
    }
    return chosen;
}
