#include "model/timing.h"

#include <inttypes.h>

Duration timing_common_frame(const Problem *problem)
{
    Duration frame = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        Duration period = problem->tasks[task].period;
        if (period == 0)
            continue;
        Duration factor = frame == 0 ? 1 : frame / duration_gcd(frame, period);
        if (factor > DURATION_LIMIT / period)
            return NONE;
        frame = factor * period;
    }
    return frame;
}

static bool check_period(const Problem *problem, int32_t task, Error *error)
{
    Duration period = problem_period(problem, task);
    Phrase name = text_abridged(problem->tasks[task].name);
    if (problem->stated_minor > 0 && period % problem->stated_minor != 0)
        return FAIL(error,
                    "the minor frame of %s does not divide the %s period of %s; change one of "
                    "them, or state no minor frame",
                    duration_text(problem->stated_minor).text, duration_text(period).text,
                    name.text);
    if (problem->frame % period == 0)
        return true;
    Duration common = timing_common_frame(problem);
    /* A task without a period of its own runs once a frame, and must not be made to run more often.
     */
    bool follows_frame = false;
    for (int32_t other = 0; other < problem->task_count; other++)
        follows_frame |= problem->tasks[other].period == 0;
    if (follows_frame && common > 0)
        common = duration_round_up(problem->frame, common);
    return FAIL(error, "the %s period of %s does not divide the %s frame; change the period%s",
                duration_text(period).text, name.text, duration_text(problem->frame).text,
                common == NONE ? ""
                               : phrase(", or make the frame %s", duration_text(common).text).text);
}

/* Whether the frame and the minor frame are periods themselves, so that no fitting of the periods
 * to each other would bring the two closer. */
static bool periods_span_frame(const Problem *problem, Duration minor)
{
    bool shortest = false;
    bool longest = false;
    for (int32_t task = 0; task < problem->task_count; task++) {
        shortest |= problem_period(problem, task) == minor;
        longest |= problem_period(problem, task) == problem->frame;
    }
    return shortest && longest;
}

static bool check_minor(const Problem *problem, Duration minor, Error *error)
{
    Duration count = problem->frame / minor;
    if (problem->frame % minor != 0)
        return FAIL(error, "the minor frame of %s does not divide the %s frame; change one of them",
                    duration_text(minor).text, duration_text(problem->frame).text);
    if (count > MINOR_FRAME_LIMIT)
        return FAIL(
            error,
            "the %s frame would have %" PRId64 " minor frames of %s, and the limit is %d; %s",
            duration_text(problem->frame).text, count, duration_text(minor).text, MINOR_FRAME_LIMIT,
            problem->stated_minor > 0 ? "state a longer minor frame"
            : problem->frame > timing_common_frame(problem)
                ? "shorten the frame, or lengthen the shortest period"
            : periods_span_frame(problem, minor)
                ? "shorten the longest period, or lengthen the shortest"
                : "shorten periods until each divides the next, as import --harmonise does");
    return count == 1 || minor % problem->tick == 0 ||
           FAIL(error,
                "the minor frame of %s is not a whole number of %s ticks; a tick of %s would do",
                duration_text(minor).text, duration_text(problem->tick).text,
                duration_text(duration_gcd(minor, problem->tick)).text);
}

static bool check_runs(const Problem *problem, Error *error)
{
    int64_t runs = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        runs += problem->frame / problem_period(problem, task) *
                timing_slices_up_to(problem, task, MINOR_FRAME_LIMIT);
    return runs <= RUN_LIMIT ||
           FAIL(error,
                "the tasks could run %" PRId64 " times in a frame, and the limit is %d; allow "
                "fewer slices, or shorten the longest period",
                runs, RUN_LIMIT);
}

bool timing_settle(Problem *problem, Error *error)
{
    problem->minor_count = 1;
    Duration minor = problem->frame;
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (!check_period(problem, task, error))
            return false;
        minor = duration_gcd(minor, problem->tasks[task].period);
    }
    minor = problem->stated_minor > 0 ? problem->stated_minor : minor;
    if (!check_minor(problem, minor, error))
        return false;
    problem->minor_count = (int32_t)(problem->frame / minor);
    if (check_runs(problem, error))
        return true;
    problem->minor_count = 1;
    return false;
}

bool timing_allows_slices(const Problem *problem, int32_t task, int32_t slices)
{
    return slices >= 1 && slices <= problem->tasks[task].max_slices &&
           problem_span(problem, task) % slices == 0;
}

int32_t timing_next_slices(const Problem *problem, int32_t task, int32_t slices, int32_t step)
{
    int32_t span = problem_span(problem, task);
    for (slices += step; slices >= 1 && slices <= span; slices += step)
        if (span % slices == 0)
            return slices;
    return NONE;
}

int32_t timing_fewest_slices(const Problem *problem, int32_t task, int32_t cluster)
{
    int32_t slices = 1;
    while (slices != NONE && problem_need(problem, task, cluster, slices) > problem_minor(problem))
        slices = timing_next_slices(problem, task, slices, 1);
    return slices;
}

int32_t timing_slices_up_to(const Problem *problem, int32_t task, int32_t wanted)
{
    int32_t most = MIN(MIN(wanted, problem->tasks[task].max_slices), problem_span(problem, task));
    return timing_next_slices(problem, task, MAX(most, 1) + 1, -1);
}
