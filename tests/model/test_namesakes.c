#include "base/memory.h"
#include "model/namesakes.h"
#include "support/fixtures.h"

static void add_task(Problem *problem, const char *name, double slope, const char *lender)
{
    int32_t index = problem_add_task(problem, name, NULL);
    problem->tasks[index].lent_kernel = memory_string(lender);
    for (int32_t k = 0; k < problem->cluster_count; k++)
        problem->tasks[index].options[k] = (Option){MILLISECOND, slope, slope, NAN};
}

static Phrase slopes(const Problem *problem, int32_t task)
{
    const Task *at = &problem->tasks[task];
    return phrase("%g %g%s", at->options[0].slope, at->options[1].slope,
                  at->lent_kernel ? " lent" : "");
}

TEST(a_task_takes_its_kernels_coefficients_unless_it_has_its_own)
{
    static const char *const names[] = {"bare", "own", "lent", "half-bare", "half-lent"};
    Platform platform = platform_new();
    problem_add_cluster(platform.chip, "big", 2);
    problem_add_cluster(platform.chip, "little", 2);
    for (int32_t i = 0; i < COUNT_OF(names); i++) {
        platform_add_kernel(&platform, names[i]);
        platform.kernels[i].options[0] = (KernelOption){2, 0.5, NAN};
        if (i < 3)
            platform.kernels[i].options[1] = (KernelOption){1, 0.25, NAN};
    }
    Problem *problem = problem_new(100 * MILLISECOND);
    problem_add_cluster(problem, "little", 2);
    problem_add_cluster(problem, "big", 2);
    add_task(problem, "BARE", NAN, NULL);
    add_task(problem, "own", 7, NULL);
    add_task(problem, "lent", 7, "fft");
    add_task(problem, "half-bare", NAN, NULL);
    add_task(problem, "half-lent", 7, "fft");
    add_task(problem, "stranger", 7, "fft");

    assert_int_equal(namesakes_take_coefficients(&platform, problem), 3);
    static const char *const expected[] = {"1 2", "7 7", "1 2", "nan 2", "7 7 lent", "7 7 lent"};
    for (int32_t task = 0; task < COUNT_OF(expected); task++)
        assert_string_equal(slopes(problem, task).text, expected[task]);
    assert_true(problem_option(problem, 0, 0)->intercept == 0.25);
    problem_release(problem);
    platform_free(&platform);
}

RUN_TESTS(CASE(a_task_takes_its_kernels_coefficients_unless_it_has_its_own))
