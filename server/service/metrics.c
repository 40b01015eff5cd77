#include "service/metrics.h"

#include "service/clock.h"

const status_info STATUS_TABLE[STATUSES] = {
    {200, "OK"},
    {204, "No Content"},
    {304, "Not Modified"},
    {400, "Bad Request"},
    {401, "Unauthorized"},
    {404, "Not Found"},
    {405, "Method Not Allowed"},
    {406, "Not Acceptable"},
    {413, "Content Too Large"},
    {414, "URI Too Long"},
    {415, "Unsupported Media Type"},
    {422, "Unprocessable Content"},
    {STATUS_CLIENT_GONE, "Client Closed Request"},
    {503, "Service Unavailable"},
    {500, "Internal Server Error"},
};

static const int64_t BUCKET_MICROSECONDS[DURATION_BUCKETS] = {
    100, 500, 1000, 5000, 10000, 50000, 100000, 500000, 1000000, 5000000, 10000000, 60000000};

size_t status_row(int status)
{
    size_t row = 0;
    while (row < STATUSES - 1 && STATUS_TABLE[row].status != status)
        row++;
    return row;
}

void metrics_record(metrics *m, size_t route, int status, int64_t duration)
{
    size_t bucket = 0;
    while (bucket < DURATION_BUCKETS && duration > BUCKET_MICROSECONDS[bucket] * 1000)
        bucket++;
    m->routes[route].by_status[status_row(status)]++;
    m->routes[route].by_duration[bucket]++;
    m->routes[route].nanoseconds += (uint64_t)duration;
}

void metrics_print_family(buffer *out, const char *name, const char *type, const char *help)
{
    buffer_print(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

static void print_durations(buffer *out, const char *name, const route_counts *r, const char *path)
{
    uintmax_t total = 0;
    for (size_t i = 0; i <= DURATION_BUCKETS; i++) {
        total += r->by_duration[i];
        buffer_print(out, "%s_bucket{route=\"%s\",le=\"", name, path);
        if (i < DURATION_BUCKETS)
            buffer_number(out, (double)BUCKET_MICROSECONDS[i] / 1e6, 0);
        else
            buffer_text(out, "+Inf");
        buffer_print(out, "\"} %ju\n", total);
    }
    buffer_print(out, "%s_sum{route=\"%s\"} ", name, path);
    buffer_number(out, (double)r->nanoseconds / SECOND, 0);
    buffer_print(out, "\n%s_count{route=\"%s\"} %ju\n", name, path, total);
}

void metrics_print_routes(buffer *out, const metrics *m, const char *const *paths, size_t count)
{
    const char *name = "variate_requests_total";
    metrics_print_family(out, name, "counter", "Requests finished, by route and status.");
    for (size_t i = 0; i < count; i++) {
        for (size_t row = 0; row < STATUSES; row++) {
            uintmax_t requests = m->routes[i].by_status[row];
            if (requests || !row)
                buffer_print(out, "%s{route=\"%s\",status=\"%d\"} %ju\n", name, paths[i],
                             STATUS_TABLE[row].status, requests);
        }
    }
    name = "variate_request_duration_seconds";
    metrics_print_family(out, name, "histogram", "From a request's first line to its last byte.");
    for (size_t i = 0; i < count; i++)
        if (m->routes[i].nanoseconds)
            print_durations(out, name, &m->routes[i], paths[i]);
}
