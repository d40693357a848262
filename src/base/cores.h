/* Finds how many threads this process can keep running at once. */
#pragma once

#include "base/common.h"

/* The cores in the affinity mask, capped by the CPU quota of the control group. At least 1. */
int32_t cores_usable(void);
/* The tightest CPU quota of a process's control groups and their ancestors, in cores and rounded
 * up, or INT32_MAX without one. `membership` is a file like /proc/self/cgroup, and `mount` is a
 * folder like /sys/fs/cgroup. Both versions of control groups are understood. */
int32_t cores_quota(const char *membership, const char *mount);
