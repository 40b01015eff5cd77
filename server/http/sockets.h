/* The configured address, from the listening and from the calling side. */
#ifndef SERVER_HTTP_SOCKETS_H
#define SERVER_HTTP_SOCKETS_H

#include "service/config.h"

enum { URL_ROOM = 320 };

/* A non-blocking listening socket and its URL, with the port that was picked; or -1. */
int socket_listen(const config *c, char url[URL_ROOM], vr_error *error);

/* Whether the daemon there answers /readyz with 200. */
bool socket_probe(const config *c, vr_error *error);

#endif
