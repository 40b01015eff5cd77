#include "client.h"

#include <curl/curl.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/wait.h>

typedef struct kept {
    struct kept *next;
    char *text;
    response response;
} kept;

static kept *all_kept;
static CURL *curl;

static kept *keep(char *text)
{
    kept *k = calloc(1, sizeof *k);
    if (!k || !text)
        abort();
    k->next = all_kept;
    k->text = text;
    return all_kept = k;
}

static char *format_text(const char *format, va_list args) __attribute__((format(printf, 1, 0)));
static char *format_text(const char *format, va_list args)
{
    char *text = NULL;
    return keep(vasprintf(&text, format, args) < 0 ? NULL : text)->text;
}

char *text_of(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    char *text = format_text(format, args);
    va_end(args);
    return text;
}

char *repeated(const char *start, const char *unit, size_t count, const char *end)
{
    char *text = keep(malloc(strlen(start) + count * strlen(unit) + strlen(end) + 1))->text;
    char *at = stpcpy(text, start);
    while (count--)
        at = stpcpy(at, unit);
    stpcpy(at, end);
    return text;
}

int http_setup(void **state)
{
    curl = curl_easy_init();
    daemon_start("");
    return 0;
}

int http_teardown(void **state)
{
    curl_easy_cleanup(curl);
    daemon_start(NULL);
    while (all_kept) {
        kept *k = all_kept;
        all_kept = k->next;
        json_decref(k->response.json);
        free(k->text);
        free(k);
    }
    return 0;
}

static response *make_response(char *body, size_t size, const char *headers)
{
    response *r = &keep(body)->response;
    *r = (response){.body = body, .size = size, .headers = headers};
    r->json = json_loadb(body, size, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, NULL);
    return r;
}

static size_t discard(char *bytes, size_t size, size_t count, void *total)
{
    *(size_t *)total += count;
    return count;
}

static void set_request(const http_request *q, struct curl_slist *headers)
{
    curl_easy_reset(curl);
    curl_easy_setopt(curl, CURLOPT_URL, text_of("http://127.0.0.1:%d/", daemon_port()));
    curl_easy_setopt(curl, CURLOPT_REQUEST_TARGET, q->target);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, 120L);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, q->method);
    if (q->method && !strcmp(q->method, "HEAD"))
        curl_easy_setopt(curl, CURLOPT_NOBODY, 1L);
    if (q->body) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, q->body);
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE, (long)(q->size ? q->size : strlen(q->body)));
    }
}

const response *http(http_request request)
{
    struct curl_slist *list = NULL;
    for (size_t i = 0; i < 4 && request.headers[i]; i++)
        list = curl_slist_append(list, request.headers[i]);
    set_request(&request, list);
    char *body = NULL;
    char *headers = NULL;
    size_t size = 0;
    size_t headers_size = 0;
    size_t discarded = 0;
    FILE *body_stream = open_memstream(&body, &size);
    FILE *header_stream = open_memstream(&headers, &headers_size);
    curl_easy_setopt(curl, CURLOPT_HEADERDATA, header_stream);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, body_stream);
    if (request.discard) {
        curl_easy_setopt(curl, CURLOPT_HEADERFUNCTION, fwrite);
        curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, discard);
        curl_easy_setopt(curl, CURLOPT_WRITEDATA, &discarded);
    }
    CURLcode result = curl_easy_perform(curl);
    curl_slist_free_all(list);
    fclose(body_stream);
    fclose(header_stream);
    response *r = make_response(body, size, keep(headers)->text);
    r->size += discarded;
    r->complete = result == CURLE_OK;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &r->status);
    if (!r->status)
        fail_msg("%.200s: %s", request.target, curl_easy_strerror(result));
    return r;
}

const response *get(const char *target_format, ...)
{
    va_list args;
    va_start(args, target_format);
    const char *target = format_text(target_format, args);
    va_end(args);
    return http((http_request){target});
}

const response *post(const char *target, const char *body)
{
    return http((http_request){target, .body = body});
}

const response *shell(const char *command_format, ...)
{
    va_list args;
    va_start(args, command_format);
    const char *command = format_text(command_format, args);
    va_end(args);
    setenv("no_proxy", "127.0.0.1", true);
    FILE *child = popen(command, "r"); /* NOLINT(cert-env33-c): running commands is the point */
    assert_non_null(child);
    char *body = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&body, &size);
    char piece[4096];
    for (size_t got; (got = fread(piece, 1, sizeof piece, child));)
        fwrite(piece, 1, got, stream);
    fclose(stream);
    response *r = make_response(body, size, "");
    int status = pclose(child);
    r->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    return r;
}

const char *header(const response *r, const char *name)
{
    const char *key = text_of("\n%s: ", name);
    const char *line = strcasestr(r->headers, key);
    const char *value = line ? line + strlen(key) : "";
    return text_of("%.*s", (int)strcspn(value, "\r"), value);
}

json_t *json_at(const response *r, const char *path)
{
    json_t *node = r->json;
    char *rest = text_of("%s", path);
    for (const char *step; node && (step = strsep(&rest, "."));)
        node = json_is_array(node) ? json_array_get(node, strtoul(step, NULL, 10))
                                   : json_object_get(node, step);
    return node;
}

double number_at(const response *r, const char *path)
{
    if (!json_is_number(json_at(r, path)))
        fail_msg("no number at %s in %.600s", path, r->body);
    return json_number_value(json_at(r, path));
}

const char *text_at(const response *r, const char *path)
{
    if (!json_is_string(json_at(r, path)))
        fail_msg("no string at %s in %.600s", path, r->body);
    return json_string_value(json_at(r, path));
}

const response *ok(const response *r)
{
    if (r->status != 200 || !r->complete)
        fail_msg("status %ld%s: %.600s", r->status, r->complete ? "" : ", cut short", r->body);
    return r;
}

void assert_contains(const char *text, const char *words)
{
    if (!strstr(text, words))
        fail_msg("no \"%s\" in \"%.600s\"", words, text);
}

void assert_problem(const response *r, long status, const char *code, const char *words)
{
    if (r->status != status)
        fail_msg("status %ld, not %ld with \"%s\": %.600s", r->status, status, words, r->body);
    assert_string_equal(header(r, "Content-Type"), "application/problem+json");
    assert_true(number_at(r, "status") == (double)status);
    assert_true(*text_at(r, "title"));
    assert_contains(text_at(r, "detail"), words);
    assert_string_equal(text_at(r, "code"), code);
}
