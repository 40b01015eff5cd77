/* The daemon under test, and plain sockets to it. */
#include "client.h"

#include <arpa/inet.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 30000, MAX_WORDS = 32, CPU_CAP_SECONDS = 240, TEXT_ROOM = 1 << 16 };
#define MEMORY_CAP ((rlim_t)2 << 30)

#ifndef VARIATED /* the Makefile names the one of its own build */
#define VARIATED "build/variated"
#endif

static pid_t child;
static int port, output = -1, errors = -1;

static _Noreturn void become_daemon(char *flags)
{
    char *argv[MAX_WORDS] = {VARIATED, "--host", "127.0.0.1", "--port", "0", "--threads", "2"};
    size_t count = 7;
    for (char *word; count < MAX_WORDS - 1 && (word = strsep(&flags, " "));)
        if (*word)
            argv[count++] = word;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_CAP_SECONDS, CPU_CAP_SECONDS});
    if (!SANITIZED)
        setrlimit(RLIMIT_DATA, &(struct rlimit){MEMORY_CAP, MEMORY_CAP});
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    execv(VARIATED, argv);
    _exit(127);
}

static const char *contents(int file)
{
    char *text = repeated("", " ", TEXT_ROOM, "");
    ssize_t size = pread(file, text, TEXT_ROOM, 0);
    text[size > 0 ? size : 0] = '\0';
    return text;
}

void daemon_start(const char *flags)
{
    if (child) {
        daemon_signal(SIGTERM);
        if (daemon_wait() != 0) { /* cmocka would not count a failure in a group's teardown */
            print_error("the daemon did not stop cleanly\n");
            exit(EXIT_FAILURE);
        }
    }
    if (!flags)
        return;
    close(output);
    close(errors);
    output = memfd_create("stdout", MFD_CLOEXEC);
    errors = memfd_create("stderr", MFD_CLOEXEC);
    char *words = text_of("%s", flags);
    child = fork();
    assert_true(child >= 0);
    if (!child)
        become_daemon(words);
    for (int waited = 0; waited < PATIENCE_MS && lseek(errors, 0, SEEK_CUR) <= 0; waited += 2)
        poll(NULL, 0, 2);
    const char *line = contents(errors);
    assert_contains(line, "listening on http://127.0.0.1:");
    port = (int)strtol(strrchr(line, ':') + 1, NULL, 10);
    setenv("URL", text_of("http://127.0.0.1:%d", port), true);
    setenv("VARIATED", VARIATED, true);
}

void daemon_signal(int signal)
{
    assert_true(child > 0);
    assert_int_equal(kill(child, signal), 0);
}

int daemon_wait(void)
{
    int status = 0;
    for (int waited = 0; !waitpid(child, &status, WNOHANG); waited += 2) {
        if (waited == PATIENCE_MS)
            daemon_signal(SIGKILL);
        poll(NULL, 0, 2);
    }
    child = 0;
    if (status)
        print_error("%s", contents(errors));
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int daemon_port(void)
{
    return port;
}

const char *daemon_output(void)
{
    return contents(output);
}

double daemon_peak_mebibytes(void)
{
    const char *line = shell("grep VmHWM /proc/%d/status", (int)child)->body;
    assert_contains(line, " kB");
    return SANITIZED ? 0 : strtod(line + strlen("VmHWM:"), NULL) / 1024;
}

int raw_open(const char *text)
{
    struct sockaddr_in address = {AF_INET, htons((uint16_t)port), {htonl(INADDR_LOOPBACK)}};
    int client = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    assert_int_equal(connect(client, (struct sockaddr *)&address, sizeof address), 0);
    raw_send(client, text);
    return client;
}

void raw_send(int socket, const char *text)
{
    assert_int_equal(send(socket, text, strlen(text), MSG_NOSIGNAL), strlen(text));
}

const char *raw_read(int socket, const char *words)
{
    static char text[TEXT_ROOM + 1];
    size_t length = 0;
    for (*text = '\0'; !words || !strstr(text, words);) {
        if (poll(&(struct pollfd){socket, POLLIN}, 1, PATIENCE_MS) != 1)
            fail_msg("the daemon neither sent \"%s\" nor closed", words ? words : "");
        length %= TEXT_ROOM;
        ssize_t got = recv(socket, text + length, TEXT_ROOM - length, 0);
        if (got <= 0)
            break;
        length += (size_t)got;
        text[length] = '\0';
    }
    if (words)
        assert_contains(text, words);
    return text_of("%s", text);
}

double metric(const char *name)
{
    const char *key = text_of("\n%s ", name);
    const char *line = strstr(ok(get("/metrics"))->body, key);
    return line ? strtod(line + strlen(key), NULL) : 0;
}

void await_metric(const char *name, double value)
{
    for (int tries = 0; metric(name) != value; tries++) {
        if (tries == 1000)
            fail_msg("%s is %g, not %g", name, metric(name), value);
        poll(NULL, 0, 20);
    }
}
