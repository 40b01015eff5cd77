/* The plain C service that the daemon is measured against: libmicrohttpd, a scalar loop on GSL's
 * taus2, and a jansson array. /fixed does no work at all, which shows the ceiling that the machine
 * and the client set. It prints its port, and runs until its input closes. */
#include <arpa/inet.h>
#include <gsl/gsl_rng.h>
#include <jansson.h>
#include <math.h>
#include <microhttpd.h>
#include <stdio.h>
#include <string.h>

static long argument(struct MHD_Connection *connection, const char *name)
{
    const char *text = MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, name);
    return text ? strtol(text, NULL, 10) : 1;
}

static struct MHD_Response *sample(gsl_rng *rng, struct MHD_Connection *connection)
{
    gsl_rng_set(rng, (unsigned long)argument(connection, "seed"));
    json_t *samples = json_array();
    json_int_t n = argument(connection, "n"), proposed = 0;
    for (json_int_t accepted = 0; accepted < n; proposed++) {
        double x = -log(gsl_rng_uniform_pos(rng));
        if (gsl_rng_uniform(rng) <= exp(-0.5 * (x - 1) * (x - 1))) {
            json_array_append_new(samples, json_real(x));
            accepted++;
        }
    }
    json_t *reply =
        json_pack("{so sI sI}", "samples", samples, "proposed", proposed, "accepted", n);
    char *body = json_dumps(reply, JSON_COMPACT);
    json_decref(reply);
    return MHD_create_response_from_buffer(strlen(body), body, MHD_RESPMEM_MUST_FREE);
}

static enum MHD_Result answer(void *rng, struct MHD_Connection *connection, const char *url,
                              const char *method, const char *version, const char *upload,
                              size_t *upload_size, void **seen)
{
    static char fixed[19600]; /* as long as the daemon's reply */
    if (!*seen) {             /* a reply on the first call would end keep-alive */
        *seen = connection;
        return MHD_YES;
    }
    struct MHD_Response *response =
        strcmp(url, "/fixed") != 0
            ? sample(rng, connection)
            : MHD_create_response_from_buffer(sizeof fixed, fixed, MHD_RESPMEM_PERSISTENT);
    MHD_add_response_header(response, "Content-Type", "application/json");
    enum MHD_Result queued = MHD_queue_response(connection, MHD_HTTP_OK, response);
    MHD_destroy_response(response);
    return queued;
}

int main(void)
{
    struct sockaddr_in loopback = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    struct MHD_Daemon *daemon = MHD_start_daemon(MHD_USE_EPOLL_INTERNAL_THREAD, 0, NULL, NULL,
                                                 answer, gsl_rng_alloc(gsl_rng_taus2),
                                                 MHD_OPTION_SOCK_ADDR, &loopback, MHD_OPTION_END);
    if (!daemon)
        return 1;
    fprintf(stderr, "listening on http://127.0.0.1:%d\n",
            MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port);
    while (getchar() != EOF) {
    }
    MHD_stop_daemon(daemon);
    return 0;
}
