/* The access log: one JSON line a request, on stdout. No header is ever logged. */
#include "http/call.h"

#include "encode/emit.h"
#include "service/clock.h"

#include <netdb.h>
#include <poll.h>
#include <unistd.h>

/* Even if every byte is escaped the line fits in PIPE_BUF, so lines from threads never mix. */
enum { LOGGED_TARGET = 512 };

static void emit_time(buffer *out)
{
    int64_t now = clock_read(CLOCK_REALTIME);
    time_t seconds = now / SECOND;
    struct tm utc;
    char text[40];
    size_t length = strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&seconds, &utc));
    snprintf(text + length, sizeof text - length, ".%03dZ", (int)(now % SECOND / MILLISECOND));
    emit_text(out, "time", text);
}

static void emit_client(buffer *out, int socket)
{
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char host[64];
    bool known =
        !getpeername(socket, (struct sockaddr *)&address, &size) &&
        !getnameinfo((struct sockaddr *)&address, size, host, sizeof host, NULL, 0, NI_NUMERICHOST);
    emit_text(out, "client", known ? host : NULL);
}

/* Someone who is refused for want of the token, or for an unknown parameter, may well have put the
 * token in the query; so behind a token the query of a refused request is left out. */
static void emit_target(buffer *out, const call *c, int status)
{
    bool secret = *c->server->service->config.token && status != 200;
    char target[LOGGED_TARGET + 1];
    size_t length = strcspn(c->target, secret ? "?" : "");
    snprintf(target, sizeof target, "%.*s", (int)length, c->target);
    emit_text(out, "target", target);
}

void log_call(const call *c, int status, const char *failure, int64_t duration)
{
    buffer line = {0};
    emit_object(&line, NULL);
    emit_time(&line);
    emit_client(&line, c->connection->socket);
    emit_text(&line, "method", c->method);
    emit_target(&line, c, status);
    emit_count(&line, "status", (uint64_t)status);
    if (c->stage == REPLIED && c->reply.code)
        emit_text(&line, "code", c->reply.code);
    if (failure)
        emit_text(&line, "aborted", failure);
    emit_count(&line, "bytes", c->sent);
    int64_t microseconds = duration / 1000;
    emit_number(&line, "milliseconds", (double)microseconds / 1000);
    buffer_text(&line, "}\n");
    /* A reader of the log that falls behind loses lines; it does not stall the service. */
    struct pollfd sink = {STDOUT_FILENO, POLLOUT};
    if (line.failed || poll(&sink, 1, 0) <= 0 || write(STDOUT_FILENO, line.data, line.length) < 0)
        c->server->service->metrics.log_lines_lost++;
    buffer_free(&line);
}
