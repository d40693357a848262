#include "base/memory.h"
#include "formats/config/with_table.h"
#include "formats/platform_file.h"
#include "support/fixtures.h"

enum { NAV = 0, MAP = 1, A53 = 0, A72 = 1 };

static Problem *problem;
static Buffer notes;
static Error error;

/* NAV runs for 100 ms on the A72s, and MAP for 50 ms in two slices on the A53s. */
static bool add(const char *table, bool with_platform)
{
    Platform platform;
    assert_true(platform_load("imx8-mek", &platform, &error));
    problem_release(problem);
    problem = platform_new_problem(&platform, 500 * MILLISECOND);
    problem_add_task(problem, "NAV", "./nav");
    problem_add_task(problem, "MAP", NULL);
    problem->tasks[NAV].options[A72].time = 100 * MILLISECOND;
    problem->tasks[NAV].criticality = memory_string("LEVEL_A");
    problem->tasks[MAP].options[A53].time = 50 * MILLISECOND;
    problem->tasks[MAP].max_slices = 2;
    buffer_free(&notes);
    bool added = with_table_parse(table, strlen(table), with_platform ? &platform : NULL, problem,
                                  &notes, &error);
    platform_free(&platform);
    return added;
}

static void expect_option(int32_t task, int32_t cluster, Duration time, double slope)
{
    assert_int_equal(problem_option(problem, task, cluster)->time, time);
    assert_near(problem_option(problem, task, cluster)->slope, slope, 1e-5);
}

TEST(a_kernel_scales_the_time_from_the_cluster_that_runs_the_partition)
{
    assert_true(add("partition,kernel,DAL\nMAP,a2time-4K,c\nNAV,a2time-4K,\n", true));
    expect_option(NAV, A53, 172 * MILLISECOND, 0.24972);
    expect_option(MAP, A53, 50 * MILLISECOND, 0.24972);
    assert_int_equal(problem_option(problem, NAV, A72)->time, 100 * MILLISECOND);
    assert_int_equal(problem_option(problem, MAP, A72)->time, 30 * MILLISECOND);
    assert_string_equal(problem->tasks[MAP].criticality, "LEVEL_C");
    assert_string_equal(problem->tasks[NAV].criticality, "LEVEL_A");
    assert_string_equal(problem->tasks[NAV].command, "./nav");
    assert_int_equal(problem->tasks[MAP].max_slices, 2);
    assert_contains(notes.text, "the times on A53 are estimates from the kernels' speeds for NAV;");
    assert_contains(notes.text, "the times on A72 are estimates from the kernels' speeds for MAP;");
}

TEST(an_affinity_keeps_a_kernel_from_adding_a_cluster)
{
    assert_true(add("partition,kernel,core\nMAP,a2time-4K,any\nNAV,a2time-4K,A72\n", true));
    assert_false(problem_allows(problem, NAV, A53));
    assert_true(problem_allows(problem, MAP, A72));
}

TEST(stated_times_and_coefficients_come_before_the_kernel)
{
    assert_true(add("task,kernel,A53_ms,A53_slope,A72_ms,slices\nNAV,a2time-4K,150.5,2,,4\nMAP,"
                    "a2time-4K,,,-,\n",
                    true));
    expect_option(NAV, A53, 150500, 2);
    assert_false(problem_allows(problem, MAP, A72));
    assert_int_equal(problem->tasks[NAV].max_slices, 4);
    assert_true(add("task,cluster,wcet_ms,slope,intercept\nNAV,A72,,3,1\nNAV,A53,130,2,1\n", true));
    expect_option(NAV, A72, 100 * MILLISECOND, 3);
    expect_option(NAV, A53, 130 * MILLISECOND, 2);
}

TEST(a_table_without_clusters_speaks_of_where_each_partition_runs)
{
    assert_true(add("task,wcet_ms,slope_w,intercept_w\nNAV,100,3,1\nMAP,,2,1\n", false));
    expect_option(NAV, A72, 100 * MILLISECOND, 3);
    expect_option(MAP, A53, 50 * MILLISECOND, 2);
    assert_false(problem_allows(problem, NAV, A53));
}

