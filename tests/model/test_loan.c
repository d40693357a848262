#include "base/memory.h"
#include "model/assumptions.h"
#include "model/loan.h"
#include "support/fixtures.h"

/* The kernel "part" was measured only on the first cluster. */
static Platform board(void)
{
    Platform platform = platform_new();
    problem_add_cluster(platform.chip, "little", 1);
    problem_add_cluster(platform.chip, "big", 1);
    platform_add_kernel(&platform, "fft");
    platform_add_kernel(&platform, "part");
    platform.kernels[0].options[0] = (KernelOption){0.5, 0.25, 1};
    platform.kernels[0].options[1] = (KernelOption){2, 1, 3};
    platform.kernels[1].options[0] = (KernelOption){7, 7, NAN};
    return platform;
}

/* The first task runs only on the first cluster, and the others on both. */
static Problem *borrowing(const Platform *platform, int32_t tasks)
{
    Problem *problem = platform_new_problem(platform, SECOND);
    for (int32_t task = 0; task < tasks; task++) {
        problem_add_task(problem, phrase("task%d", task).text, NULL);
        problem->tasks[task].options[0].time = MILLISECOND;
        problem->tasks[task].options[1].time = task > 0 ? MILLISECOND : 0;
    }
    assert_true(loan_lend(platform, "fft", problem, &(Error){""}));
    return problem;
}

TEST(a_refused_loan_changes_no_task)
{
    Platform platform = board();
    Problem *problem = borrowing(&platform, 2);
    assert_false(loan_lend(&platform, "part", problem, &(Error){""}));
    assert_string_equal(problem->tasks[0].lent_kernel, "fft");
    assert_true(problem_option(problem, 0, 0)->slope == 0.5);
    assert_false(problem_allows(problem, 0, 1));
    problem_release(problem);
    platform_free(&platform);
}

TEST(a_new_coefficient_ends_the_loan_and_a_new_time_does_not)
{
    Platform platform = board();
    Problem *problem = borrowing(&platform, 3);
    loan_set_options(problem, 1, (const Option[]){{SECOND, 0.5, 0.25, NAN}, {0, NAN, NAN, NAN}});
    assert_int_equal(loan_count(problem), 3);
    assert_int_equal(problem_option(problem, 1, 0)->time, SECOND);
    loan_set_options(problem, 1, (const Option[]){{SECOND, 0.5, 0.3, NAN}, {0, NAN, NAN, NAN}});
    assert_false(loan_is_open_to(problem, 1));
    loan_set_options(problem, 0, (const Option[]){{SECOND, NAN, NAN, NAN}, {0, NAN, NAN, NAN}});
    assert_string_equal(assumptions_of(problem).sentences[ASSUMED_KERNEL].text,
                        "The power of kernel fft is assumed for task2");
    problem_release(problem);
    platform_free(&platform);
}

TEST(every_assumption_is_put_in_words)
{
    Platform platform = board();
    Problem *problem = borrowing(&platform, 40);
    assert_string_equal(assumptions_of(problem).sentences[ASSUMED_AMBIENT].text, "");
    memory_set_string(&problem->tasks[0].lent_kernel, NULL);
    memory_set_string(&problem->tasks[9].lent_kernel, "part");
    memory_set_string(&problem->platform, "bench");
    problem->thermal.kelvin_per_watt = 4;
    problem->ambient_c = 55;
    Assumptions assumed = assumptions_of(problem);
    const char *kernel = assumed.sentences[ASSUMED_KERNEL].text;
    assert_true(text_contains(kernel, "kernel fft or another is assumed for task1, task2"));
    assert_true(text_ends_with(kernel, "task14 and 25 more"));
    assert_true(text_contains(assumed.sentences[ASSUMED_PLATFORM].text, "Platform bench"));
    assert_string_equal(assumed.sentences[ASSUMED_AMBIENT].text,
                        "An ambient of 55 C is assumed for the temperature");
    problem_release(problem);
    platform_free(&platform);
}

RUN_TESTS(CASE(a_refused_loan_changes_no_task),
          CASE(a_new_coefficient_ends_the_loan_and_a_new_time_does_not),
          CASE(every_assumption_is_put_in_words))
