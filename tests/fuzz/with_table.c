/* Whatever a table says, the configuration's own times stay, and coefficients come in pairs. */
#include "formats/config/with_table.h"
#include "formats/platform_file.h"
#include "fuzz/target.h"

static void add_table(const uint8_t *data, size_t size, const Platform *platform, bool has_kernels)
{
    static const char *const names[] = {"NAV", "MAP"};
    Problem *problem = platform_new_problem(platform, 100 * MILLISECOND);
    for (int32_t task = 0; task < COUNT_OF(names); task++) {
        problem_add_task(problem, names[task], NULL);
        problem->tasks[task].options[task].time = 10 * MILLISECOND;
    }
    problem_add_task(problem, "UNSCHEDULED", "./spare");
    Buffer notes = {0};
    Error error;
    bool added = with_table_parse((const char *)data, size, has_kernels ? platform : NULL, problem,
                                  &notes, &error);
    for (int32_t task = 0; task < COUNT_OF(names); task++) {
        const Option *own = problem_option(problem, task, task);
        const Option *other = problem_option(problem, task, 1 - task);
        insist(own->time == 10 * MILLISECOND && !isnan(own->slope) == !isnan(own->intercept));
        insist(other->time >= 0 && other->time <= DURATION_LIMIT);
        insist(added || (isnan(own->slope) && other->time == 0));
    }
    buffer_free(&notes);
    problem_release(problem);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Platform platform;
    insist(platform.chip || platform_built_in(0, &platform));
    add_table(data, size, &platform, true);
    add_table(data, size, &platform, false);
    return 0;
}