TEST(whatever_is_not_used_is_noted)
{
    static const char *const cases[][2] = {
        {"task,dal\nNAV,A\nOLD,B\n", "and are not used: OLD (row 3)"},
        {"task,dal\nNAV,A\n", "they stay on their clusters: MAP"},
        {"task,dal\nNAV,A\n", "lack a kernel or coefficients, so their power is unknown: NAV"},
        {"task,dal\nNAV,B\n", "row 2: NAV keeps the configuration's criticality 'LEVEL_A'"},
        {"task,cmd\nNAV,x\n", "row 2: NAV keeps the configuration's command './nav'"},
        {"task,A72_ms\nNAV,80\n",
         "row 2: NAV keeps the configuration's 100 ms on A72, in place of 80"},
        {"task,rate_hz\nNAV,1\n",
         "keeps the configuration's period of 500 ms, in place of 1000 ms"},
        {"task,slices\nMAP,1\n", "row 2: MAP keeps the 2 slices"},
        {"task,M4_ms\nMAP,1\n", "'M4_ms' is for a cluster, it needs a platform"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        require(add(cases[i][0], false), "%s", error.message);
        assert_contains(notes.text, cases[i][1]);
        assert_int_equal(problem_option(problem, NAV, A72)->time, 100 * MILLISECOND);
        assert_string_equal(problem->tasks[NAV].criticality, "LEVEL_A");
    }
}

TEST(a_contradiction_is_refused_and_changes_nothing)
{
    static const char *const cases[][2] = {
        {"task,A53_ms\nNAV,120\nMAP,51\n",
         "row 3: MAP needs 51 ms on A53, but the configuration gives it only 50 ms"},
        {"task,wcet_ms\nNAV,101\n", "row 2: NAV needs 101 ms on A72"},
        {"task,A72_ms\nNAV,n/a\n", "row 2: the table keeps NAV off A72"},
        {"task,core\nNAV,0\n", "row 2: the table keeps NAV off A72"},
        {"task,deadline_ms\nNAV,400\n", "a deadline of 400 ms cannot be honoured"},
        {"task,offset_ms\nNAV,5\n", "column 2 (offset_ms): an offset"},
        {"task,period_ms\nNAV,250\n", "row 2: NAV has a period of 250 ms here, but of 500 ms"},
        {"task,dal\nNAV,A\nMap,B\n", "row 3, column 1 (task): the configuration has no partition "
                                     "'Map'; it spells the name 'MAP'"},
        {"task,dal\nX,A\n", "no row names a partition of the configuration, which has NAV, MAP"},
        {"task,slope\nNAV,1\n", "row 2: expected intercept_w of NAV for A72"},
        {"task,A53_slope,A53_intercept\nNAV,1,1\n", "NAV has coefficients but no time for A53"},
        {"task,cluster,slope,intercept\nNAV,A72,1,1\nNAV,A72,2,2\n",
         "an earlier row has this task on this cluster"},
        {"task,kernel\nNAV,none\n", "unknown kernel 'none'"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        require(!add(cases[i][0], true), "accepted: %s", cases[i][0]);
        assert_contains(error.message, cases[i][1]);
        assert_false(problem_allows(problem, NAV, A53));
    }
}

TEST(kernels_and_a_boards_clusters_need_a_platform)
{
    assert_false(add("task,kernel\nNAV,a2time-4K\n", false));
    assert_contains(error.message, "row 2, column 2 (kernel): a kernel needs a platform");
    assert_false(add("task,cluster,wcet_ms\nNAV,M4,5\n", false));
    assert_contains(error.message, "cluster 'M4' needs a platform");
}

RUN_TESTS(CASE(a_kernel_scales_the_time_from_the_cluster_that_runs_the_partition),
          CASE(an_affinity_keeps_a_kernel_from_adding_a_cluster),
          CASE(stated_times_and_coefficients_come_before_the_kernel),
          CASE(a_table_without_clusters_speaks_of_where_each_partition_runs),
          CASE(whatever_is_not_used_is_noted), CASE(a_contradiction_is_refused_and_changes_nothing),
          CASE(kernels_and_a_boards_clusters_need_a_platform))
