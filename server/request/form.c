/* A query string or a form body: name=value&name=value. */
#include "request/decode.h"

static int hex_value(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

size_t percent_decode(char *out, span raw, char plus)
{
    size_t length = 0;
    for (size_t i = 0; i < raw.size; i++) {
        const char *at = raw.data + i;
        if (*at == '%' && i + 2 < raw.size && hex_value(at[1]) >= 0 && hex_value(at[2]) >= 0) {
            out[length++] = (char)(hex_value(at[1]) * 16 + hex_value(at[2]));
            i += 2;
        } else {
            out[length++] = (char)(*at == '+' ? plus : *at);
        }
    }
    out[length] = '\0';
    return length;
}

static char *decode_part(params *p, span raw)
{
    char *text = p->spare;
    size_t length = percent_decode(text, raw, ' ');
    p->spare += length + 1;
    return strlen(text) == length ? text : NULL;
}

/* The last pair is not name=value: most likely it is the rest of a value that had an & in it. */
static bool refuse_stray(params *p, span pair)
{
    const char *before = p->items[p->count > 1 ? p->count - 2 : 0].name;
    int shown = pair.size < 60 ? (int)pair.size : 60;
    if (p->count == 1)
        return fail(p->error, VR_INVALID_PARAMETER, before,
                    "\"%.*s\" is not name=value, as dist=normal is", shown, pair.data);
    return fail(p->error, VR_INVALID_PARAMETER, before,
                "\"%.*s\" is not name=value; give it a value, or if it is part of %.60s, write the "
                "& before it as %%26",
                shown, pair.data, before);
}

static bool decode_pair(params *p, span pair, const vr_settings *settings)
{
    const char *equals = memchr(pair.data, '=', pair.size);
    size_t name_size = equals ? (size_t)(equals - pair.data) : pair.size;
    span raw = equals ? (span){equals + 1, pair.size - name_size - 1} : (span){"", 0};
    char *start = p->spare;
    size_t count = p->count;
    char *name = decode_part(p, (span){pair.data, name_size});
    char *value = decode_part(p, raw);
    if (!name || !value)
        return fail(p->error, VR_INVALID_PARAMETER, name, "a parameter holds a NUL character");
    if (memchr(raw.data, '+', raw.size) && !decode_plus(p, name, raw, value, settings))
        return false;
    if (!params_add(p, name, value))
        return false;
    if (p->count == count)
        p->spare = start; /* a blank pair */
    else if (!equals || strpbrk(name, "<>!()"))
        return refuse_stray(p, pair);
    return true;
}

bool decode_form(params *p, span form, const vr_settings *settings)
{
    for (size_t at = 0; at < form.size;) {
        const char *start = form.data + at;
        const char *end = memchr(start, '&', form.size - at);
        span pair = {start, end ? (size_t)(end - start) : form.size - at};
        if (pair.size && !decode_pair(p, pair, settings))
            return false;
        at += pair.size + 1;
    }
    return true;
}
