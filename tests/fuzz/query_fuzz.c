/* The decoders: any bytes as a query, a body and an Accept header give clean parameters or an
 * error, and any text that a form encoder or jansson writes comes back as it was. */
#include "encode/utf8.h"
#include "request/request.h"

#include <ctype.h>
#include <jansson.h>
#include <stdlib.h>

static const vr_settings SETTINGS = {.max_formula_length = 4096};

static void require(bool holds)
{
    if (!holds)
        abort();
}

/* `expected` is the value of the only parameter, or NULL if anything may come. */
static void decode(request r, span *upload, const char *expected)
{
    vr_error error = {0};
    params p = {.error = &error};
    bool decoded = request_decode(&r, &SETTINGS, &p, upload);
    require(decoded || (error.status != VR_OK && *error.detail));
    for (size_t i = 0; i < p.count; i++)
        require(*p.items[i].name && utf8_valid(p.items[i].name) && utf8_valid(p.items[i].value));
    if (decoded && upload && upload->size)
        require(upload->data >= r.body.data &&
                upload->data + upload->size <= r.body.data + r.body.size);
    if (expected)
        require(decoded && p.count == 1 && !strcmp(p.items[0].value, expected));
    free(p.text);
}

static void round_trip(const char *text)
{
    buffer target = {0};
    buffer_text(&target, "/?pdf=");
    for (const char *at = text; *at; at++)
        buffer_print(&target, isalnum((unsigned char)*at) ? "%c" : "%%%02X", (unsigned char)*at);
    buffer_char(&target, '\0');
    decode((request){.target = target.data}, NULL, text);
    buffer_free(&target);
    json_t *object = json_pack("{ss}", "pdf", text);
    char *json = json_dumps(object, JSON_ENSURE_ASCII);
    require(json);
    decode((request){.target = "/", .body = {json, strlen(json)}}, NULL, text);
    free(json);
    json_decref(object);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const types[] = {"application/json", "text/csv; charset=utf-8"};
    span body = {(const char *)data, size};
    span upload;
    buffer target = {0};
    buffer_text(&target, "/?");
    buffer_add(&target, data, size);
    buffer_char(&target, '\0');
    const char *text = target.data + 2;
    decode((request){.target = target.data}, NULL, NULL);
    decode((request){.target = "/", .body = body}, NULL, NULL);
    request multipart = {
        .target = "/", .body = body, .content_type = "multipart/form-data; boundary=B"};
    decode(multipart, NULL, NULL);
    decode(multipart, &upload, NULL);
    require(request_negotiate(text, types, COUNT(types)) < (int)COUNT(types));
    size_t length = strlen(text);
    if (length && utf8_valid(text) && isgraph((unsigned char)*text) &&
        isgraph((unsigned char)text[length - 1]))
        round_trip(text);
    buffer_free(&target);
    return 0;
}
