#include "base/cores.h"

#include "base/buffer.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Reads the numbers that a file starts with. One that is missing, or is "max", reads as 0. */
static void read_numbers(const char *folder, const char *name, int64_t *numbers, int32_t count)
{
    Buffer path = {0};
    buffer_format(&path, "%s/%s", folder, name);
    FILE *file = fopen(path.text, "r");
    buffer_free(&path);
    if (!file)
        return;
    char line[64];
    char *cursor = fgets(line, sizeof line, file);
    for (int32_t i = 0; cursor && i < count; i++)
        numbers[i] = strtoll(cursor, &cursor, 10);
    fclose(file);
}

static int32_t group_quota(const char *folder)
{
    enum { QUOTA, PERIOD };
    int64_t times[2] = {0};
    read_numbers(folder, "cpu.max", times, 2);
    read_numbers(folder, "cpu.cfs_quota_us", &times[QUOTA], 1);
    read_numbers(folder, "cpu.cfs_period_us", &times[PERIOD], 1);
    if (times[QUOTA] <= 0 || times[PERIOD] <= 0)
        return INT32_MAX;
    return (int32_t)MIN((times[QUOTA] - 1) / times[PERIOD] + 1, INT32_MAX);
}

/* A container may see its own group at the top of the mount, so missing folders are passed over. */
static int32_t inherited_quota(const char *mount, const char *controllers, char *group)
{
    int32_t quota = INT32_MAX;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        Buffer folder = {0};
        buffer_format(&folder, "%s/%s%s", mount, controllers, group);
        int32_t own = group_quota(folder.text);
        quota = MIN(quota, own);
        buffer_free(&folder);
    }
    return quota;
}

int32_t cores_quota(const char *membership, const char *mount)
{
    int32_t quota = INT32_MAX;
    FILE *file = fopen(membership, "r");
    if (!file)
        return quota;
    char *line = NULL;
    size_t capacity = 0;
    /* A line is "number:controllers:group", and version 2 names no controllers. */
    while (getline(&line, &capacity, file) > 0) {
        line[strcspn(line, "\n")] = '\0';
        char *group = line;
        strsep(&group, ":");
        const char *controllers = strsep(&group, ":");
        if (group && (!controllers[0] || strstr(controllers, "cpu"))) {
            int32_t inherited = inherited_quota(mount, controllers, group);
            quota = MIN(quota, inherited);
        }
    }
    free(line);
    fclose(file);
    return quota;
}

int32_t cores_usable(void)
{
    int64_t cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t mask;
    if (sched_getaffinity(0, sizeof mask, &mask) == 0)
        cores = CPU_COUNT(&mask);
#endif
    int32_t quota = cores_quota("/proc/self/cgroup", "/sys/fs/cgroup");
    return (int32_t)MAX(MIN(cores, quota), 1);
}
