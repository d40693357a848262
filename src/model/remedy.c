#include "model/remedy.h"

#include "model/edit.h"
#include "model/seat.h"
#include "model/timing.h"

enum { NAMED_TASK_LIMIT = 3 };

int32_t remedy_task_count(const Remedy *remedy)
{
    int32_t count = 0;
    for (int32_t word = 0; word < COUNT_OF(remedy->tasks); word++)
        count += __builtin_popcountll(remedy->tasks[word]);
    return count;
}

int32_t remedy_fastest_cluster(const Design *design, int32_t task)
{
    const Problem *problem = design->problem;
    int32_t fastest = NONE;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, task, k) &&
            pin_allows(design->schedule.pins[task].cluster, k) &&
            (fastest == NONE ||
             problem_option(problem, task, k)->time < problem_option(problem, task, fastest)->time))
            fastest = k;
    return fastest;
}

int32_t remedy_slices(const Design *design, int32_t task, Duration length)
{
    const Problem *problem = design->problem;
    int32_t cluster = remedy_fastest_cluster(design, task);
    int32_t slices = 1;
    while (cluster != NONE && slices < problem_span(problem, task) &&
           problem_need(problem, task, cluster, slices) > length)
        slices = timing_next_slices(problem, task, slices, 1);
    return slices;
}

/* Such as "NAV 2 slices and GPS 4 slices", or the names alone for a remedy without slices. */
static Phrase name_tasks(const Design *design, const Remedy *remedy)
{
    int32_t left = remedy_task_count(remedy);
    Phrase list = {""};
    for (int32_t task = 0; task < design->problem->task_count; task++) {
        if (!remedy_has_task(remedy, task))
            continue;
        Phrase item = text_abridged(design->problem->tasks[task].name);
        if (remedy->kind == REMEDY_SLICES)
            item = phrase("%s %d slices", item.text, remedy_slices(design, task, remedy->length));
        left--;
        list = phrase("%s%s%s", list.text, item.text, left > 1 ? ", " : left == 1 ? " and " : "");
    }
    return list;
}

Phrase remedy_action(const Design *design, const Remedy *remedy)
{
    const Problem *problem = design->problem;
    int32_t count = remedy_task_count(remedy);
    switch (remedy->kind) {
    case REMEDY_SLICES:
        return count > NAMED_TASK_LIMIT ? phrase("allow %d tasks more slices", count)
                                        : phrase("allow %s", name_tasks(design, remedy).text);
    case REMEDY_UNPIN:
        return count > NAMED_TASK_LIMIT ? phrase("unpin %d tasks", count)
                                        : phrase("unpin %s", name_tasks(design, remedy).text);
    case REMEDY_FRAME:
        return problem_has_periods(problem)
                   ? phrase("lengthen every period, to a minor frame of %s",
                            duration_text(remedy->length).text)
                   : phrase("make the frame %s", duration_text(remedy->length).text);
    default:
        return phrase("%s", "");
    }
}

static void stretch(Problem *problem, Duration minor)
{
    for (int32_t task = 0; task < problem->task_count; task++)
        if (problem->tasks[task].period > 0)
            problem->tasks[task].period = problem_span(problem, task) * minor;
    problem->stated_minor = problem->stated_minor > 0 ? minor : 0;
    problem->frame = problem->minor_count * minor;
}

static bool change_problem(Design *design, const Remedy *remedy, Error *error)
{
    ProblemEdit edit = edit_begin(design);
    Problem *problem = edit.problem;
    if (remedy->kind == REMEDY_FRAME) {
        stretch(problem, remedy->length);
        /* The minor frames stretch with the periods, so every task keeps its phase. */
        edit.minor = remedy->length;
    }
    for (int32_t task = 0; task < problem->task_count; task++)
        if (remedy_has_task(remedy, task))
            problem->tasks[task].max_slices =
                MAX(problem->tasks[task].max_slices, remedy_slices(design, task, remedy->length));
    bool settled = timing_settle(problem, error);
    edit_end(design, &edit);
    return settled;
}

bool remedy_apply(Design *design, const Remedy *remedy, Error *error)
{
    Design changed = design_copy(design);
    bool done = true;
    if (remedy->kind == REMEDY_UNPIN) {
        for (int32_t task = 0; task < changed.problem->task_count; task++)
            if (remedy_has_task(remedy, task))
                changed.schedule.pins[task] = (Pin){NONE, NONE};
    } else if (remedy->kind != REMEDY_NONE) {
        done = change_problem(&changed, remedy, error);
    }
    design_drop_claims(&changed);
    design_free(done ? design : &changed);
    if (done)
        *design = changed;
    return done;
}
