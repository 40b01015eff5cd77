#include "routes/dispatch.h"

#include <stdlib.h>

static bool write_body(exchange *x, void *stream)
{
    size_t length = x->body.length;
    x->body.length = 0;
    return !length || fwrite(x->body.data, 1, length, stream) == length;
}

int main(int argc, char **argv)
{
    static service s;
    command_line line;
    vr_error error;
    if (!config_read(&s.config, argc, argv, &line, &error) || !line.words[1])
        return 2;
    service_init(&s);
    request r = {.method = "GET", .target = line.words[1]};
    job j = {.service = &s};
    exchange x;
    dispatch_open(&x, &j, &r, write_body, stdout);
    bool done = dispatch(&x) == ANSWERED && write_body(&x, stdout) && x.status < 400;
    dispatch_release(&x);
    service_destroy(&s);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
