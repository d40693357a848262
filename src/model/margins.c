#include "model/margins.h"

#include "base/memory.h"
#include "model/offsets.h"

#include <inttypes.h>

typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    Offsets offsets;
    bool *is_tight; /* by window */
} Survey;

/* The longest run that a window of that length holds. The length is a multiple of the tick, and
 * holds some run. */
static Duration longest_run(const Problem *problem, Duration length)
{
    Duration run = (Duration)((double)(length - problem->guard) * problem->sc_part);
    while (problem_need_of_time(problem, run + 1) <= length)
        run++;
    while (problem_need_of_time(problem, run) > length)
        run--;
    return run;
}

/* A window can grow until the windows that must follow it reach the end of the minor frame. Laying
 * the windows out backwards shows how much time those take. */
static void find_each(const Survey *survey, Margin *margins)
{
    const Problem *problem = survey->problem;
    Duration *from_end = NEW_ARRAY(Duration, problem->minor_count);
    for (int32_t j = survey->schedule->window_count - 1; j >= 0; j--) {
        const Window *window = &survey->schedule->windows[j];
        Duration after =
            offsets_append(problem, from_end, &survey->offsets.minors[j], window->length);
        if (window->count == 0)
            continue;
        Duration room = problem_minor(problem) - survey->offsets.starts[j] - after;
        Duration run = longest_run(problem, survey->is_tight[j] ? room - room % problem->tick
                                                                : window->length);
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            Duration time = problem_option(problem, at.task, at.cluster)->time;
            margins[at.task] = (Margin){time, MIN(run * at.rhythm.slices, DURATION_LIMIT) - time};
        }
    }
    free(from_end);
}

static Duration grown_need(const Problem *problem, const Window *window, int64_t thousandths)
{
    Duration longest = 0;
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        Duration time = problem_option(problem, at.task, at.cluster)->time;
        time += (time * thousandths + 999) / 1000;
        longest = MAX(longest, (time + at.rhythm.slices - 1) / at.rhythm.slices);
    }
    return problem_need_of_time(problem, longest);
}

/* The growth must be within every task's own margin, so the padded windows hold their tasks. */
static bool all_fit(const Survey *survey, int64_t thousandths)
{
    const Problem *problem = survey->problem;
    Duration ends[MINOR_FRAME_LIMIT] = {0};
    for (int32_t j = 0; j < survey->schedule->window_count; j++) {
        const Window *window = &survey->schedule->windows[j];
        Duration length =
            survey->is_tight[j] ? grown_need(problem, window, thousandths) : window->length;
        if (offsets_append(problem, ends, &survey->offsets.minors[j], length) + length >
            problem_minor(problem))
            return false;
    }
    return true;
}

static int64_t find_together(const Survey *survey, int64_t most)
{
    int64_t least = 0;
    while (least < most) {
        int64_t middle = most - (most - least) / 2;
        if (all_fit(survey, middle))
            least = middle;
        else
            most = middle - 1;
    }
    return least;
}

Margins margins_of(const Design *design, const Figures *figures)
{
    const Problem *problem = design->problem;
    const Schedule *schedule = &design->schedule;
    if (design->foreign || problem->task_count == 0 || !figures_feasible(figures))
        return (Margins){0};
    Survey survey = {problem, schedule, offsets_of(problem, schedule),
                     NEW_ARRAY(bool, schedule->window_count)};
    for (int32_t j = 0; j < schedule->window_count; j++)
        survey.is_tight[j] =
            schedule->windows[j].length == window_tight_length(problem, &schedule->windows[j]);
    Margins margins = {.tasks = NEW_ARRAY(Margin, problem->task_count)};
    find_each(&survey, margins.tasks);
    for (int32_t task = 1; task < problem->task_count; task++)
        if (margin_thousandths(margins.tasks[task]) <
            margin_thousandths(margins.tasks[margins.tightest]))
            margins.tightest = task;
    margins.together = find_together(&survey, margin_thousandths(margins.tasks[margins.tightest]));
    offsets_free(&survey.offsets);
    free(survey.is_tight);
    return margins;
}

void margins_free(Margins *margins)
{
    free(margins->tasks);
    *margins = (Margins){0};
}

Phrase margin_percent(int64_t thousandths)
{
    return phrase("%" PRId64 ".%" PRId64 "%%", thousandths / 10, thousandths % 10);
}

Phrase margin_text(Margin margin)
{
    return phrase("%s (%s)", duration_text(margin.growth).text,
                  margin_percent(margin_thousandths(margin)).text);
}

Phrase margins_summary(const Design *design, const Margins *margins)
{
    if (margins->tasks)
        return phrase("all times can grow by %s together", margin_percent(margins->together).text);
    return phrase("there are no margins, because %s",
                  design->problem->task_count == 0 ? "there are no tasks"
                  : design->foreign                ? "this timeline has no windows that could grow"
                                                   : "the schedule is infeasible");
}
