#include "service/cores.h"

#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_ROOM = 1024 };

/* The first two numbers in a file; 0 for any that is missing or is a word such as "max". */
static void read_numbers(const char *folder, const char *name, long long numbers[2])
{
    char path[2 * PATH_ROOM];
    char line[64] = "";
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (file) {
        line[fread(line, 1, sizeof line - 1, file)] = '\0';
        fclose(file);
    }
    char *rest;
    numbers[0] = strtoll(line, &rest, 10);
    numbers[1] = strtoll(rest, NULL, 10);
}

static long long folder_quota(const char *folder)
{
    long long quota[2];
    read_numbers(folder, "cpu.max", quota);
    if (quota[0] <= 0) { /* cgroup v1 keeps the two apart */
        long long period[2];
        read_numbers(folder, "cpu.cfs_quota_us", quota);
        read_numbers(folder, "cpu.cfs_period_us", period);
        quota[1] = period[0];
    }
    return quota[0] > 0 && quota[1] > 0 ? (quota[0] - 1) / quota[1] + 1 : LLONG_MAX;
}

/* The least quota of a group and its ancestors. In a container the group's own path may be
 * missing, and the mount point is the group. */
static long long group_quota(const char *root, const char *controller, const char *group)
{
    char folder[PATH_ROOM];
    size_t top = (size_t)snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s", root, controller);
    long long least = LLONG_MAX;
    if (top >= sizeof folder)
        return least;
    snprintf(folder + top, sizeof folder - top, "%s", group);
    for (;;) {
        long long quota = folder_quota(folder);
        least = quota < least ? quota : least;
        char *slash = strrchr(folder + top, '/');
        if (!slash)
            return least;
        *slash = '\0';
    }
}

unsigned cores_available(const char *root)
{
    cpu_set_t set;
    long long cores = sched_getaffinity(0, sizeof set, &set) ? 1 : CPU_COUNT(&set);
    char line[PATH_ROOM];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "re");
    while (groups && fgets(line, sizeof line, groups)) {
        line[strcspn(line, "\n")] = '\0';
        const char *group = strstr(line, ":/");
        bool unified = !strncmp(line, "0::", 3);
        if (!group || !(unified || strstr(line, ":cpu:") || strstr(line, ":cpu,")))
            continue;
        long long quota = group_quota(root, unified ? "" : "/cpu", group + 1);
        cores = quota < cores ? quota : cores;
    }
    if (groups)
        fclose(groups);
    return (unsigned)cores;
}
