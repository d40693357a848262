/* Times that are derived by a division are compared with integer arithmetic, at every size. */
#include "model/platform.h"
#include "support/fixtures.h"

enum { ROUNDS = 20000 };

/* From 1 to `most`, and as often small as large. */
static int64_t any_size(Random *random, int64_t most)
{
    return 1 + ((int64_t)(random_next(random) % (uint64_t)most) >> random_below(random, 30));
}

static Duration need(Duration time, double sc_part)
{
    Problem *problem = problem_new(SECOND);
    problem->tick = 1;
    problem->sc_part = sc_part;
    problem_add_cluster(problem, "A", 1);
    problem_add_task(problem, "T", NULL);
    problem->tasks[0].options[0].time = time;
    Duration length = problem_need(problem, 0, 0, 1);
    problem_release(problem);
    return length;
}

TEST(a_need_is_the_time_over_sc_part_rounded_up)
{
    assert_int_equal(need(21 * MILLISECOND, 0.7), 30 * MILLISECOND);
    assert_int_equal(need(21000 * SECOND, 0.7), 30000 * SECOND);
    assert_int_equal(need(DURATION_LIMIT, SMALLEST_SC_PART), 1000 * DURATION_LIMIT);
    Random random = {1};
    for (int32_t round = 0; round < ROUNDS; round++) {
        int32_t thousandths = random_between(&random, 1, 1000);
        /* Rounding goes wrong where the quotient is whole, or nearly so. */
        Duration whole = thousandths * any_size(&random, DURATION_LIMIT / 1000);
        for (Duration time = MAX(1, whole - 1); time <= whole + 1; time++)
            assert_int_equal(need(time, thousandths / 1000.0),
                             (time * 1000 + thousandths - 1) / thousandths);
    }
}

static Duration scaled(Duration time, double from_speed, double to_speed)
{
    Platform platform = platform_new();
    platform_add_kernel(&platform, "fft");
    platform.kernels[0].options[0] = (KernelOption){1, 1, from_speed};
    platform.kernels[0].options[1] = (KernelOption){1, 1, to_speed};
    Duration result = platform_kernel_option(&platform, 0, 1, 0, time).time;
    platform_free(&platform);
    return result;
}

TEST(a_kernel_scales_a_time_up_to_whole_milliseconds)
{
    assert_int_equal(scaled(21000 * SECOND, 1, 0.7), 30000 * SECOND);
    assert_int_equal(scaled(MILLISECOND, 1e-9, 1e15), MILLISECOND);
    assert_int_equal(scaled(SECOND, NAN, 1), 0);
    Random random = {2};
    for (int32_t round = 0; round < ROUNDS; round++) {
        int32_t from_tenths = random_between(&random, 1, 2000);
        int32_t to_tenths = random_between(&random, 1, 2000);
        int64_t whole = to_tenths * any_size(&random, DURATION_LIMIT / MILLISECOND / to_tenths);
        for (int64_t ms = MAX(1, whole - 1); ms <= whole + 1; ms++) {
            Duration wanted = (ms * from_tenths + to_tenths - 1) / to_tenths * MILLISECOND;
            assert_int_equal(scaled(ms * MILLISECOND, from_tenths / 10.0, to_tenths / 10.0),
                             wanted <= DURATION_LIMIT ? wanted : 0);
        }
    }
}

RUN_TESTS(CASE(a_need_is_the_time_over_sc_part_rounded_up),
          CASE(a_kernel_scales_a_time_up_to_whole_milliseconds))
