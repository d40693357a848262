#include "ui/work/alternatives.h"

#include "base/memory.h"
#include "model/compare.h"
#include "model/ranking.h"

void alternatives_unstack(Alternatives *alternatives)
{
    design_free(&alternatives->stacked.design);
    figures_free(&alternatives->stacked.figures);
    free(alternatives->stacked.moved);
    alternatives->stacked = (Stacked){0};
}

void alternatives_free(Alternatives *alternatives)
{
    for (int32_t i = 0; i < alternatives->count; i++) {
        free(alternatives->items[i].name);
        design_free(&alternatives->items[i].design);
    }
    free(alternatives->items);
    alternatives_unstack(alternatives);
    *alternatives = (Alternatives){0};
}

void alternatives_add(Alternatives *alternatives, AlternativeKind kind, const char *name,
                      Design design)
{
    APPEND(alternatives->items, alternatives->count, alternatives->capacity,
           (Alternative){kind, memory_string(name), design});
    alternatives->changed = true;
}

void alternatives_remove(Alternatives *alternatives, int32_t index)
{
    alternatives_unstack(alternatives);
    free(alternatives->items[index].name);
    design_free(&alternatives->items[index].design);
    CLOSE_GAP(alternatives->items, alternatives->count, index);
    alternatives->count--;
    alternatives->current = 0;
    alternatives->changed = true;
}

void alternatives_keep_timeline(Alternatives *alternatives, const Design *working)
{
    bool is_kept = !working->foreign;
    for (int32_t i = 0; i < alternatives->count; i++)
        is_kept |= alternatives->items[i].design.foreign == working->foreign;
    if (!is_kept)
        alternatives_add(alternatives, ALTERNATIVE_FILE, "file's timeline", design_copy(working));
}

bool alternatives_have_snapshots(const Alternatives *alternatives)
{
    for (int32_t i = 0; i < alternatives->count; i++)
        if (alternatives->items[i].kind == ALTERNATIVE_SNAPSHOT)
            return true;
    return false;
}

int32_t alternatives_next_comparable(const Alternatives *alternatives, const Design *working,
                                     int32_t start)
{
    Phrase difference;
    for (int32_t index = start; index < alternatives->count; index++)
        if (compare_same_problem(working->problem, alternatives->items[index].design.problem,
                                 &difference))
            return index;
    return NONE;
}

int32_t alternatives_first_to_show(const Alternatives *alternatives, const Design *working)
{
    int32_t first = alternatives_next_comparable(alternatives, working, 0);
    for (int32_t index = first; index != NONE;
         index = alternatives_next_comparable(alternatives, working, index + 1))
        if (alternatives->items[index].design.foreign != working->foreign ||
            !schedule_equal(&alternatives->items[index].design.schedule, &working->schedule))
            return index;
    return first;
}

bool alternatives_line_up(Alternatives *alternatives, int32_t index, const Design *working,
                          Design *lined_up, Message *message)
{
    const Alternative *alternative = &alternatives->items[index];
    Phrase difference;
    if (!compare_same_problem(working->problem, alternative->design.problem, &difference)) {
        message_say(message, ROLE_WARNING, "%s is of a different problem: %s.",
                    text_abridged(alternative->name).text, difference.text);
        return false;
    }
    *lined_up = compare_renumbered(working, &alternative->design);
    compare_line_up(lined_up->problem, &working->schedule, &lined_up->schedule);
    alternatives->current = index;
    return true;
}

bool alternatives_stack(Alternatives *alternatives, int32_t index, const Design *working,
                        Message *message)
{
    Stacked *stacked = &alternatives->stacked;
    alternatives_unstack(alternatives);
    if (!alternatives_line_up(alternatives, index, working, &stacked->design, message))
        return false;
    stacked->figures = design_figures(&stacked->design);
    stacked->moved = NEW_ARRAY(bool, stacked->design.problem->task_count);
    stacked->moved_count = ranking_moved(working, &stacked->design, stacked->moved);
    return true;
}

bool alternatives_take(Alternatives *alternatives, int32_t index, WorkingCopy *copy,
                       Message *message)
{
    const Alternative *alternative = &alternatives->items[index];
    Design design;
    /* A snapshot or a proposal comes back whole, with its pins and its version of the problem. */
    if (alternative->kind != ALTERNATIVE_FILE)
        design = design_copy(&alternative->design);
    else if (!alternatives_line_up(alternatives, index, working_copy_design(copy), &design,
                                   message))
        return false;
    Phrase label = phrase("Take %s as the working copy", text_abridged(alternative->name).text);
    alternatives_keep_timeline(alternatives, working_copy_design(copy));
    if (design.claims.source == CLAIMS_FROM_FILE && !design.foreign)
        design_drop_claims(&design);
    if (design.foreign != working_copy_design(copy)->foreign)
        working_copy_push(copy, message, design, label.text);
    else if (!working_copy_commit(copy, message, design, "%s", label.text))
        message_say(message, ROLE_TEXT, "That is the schedule that you have.");
    return true;
}

void alternatives_accept(Alternatives *alternatives, Proposal *proposal, WorkingCopy *copy,
                         Message *message)
{
    Design design = proposal_design(proposal, copy);
    Phrase value =
        objective_describe(design.problem, proposal->options.objective, proposal->best.cost);
    Phrase name = phrase("%s %s", method_name(proposal->options.method),
                         objective_name(proposal->options.objective));
    int32_t moved = proposal->moved_count;
    proposal_dismiss(proposal);
    alternatives_keep_timeline(alternatives, working_copy_design(copy));
    if (working_copy_commit(copy, message, design, "Accept the proposal: %s, %s moved", value.text,
                            text_counted(moved, "task").text))
        alternatives_add(alternatives, ALTERNATIVE_PROPOSAL, name.text,
                         design_copy(working_copy_design(copy)));
    else
        message_say(message, ROLE_TEXT, "The proposal is the schedule that you have.");
}
