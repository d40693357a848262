#include "solve/explain.h"

#include "base/buffer.h"
#include "base/memory.h"
#include "model/offsets.h"
#include "solve/exact/exact.h"
#include "solve/instance.h"

enum { NAMED_PIN_LIMIT = 6 };

static Status feasibility(const Search *search, const Schedule *pinned)
{
    SolveResult answer = exact_find_feasible(search, pinned);
    schedule_free(&answer.schedule);
    return answer.status;
}

static void name_pins(Buffer *out, const Problem *problem, const Schedule *pinned)
{
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (pin_is_set(pinned->pins[task]) && ++count <= NAMED_PIN_LIMIT)
            buffer_format(out, "%s%s", count > 1 ? ", " : "",
                          text_abridged(problem->tasks[task].name).text);
    if (count > NAMED_PIN_LIMIT)
        buffer_format(out, " and %d more", count - NAMED_PIN_LIMIT);
}

/* Other pins may be in the way too, so the remedy is tried out. */
static Remedy unpinning(const Search *search, const Schedule *in_the_way)
{
    Remedy remedy = {.kind = REMEDY_UNPIN};
    Schedule rest = schedule_blank(search->start);
    for (int32_t task = 0; task < search->problem->task_count; task++) {
        remedy_set_task(&remedy, task, pin_is_set(in_the_way->pins[task]));
        if (remedy_has_task(&remedy, task))
            rest.pins[task] = (Pin){NONE, NONE};
    }
    remedy.is_certain = feasibility(search, &rest) == STATUS_OPTIMAL;
    schedule_free(&rest);
    return remedy;
}

/* Names a set of pins that is enough to make the problem infeasible. Each pin is removed in turn,
 * and is put back unless the problem is still infeasible without it. */
static void explain_pins(const Search *search, Buffer *out, Remedy *remedy)
{
    const Problem *problem = search->problem;
    Schedule pinned = schedule_new(problem->task_count);
    bool has_pins =
        memcmp(pinned.pins, search->start->pins, (size_t)problem->task_count * sizeof(Pin)) != 0;
    if (has_pins && feasibility(search, &pinned) == STATUS_OPTIMAL) {
        memcpy(pinned.pins, search->start->pins, (size_t)problem->task_count * sizeof(Pin));
        for (int32_t task = 0; task < problem->task_count && !search_should_stop(search); task++) {
            if (!pin_is_set(pinned.pins[task]))
                continue;
            pinned.pins[task] = (Pin){NONE, NONE};
            if (feasibility(search, &pinned) != STATUS_INFEASIBLE)
                pinned.pins[task] = search->start->pins[task];
        }
        buffer_add(out, " Pins are in the way: ");
        name_pins(out, problem, &pinned);
        buffer_add(out, ".");
        *remedy = unpinning(search, &pinned);
    }
    schedule_free(&pinned);
}

static void explain_frame(const Search *search, Buffer *out, Remedy *remedy)
{
    Problem *roomy = problem_copy(search->problem);
    roomy->frame = DURATION_LIMIT;
    roomy->stated_minor = 0;
    for (int32_t task = 0; task < roomy->task_count; task++)
        roomy->tasks[task].period = 0;
    Schedule pinned = schedule_blank(search->start);
    Search question;
    search_begin_nested(&question, search, roomy, &pinned, OBJECTIVE_FRAME);
    method_auto(&question);
    SolveResult shortest = search_end(&question);
    Duration used = schedule_used(search->problem, &shortest.schedule);
    Phrase length = duration_text(used);
    if (shortest.has_schedule && !remedy->is_certain)
        *remedy = (Remedy){.kind = REMEDY_FRAME, .is_certain = true, .length = used};
    if (shortest.status == STATUS_OPTIMAL)
        buffer_format(out, " The shortest frame that would do is %s.", length.text);
    else if (shortest.has_schedule)
        buffer_format(out, " A frame of %s would do.", length.text);
    schedule_free(&shortest.schedule);
    schedule_free(&pinned);
    problem_release(roomy);
}

static void explain_task(const Search *search, Buffer *out)
{
    const Problem *problem = search->problem;
    Instance instance = instance_new(problem, search->start, OBJECTIVE_FEASIBLE);
    int32_t task = instance_unplaceable_task(&instance);
    instance_free(&instance);
    if (task == NONE)
        return;
    Phrase name = text_abridged(problem->tasks[task].name);
    int32_t pinned = search->start->pins[task].cluster;
    if (pinned != NONE && !problem_allows(problem, task, pinned))
        buffer_format(out, " %s is pinned to %s, where it cannot run.", name.text,
                      text_abridged(problem->clusters[pinned].name).text);
    else
        buffer_format(out, " %s alone needs more than the frame.", name.text);
}

void explain_infeasible(Search *search)
{
    /* The proof has ended `search`, and a search nested in it would stop at once. */
    Search going;
    search_begin(&going, search->problem, search->start, &search->options);
    going.deadline = search->deadline;
    Buffer why = {0};
    buffer_format(&why, "Nothing fits the %s frame.", duration_text(search->problem->frame).text);
    explain_task(&going, &why);
    explain_pins(&going, &why, &search->result.remedy);
    explain_frame(&going, &why, &search->result.remedy);
    search_end(&going);
    search_note(search, "%s", why.text);
    buffer_free(&why);
}
