#include "ui/work/alternatives.h"

#include "base/memory.h"
#include "model/changes.h"
#include "model/compare.h"

void alternatives_unstack(Alternatives *alternatives)
{
    design_free(&alternatives->stacked.design);
    figures_free(&alternatives->stacked.figures);
    free(alternatives->stacked.moved);
    free(alternatives->stacked.own_moved);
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

static bool is_added(AlternativeKind kind)
{
    return kind != ALTERNATIVE_PENDING && kind < ALTERNATIVE_SAVED;
}

/* What the user has added stays in the order in which it came. */
static AlternativeKind group_of(AlternativeKind kind)
{
    return is_added(kind) ? ALTERNATIVE_FILE : kind;
}

int32_t alternatives_add(Alternatives *alternatives, AlternativeKind kind, const char *name,
                         Design design)
{
    Alternative added = {kind, memory_string(name), design,
                         .was_opened = kind == ALTERNATIVE_OPENED};
    int32_t index = alternatives->count;
    APPEND(alternatives->items, alternatives->count, alternatives->capacity, added);
    for (; index > 0 && group_of(alternatives->items[index - 1].kind) > group_of(kind); index--)
        alternatives->items[index] = alternatives->items[index - 1];
    alternatives->items[index] = added;
    alternatives->current += alternatives->current >= index;
    alternatives->stacked.index += alternatives->stacked.index >= index;
    alternatives->changed = true;
    return index;
}

void alternatives_add_file(Alternatives *alternatives, const char *name, const Document *document)
{
    int32_t index =
        alternatives_add(alternatives, ALTERNATIVE_FILE, name, design_copy(&document->design));
    alternatives->items[index].inputs = document->inputs;
}

void alternatives_remove(Alternatives *alternatives, int32_t index)
{
    if (alternatives->stacked.index == index)
        alternatives_unstack(alternatives);
    free(alternatives->items[index].name);
    design_free(&alternatives->items[index].design);
    CLOSE_GAP(alternatives->items, alternatives->count, index);
    alternatives->count--;
    alternatives->current -= alternatives->current > index;
    alternatives->stacked.index -= alternatives->stacked.index > index;
    alternatives->changed = true;
}

int32_t alternatives_find(const Alternatives *alternatives, AlternativeKind kind)
{
    for (int32_t i = 0; i < alternatives->count; i++)
        if (alternatives->items[i].kind == kind)
            return i;
    return NONE;
}

int32_t alternatives_added_count(const Alternatives *alternatives)
{
    int32_t count = 0;
    for (int32_t i = 0; i < alternatives->count; i++)
        count += is_added(alternatives->items[i].kind);
    return count;
}

bool alternatives_have_snapshots(const Alternatives *alternatives)
{
    return alternatives_find(alternatives, ALTERNATIVE_SNAPSHOT) != NONE;
}

static bool are_identical(const Design *a, const Design *b)
{
    Changes changes = changes_between(a, b);
    bool identical = changes.count == 0 && !a->foreign == !b->foreign &&
                     a->schedule.window_count == b->schedule.window_count;
    changes_free(&changes);
    return identical;
}

void alternatives_keep_timeline(Alternatives *alternatives, const Design *working)
{
    bool is_kept = !working->foreign;
    for (int32_t i = 0; i < alternatives->count; i++)
        is_kept |= alternatives->items[i].design.foreign == working->foreign;
    if (!is_kept)
        alternatives_add(alternatives, ALTERNATIVE_FILE, "file's timeline", design_copy(working));
}

static void keep_opened(Alternatives *alternatives, const Document *document)
{
    const Design *opened = &document->design;
    for (int32_t i = 0; i < alternatives->count; i++) {
        Alternative *item = &alternatives->items[i];
        if (item->kind == ALTERNATIVE_FILE && are_identical(&item->design, opened)) {
            item->was_opened = true;
            item->inputs = document->inputs;
            return;
        }
    }
    if (!opened->foreign && opened->schedule.window_count == 0)
        return;
    int32_t index =
        alternatives_add(alternatives, ALTERNATIVE_OPENED, "opened version", design_copy(opened));
    alternatives->items[index].inputs = document->inputs;
}

static int32_t find_opened(const Alternatives *alternatives)
{
    for (int32_t i = 0; i < alternatives->count; i++)
        if (alternatives->items[i].was_opened)
            return i;
    return NONE;
}

/* Takes over the design, as the one alternative of its kind. */
static void replace(Alternatives *alternatives, AlternativeKind kind, const char *name,
                    Design design, const Design *working)
{
    int32_t index = alternatives_find(alternatives, kind);
    if (index == NONE) {
        alternatives_add(alternatives, kind, name, design);
        return;
    }
    design_free(&alternatives->items[index].design);
    alternatives->items[index].design = design;
    if (alternatives_are_stacked(alternatives) && alternatives->stacked.index == index)
        alternatives_stack(alternatives, index, working);
}

static void remove_kind(Alternatives *alternatives, AlternativeKind kind)
{
    int32_t index = alternatives_find(alternatives, kind);
    if (index != NONE)
        alternatives_remove(alternatives, index);
}

void alternatives_keep_versions(Alternatives *alternatives, const WorkingCopy *copy, bool saved)
{
    const Design *working = working_copy_design(copy);
    if (!alternatives->knows_opened)
        keep_opened(alternatives, &copy->document);
    alternatives->knows_opened = true;
    if (!saved)
        return;
    int32_t opened = find_opened(alternatives);
    if (opened != NONE && are_identical(&alternatives->items[opened].design, working))
        remove_kind(alternatives, ALTERNATIVE_SAVED);
    else
        replace(alternatives, ALTERNATIVE_SAVED, "saved version", design_copy(working), working);
}

void alternatives_follow_proposal(Alternatives *alternatives, const Proposal *proposal,
                                  const WorkingCopy *copy)
{
    if (!proposal_differs(proposal, copy)) {
        remove_kind(alternatives, ALTERNATIVE_PENDING);
        return;
    }
    int32_t index = alternatives_find(alternatives, ALTERNATIVE_PENDING);
    const Design *working = working_copy_design(copy);
    if (index != NONE) {
        const Design *kept = &alternatives->items[index].design;
        if (kept->problem == working->problem &&
            schedule_equal(&kept->schedule, &proposal->best.schedule))
            return;
    }
    replace(alternatives, ALTERNATIVE_PENDING, "proposal", proposal_design(proposal, copy),
            working);
}

bool alternatives_repeats(const Alternatives *alternatives, int32_t index, const Design *working)
{
    const Alternative *alternative = &alternatives->items[index];
    return alternative->kind != ALTERNATIVE_SNAPSHOT &&
           are_identical(&alternative->design, working);
}

int32_t alternatives_next(const Alternatives *alternatives, const Design *working, int32_t start)
{
    for (int32_t index = start; index < alternatives->count; index++)
        if (!alternatives_repeats(alternatives, index, working))
            return index;
    return NONE;
}

int32_t alternatives_first_to_show(const Alternatives *alternatives, const Design *working)
{
    for (int32_t index = 0; index < alternatives->count; index++)
        if (!are_identical(&alternatives->items[index].design, working))
            return index;
    return alternatives_find(alternatives, ALTERNATIVE_SNAPSHOT);
}

int32_t alternatives_baseline(const Alternatives *alternatives, const Design *working)
{
    const int32_t versions[] = {find_opened(alternatives),
                                alternatives_find(alternatives, ALTERNATIVE_SAVED)};
    for (int32_t i = 0; i < COUNT_OF(versions); i++)
        if (versions[i] != NONE && !alternatives_repeats(alternatives, versions[i], working))
            return versions[i];
    return NONE;
}

int32_t *alternatives_to_report(const Alternatives *alternatives, const Design *working,
                                int32_t *count)
{
    static const AlternativeKind kinds[] = {ALTERNATIVE_FILE, ALTERNATIVE_SNAPSHOT,
                                            ALTERNATIVE_PENDING};
    const Alternative *items = alternatives->items;
    int32_t *indices = memory_indices(alternatives->count + 2);
    indices[0] = alternatives_baseline(alternatives, working);
    *count = indices[0] == NONE ? 1 : 2;
    for (int32_t k = 0; k < COUNT_OF(kinds); k++) {
        for (int32_t index = 0; index < alternatives->count; index++) {
            bool is_new = items[index].kind == kinds[k];
            for (int32_t i = 0; i < *count && is_new; i++)
                is_new = !are_identical(&items[index].design,
                                        indices[i] == NONE ? working : &items[indices[i]].design);
            if (is_new)
                indices[(*count)++] = index;
        }
    }
    return indices;
}

Design alternatives_lined_up(const Alternatives *alternatives, int32_t index, const Design *working)
{
    const Alternative *alternative = &alternatives->items[index];
    return is_added(alternative->kind) && !alternative->was_opened
               ? compare_lined_up(working, &alternative->design)
               : design_copy(&alternative->design);
}

void alternatives_stack(Alternatives *alternatives, int32_t index, const Design *working)
{
    alternatives_unstack(alternatives);
    Design design = alternatives_lined_up(alternatives, index, working);
    Changes changes = changes_between(working, &design);
    Stacked *stacked = &alternatives->stacked;
    *stacked = (Stacked){.design = design,
                         .index = index,
                         .figures = design_figures(&design),
                         .moved = NEW_ARRAY(bool, working->problem->task_count),
                         .own_moved = NEW_ARRAY(bool, design.problem->task_count)};
    stacked->moved_count = changes_moved(&changes, stacked->moved, stacked->own_moved);
    changes_free(&changes);
}

void alternatives_take(Alternatives *alternatives, int32_t index, WorkingCopy *copy,
                       Message *message)
{
    const Alternative *alternative = &alternatives->items[index];
    const Design *working = working_copy_design(copy);
    /* What was once the working copy comes back whole, with its pins and its problem. */
    Design design = alternative->kind == ALTERNATIVE_FILE
                        ? compare_lined_up(working, &alternative->design)
                        : design_copy(&alternative->design);
    Phrase difference;
    Phrase label = phrase("Take %s as the working copy%s", text_abridged(alternative->name).text,
                          compare_same_problem(working->problem, design.problem, &difference)
                              ? ""
                              : ", with its tasks and settings");
    alternatives_keep_timeline(alternatives, working);
    if (design.claims.source == CLAIMS_FROM_FILE && !design.foreign)
        design_drop_claims(&design);
    if (design.foreign != working->foreign)
        working_copy_push(copy, message, design, label.text);
    else if (!working_copy_commit(copy, message, design, "%s", label.text))
        message_say(message, ROLE_TEXT, "That is the schedule that you have.");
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
