#include "solve/explain_periods.h"

#include "base/buffer.h"
#include "base/clock.h"
#include "model/offsets.h"
#include "model/timing.h"
#include "solve/local/anneal.h"
#include "solve/local/variants.h"

enum {
    LONGEST_INQUIRY_US = 2000000,
    SHORTEST_INQUIRY_US = 40000,
    MOVES_PER_TASK = 3000,
    /* The tasks are cut down to a minor frame, then to a third of that, and so on. */
    SLICING_LEVELS = 4,
};

typedef struct {
    const Search *search;
    Design design; /* the search's problem and pins, without windows */
    int64_t deadline;
} Inquiry;

static bool has_time(const Inquiry *inquiry)
{
    const atomic_bool *cancel = inquiry->search->options.cancel;
    return clock_microseconds() < inquiry->deadline && !(cancel && atomic_load(cancel));
}

/* Anneals briefly with the remedy applied. It takes a part of the time that is left, because more
 * questions may follow. The caller frees the schedule. */
static SolveResult try_out(const Inquiry *inquiry, const Remedy *remedy, Objective objective)
{
    SolveResult result = {0};
    Design changed = design_copy(&inquiry->design);
    if (has_time(inquiry) && remedy_apply(&changed, remedy, &(Error){""})) {
        const SolveOptions *asked = &inquiry->search->options;
        Search question;
        search_begin(
            &question, changed.problem, &changed.schedule,
            &(SolveOptions){.objective = objective, .seed = asked->seed, .cancel = asked->cancel});
        question.deadline += (inquiry->deadline - question.started) / 3;
        anneal_run(&question, (Stint){.moves_per_task = MOVES_PER_TASK});
        result = search_end(&question);
    }
    design_free(&changed);
    return result;
}

static bool helps(const Inquiry *inquiry, const Remedy *remedy)
{
    SolveResult result = try_out(inquiry, remedy, OBJECTIVE_FEASIBLE);
    schedule_free(&result.schedule);
    return result.has_schedule;
}

/* Leaves out of a remedy that helps as many of the tasks from `first` up to `end` as it can. */
static void pare_down(const Inquiry *inquiry, Remedy *remedy, int32_t first, int32_t end)
{
    Remedy smaller = *remedy;
    for (int32_t task = first; task < end; task++)
        remedy_set_task(&smaller, task, false);
    int32_t left = remedy_task_count(&smaller);
    if (left == remedy_task_count(remedy) || !has_time(inquiry))
        return;
    if (left > 0 && helps(inquiry, &smaller)) {
        *remedy = smaller;
    } else if (end - first > 1) {
        pare_down(inquiry, remedy, first, (first + end) / 2);
        pare_down(inquiry, remedy, (first + end) / 2, end);
    }
}

static bool confirm(const Inquiry *inquiry, Remedy *remedy)
{
    remedy->is_certain = remedy_task_count(remedy) > 0 && helps(inquiry, remedy);
    if (remedy->is_certain)
        pare_down(inquiry, remedy, 0, inquiry->design.problem->task_count);
    return remedy->is_certain;
}

static Remedy unpinning(const Design *design)
{
    Remedy remedy = {.kind = REMEDY_UNPIN};
    for (int32_t task = 0; task < design->problem->task_count; task++)
        remedy_set_task(&remedy, task, pin_is_set(design->schedule.pins[task]));
    return remedy;
}

static Remedy slicing(const Design *design, int32_t level)
{
    Remedy remedy = {.kind = REMEDY_SLICES, .length = problem_minor(design->problem)};
    for (; level > 0; level--)
        remedy.length /= 3;
    for (int32_t task = 0; task < design->problem->task_count; task++)
        remedy_set_task(&remedy, task,
                        remedy_slices(design, task, remedy.length) >
                            design->problem->tasks[task].max_slices);
    return remedy;
}

static Remedy stretching(const Inquiry *inquiry)
{
    const Problem *problem = inquiry->design.problem;
    Remedy remedy = {.kind = REMEDY_FRAME,
                     .length =
                         DURATION_LIMIT / problem->minor_count / problem->tick * problem->tick};
    SolveResult shortest = try_out(inquiry, &remedy, OBJECTIVE_FRAME);
    /* The cost of this objective is the fullest minor frame. */
    remedy.is_certain = shortest.has_schedule;
    remedy.length = shortest.has_schedule ? duration_from_ms(shortest.cost, NULL) : 0;
    schedule_free(&shortest.schedule);
    return remedy.length > problem_minor(problem) ? remedy : (Remedy){0};
}

