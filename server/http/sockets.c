#include "http/sockets.h"

#include "request/params.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/time.h>
#include <unistd.h>

enum { PROBE_SECONDS = 3 };

typedef bool socket_use(int socket, const struct addrinfo *address);

static void set_option(int socket, int level, int option, int value)
{
    setsockopt(socket, level, option, &value, sizeof value);
}

static bool start_listening(int socket, const struct addrinfo *address)
{
    set_option(socket, SOL_SOCKET, SO_REUSEADDR, 1);
    set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1); /* connections inherit it */
    if (address->ai_family == AF_INET6)
        set_option(socket, IPPROTO_IPV6, IPV6_V6ONLY, 0);
    return !bind(socket, address->ai_addr, address->ai_addrlen) && !listen(socket, SOMAXCONN);
}

static bool start_calling(int socket, const struct addrinfo *address)
{
    struct timeval patience = {PROBE_SECONDS, 0};
    setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    return !connect(socket, address->ai_addr, address->ai_addrlen);
}

/* The first address of `host` that works. On failure `*reason` says why. */
static int open_socket(const char *host, uint64_t port, int flags, socket_use *use,
                       const char **reason)
{
    char name[256];
    char number[24];
    bool bracketed = *host == '[';
    snprintf(name, sizeof name, "%.*s", (int)strcspn(host + bracketed, "]"), host + bracketed);
    snprintf(number, sizeof number, "%ju", (uintmax_t)port);
    struct addrinfo hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    struct addrinfo *addresses;
    int status =
        getaddrinfo(strcmp(name, "localhost") ? name : "127.0.0.1", number, &hints, &addresses);
    if (status) {
        *reason = gai_strerror(status);
        return -1;
    }
    int opened = -1;
    for (const struct addrinfo *a = addresses; a && opened < 0; a = a->ai_next) {
        opened = socket(a->ai_family, SOCK_STREAM | SOCK_CLOEXEC | flags, 0);
        if (opened >= 0 && use(opened, a))
            break;
        *reason = strerror(errno);
        if (opened >= 0)
            close(opened);
        opened = -1;
    }
    freeaddrinfo(addresses);
    return opened;
}

static bool is_any_ipv6(const char *host)
{
    return !strcmp(host, "::") || !strcmp(host, "[::]");
}

static bool has_ipv6(void)
{
    int trial = socket(AF_INET6, SOCK_STREAM | SOCK_CLOEXEC, 0);
    return trial >= 0 && !close(trial);
}

int socket_listen(const config *c, char url[URL_ROOM], vr_error *error)
{
    const char *host = is_any_ipv6(c->host) && !has_ipv6() ? "0.0.0.0" : c->host;
    const char *reason = "no address";
    int listener = open_socket(host, c->port, SOCK_NONBLOCK, start_listening, &reason);
    if (listener < 0) {
        fail(error, VR_INVALID_PARAMETER, NULL,
             "cannot listen on %.100s port %ju: %s; choose another --host or --port", host,
             (uintmax_t)c->port, reason);
        return -1;
    }
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char port[8] = "";
    if (!getsockname(listener, (struct sockaddr *)&address, &size))
        getnameinfo((struct sockaddr *)&address, size, NULL, 0, port, sizeof port, NI_NUMERICSERV);
    bool brackets = strchr(host, ':') && *host != '[';
    snprintf(url, URL_ROOM, "http://%s%.255s%s:%s", brackets ? "[" : "", host, brackets ? "]" : "",
             port);
    return listener;
}

bool socket_probe(const config *c, vr_error *error)
{
    static const char ask[] = "GET /readyz HTTP/1.0\r\n\r\n";
    const char *host = is_any_ipv6(c->host) || !strcmp(c->host, "0.0.0.0") ? "127.0.0.1" : c->host;
    const char *reason = "it is not ready";
    char status[sizeof "HTTP/1.1 200"] = "";
    int daemon = open_socket(host, c->port, 0, start_calling, &reason);
    if (daemon >= 0) {
        if (send(daemon, ask, sizeof ask - 1, MSG_NOSIGNAL) < 0 ||
            recv(daemon, status, sizeof status - 1, MSG_WAITALL) < 0)
            reason = "it does not answer";
        close(daemon);
    }
    return (!strncmp(status, "HTTP/1.", 7) && !strcmp(status + 8, " 200")) ||
           fail(error, VR_CANCELLED, NULL, "no daemon is ready on %.100s port %ju: %s", host,
                (uintmax_t)c->port, reason);
}
