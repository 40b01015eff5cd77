/* /healthz, /readyz and /version. */
#include "routes/route.h"

static bool answer_health(exchange *x)
{
    buffer_text(&x->body, "{\"status\":\"ok\"}");
    return true;
}

/* Being at capacity does not make a replica unready: it still serves light requests. */
static bool answer_readiness(exchange *x)
{
    return x->job->service->phase == SERVING ? answer_health(x) : job_stop(x->job, STOP_SHUTDOWN);
}

static bool answer_version(exchange *x)
{
    emit_object(&x->body, NULL);
    emit_text(&x->body, "name", "variate");
    emit_text(&x->body, "version", vr_version());
    emit_text(&x->body, "kernel", x->config->kernel);
    emit_count(&x->body, "threads", x->config->threads);
    emit_object_end(&x->body);
    return true;
}

const route route_healthz = {"/healthz",    answer_health, IGNORES_QUERY,
                             .quick = true, .open = true,  .always = true};
const route route_readyz = {"/readyz",     answer_readiness, IGNORES_QUERY,
                            .quick = true, .open = true,     .always = true};
const route route_version = {"/version", answer_version, IGNORES_QUERY, .quick = true,
                             .always = true};