/* The remedies are tried in the order of how little they ask of the user. */
static Remedy find_remedy(const Inquiry *inquiry, bool is_overloaded)
{
    const Design *design = &inquiry->design;
    Remedy unpin = unpinning(design);
    if (confirm(inquiry, &unpin))
        return unpin;
    Remedy likely = {0};
    for (int32_t level = 0; level < SLICING_LEVELS && !is_overloaded; level++) {
        Remedy slice = slicing(design, level);
        if (confirm(inquiry, &slice))
            return slice;
        if (likely.kind == REMEDY_NONE && remedy_task_count(&slice) > 0)
            likely = slice;
    }
    /* A task that is longer than a minor frame needs its slices in any case. */
    if (likely.length == problem_minor(design->problem))
        return likely;
    Remedy stretch = stretching(inquiry);
    return stretch.kind != REMEDY_NONE ? stretch : remedy_task_count(&unpin) > 0 ? unpin : likely;
}

/* Says why the task has no way to run. Returns whether more slices would give it one. */
static bool explain_task(const Design *design, int32_t task, Buffer *out)
{
    const Problem *problem = design->problem;
    Phrase name = text_abridged(problem->tasks[task].name);
    int32_t pinned = design->schedule.pins[task].cluster;
    int32_t cluster = remedy_fastest_cluster(design, task);
    if (cluster == NONE) {
        if (pinned == NONE)
            buffer_format(out, " %s can run on no cluster", name.text);
        else
            buffer_format(out, " %s is pinned to %s, where it cannot run", name.text,
                          text_abridged(problem->clusters[pinned].name).text);
        return false;
    }
    bool can_be_cut = timing_fewest_slices(problem, task, cluster) != NONE;
    Duration limit = can_be_cut ? problem_minor(problem) : problem_period(problem, task);
    Duration time = problem_option(problem, task, cluster)->time;
    buffer_format(out, " %s takes %s", name.text, duration_text(time).text);
    if (pinned != NONE)
        buffer_format(out, " on %s", text_abridged(problem->clusters[cluster].name).text);
    int32_t slices = can_be_cut ? 1 : problem_span(problem, task);
    if (time <= limit)
        buffer_format(out, " and needs %s with its margins",
                      duration_text(slices * problem_need(problem, task, cluster, slices)).text);
    buffer_format(out, ", and %s is %s", can_be_cut ? "a minor frame" : "its period",
                  duration_number(limit).text);
    return can_be_cut;
}

static void explain_overload(const Problem *problem, Overload overload, Buffer *out)
{
    /* Rounding up keeps the figure above the number of cores. */
    double cores = ceil(100 * (double)overload.load / (double)problem->frame) / 100;
    if (overload.cluster == NONE)
        buffer_format(out, " The tasks need at least %.2f cores on average, and the chip has %d.",
                      cores, overload.cores);
    else
        buffer_format(
            out, " The tasks that can run only on %s need %.2f cores on average, and it has %d.",
            text_abridged(problem->clusters[overload.cluster].name).text, cores, overload.cores);
}

static void explain_remedy(const Design *design, const Remedy *remedy, bool is_proved, Buffer *out)
{
    if (remedy->kind == REMEDY_UNPIN && remedy->is_certain && is_proved)
        buffer_format(out, " Pins are in the way: %s.", remedy_action(design, remedy).text);
    else if (remedy->kind != REMEDY_NONE)
        buffer_format(out, " It would %s to %s.", remedy->is_certain ? "be enough" : "likely help",
                      remedy_action(design, remedy).text);
}

void explain_periods(Search *search)
{
    const Problem *problem = search->problem;
    int64_t now = clock_microseconds();
    Inquiry inquiry = {search, design_new(problem_copy(problem)),
                       now +
                           CLAMP(search->deadline - now, SHORTEST_INQUIRY_US, LONGEST_INQUIRY_US)};
    const Design *design = &inquiry.design;
    design_set_schedule(&inquiry.design, schedule_blank(search->start));
    Variants *variants = variants_new(problem, search->start, OBJECTIVE_FEASIBLE);
    int32_t task = variants_unplaceable_task(variants);
    Overload overload = variants_overload(variants);
    variants_free(variants);
    Remedy remedy = find_remedy(&inquiry, overload.load > 0);

    Buffer why = {0};
    bool is_proved = search->result.status == STATUS_INFEASIBLE;
    buffer_add(&why, is_proved ? "Nothing fits."
                               : "No feasible schedule was found in time, but one may exist.");
    bool is_told = false;
    if (task != NONE) {
        is_told = explain_task(design, task, &why) && remedy.kind == REMEDY_SLICES &&
                  remedy_task_count(&remedy) == 1 && remedy_has_task(&remedy, task);
        if (is_told)
            buffer_format(&why, ": allow it %d slices", remedy_slices(design, task, remedy.length));
        buffer_add(&why, is_told && !remedy.is_certain ? ". That alone may not be enough." : ".");
    }
    if (overload.load > 0)
        explain_overload(problem, overload, &why);
    if (!is_told)
        explain_remedy(design, &remedy, is_proved, &why);
    search->result.remedy = remedy;
    search_note(search, "%s", why.text);
    buffer_free(&why);
    design_free(&inquiry.design);
}
