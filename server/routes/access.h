/* Who may call: the bearer token, and the origins that browsers may call from. */
#ifndef SERVER_ROUTES_ACCESS_H
#define SERVER_ROUTES_ACCESS_H

#include "service/config.h"

#define EXPOSED_HEADERS                                                                            \
    "Variate-Seed, Variate-Proposed, Variate-Accepted, Variate-Warnings, ETag, Retry-After"

/* Whether an Authorization header, which may be NULL, carries the token, if one is required. */
bool access_granted(const config *c, const char *authorization);

/* The Access-Control-Allow-Origin for an Origin header, which may be NULL; or NULL for none. */
const char *access_origin(const config *c, const char *origin);

#endif
