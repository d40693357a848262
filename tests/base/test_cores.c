#include "base/cores.h"
#include "base/file.h"
#include "base/text.h"
#include "support/testing.h"

#include <sched.h>

static void put(const char *folder, const char *name, const char *text)
{
    Error error;
    require(file_make_folders(folder, &error) &&
                file_write(phrase("%s/%s", folder, name).text, text, strlen(text), &error),
            "%s", error.message);
}

TEST(the_tightest_quota_above_a_group_counts_and_is_rounded_up)
{
    put("v2", "groups", "0::/outer/inner\n");
    put("v2/outer/inner", "cpu.max", "max 100000\n");
    put("v2/other", "cpu.max", "100000 100000\n");
    assert_int_equal(cores_quota("v2/groups", "v2"), INT32_MAX);
    put("v2/outer/inner", "cpu.max", "400000 100000\n");
    assert_int_equal(cores_quota("v2/groups", "v2"), 4);
    put("v2/outer", "cpu.max", "125000 50000\n");
    assert_int_equal(cores_quota("v2/groups", "v2"), 3);
    put("v2", "cpu.max", "1000 100000\n");
    assert_int_equal(cores_quota("v2/groups", "v2"), 1);
}

TEST(a_container_of_version_1_has_its_quota_at_the_top)
{
    put("v1", "groups", "5:memory:/docker/a\nnonsense\n4:cpu,cpuacct:/docker/a\n0::/\n");
    put("v1/cpu,cpuacct", "cpu.cfs_period_us", "100000\n");
    put("v1/cpu,cpuacct", "cpu.cfs_quota_us", "-1\n");
    assert_int_equal(cores_quota("v1/groups", "v1"), INT32_MAX);
    put("v1/cpu,cpuacct", "cpu.cfs_quota_us", "200000\n");
    assert_int_equal(cores_quota("v1/groups", "v1"), 2);
    assert_int_equal(cores_quota("v1/missing", "v1"), INT32_MAX);
}

TEST(only_the_cores_in_the_affinity_mask_are_usable)
{
#ifdef __linux__
    cpu_set_t mask;
    assert_int_equal(sched_getaffinity(0, sizeof mask, &mask), 0);
    int32_t quota = cores_quota("/proc/self/cgroup", "/sys/fs/cgroup");
    assert_int_equal(cores_usable(), MIN(CPU_COUNT(&mask), quota));
    CPU_ZERO(&mask);
    CPU_SET(sched_getcpu(), &mask);
    assert_int_equal(sched_setaffinity(0, sizeof mask, &mask), 0);
    assert_int_equal(cores_usable(), 1);
#else
    skip();
#endif
}

RUN_TESTS(CASE(the_tightest_quota_above_a_group_counts_and_is_rounded_up),
          CASE(a_container_of_version_1_has_its_quota_at_the_top),
          CASE(only_the_cores_in_the_affinity_mask_are_usable))
