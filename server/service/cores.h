#ifndef SERVER_SERVICE_CORES_H
#define SERVER_SERVICE_CORES_H

/* The CPUs that this process may run on, cut to its cgroup's quota, rounded up. `root` is put
 * before /proc and /sys, and is "" but in tests. */
unsigned cores_available(const char *root);

#endif
