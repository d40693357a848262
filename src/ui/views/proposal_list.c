/* The list of a proposal's moves, from which the user takes some. The board previews the choice. */
#include "base/memory.h"
#include "model/compare.h"
#include "ui/views/proposal_list_draw.h"
#include "ui/views/views.h"

enum { LIST_ROWS = 12, NAMED_TASKS = 3 };

static Design chosen_design(const ProposalList *list, const Work *work)
{
    Design design = working_copy_draft(&work->copy);
    design_set_schedule(&design, schedule_copy(&list->chosen));
    return design;
}

static void move_to(ProposalList *list, Work *work, int32_t position)
{
    list->position = CLAMP(position, 0, list->partial.moved_count - 1);
    if (list->partial.moved_count > 0)
        work_select_task(work, list->tasks[list->position]);
}

static void show_choice(ProposalList *list, Work *work)
{
    schedule_free(&list->chosen);
    list->chosen = partial_schedule(&list->partial);
    work_show_preview(work, PREVIEW_MOVE, chosen_design(list, work), "your choice");
    move_to(list, work, list->position);
}

/* Searches for fewer moves than the proposal has, but not for fewer than a repair has proved to be
 * needed. Each move made since the repair began may have been one of those. */
static void search_fewer(ProposalList *list, ViewContext *context)
{
    const Proposal *proposal = &context->work->proposal;
    const Design *design = work_design(context->work);
    RepairClaim repair = proposal->best.repair;
    int32_t least = repair.is_made ? repair.least_moves - compare_moved(&proposal->basis.schedule,
                                                                        &design->schedule, NULL)
                                   : 0;
    FewSteps steps = few_moves_steps(least, proposal->moved_count);
    if (steps.first == list->few.steps.first && steps.end == list->few.steps.end)
        return;
    few_moves_free(&list->few);
    Error error;
    if (!few_moves_start(&list->few, design, list->objective, steps, &error))
        message_say(context->message, ROLE_WARNING, "Cannot search for fewer moves: %s.",
                    error.message);
}

/* Lists the moves of an offer that has a schedule, and takes them all. */
static void list_offer(ProposalList *list, ViewContext *context, int32_t offer)
{
    Work *work = context->work;
    if (offer == WHOLE_PROPOSAL)
        search_fewer(list, context);
    const Design *design = work_design(work);
    const SolveResult *result = proposal_list_offer(list, work, offer);
    partial_free(&list->partial);
    free(list->tasks);
    list->offer = offer;
    list->offered_cost = result->cost;
    list->partial = partial_new(design->problem, &design->schedule, &result->schedule);
    list->tasks = NEW_ARRAY(int32_t, list->partial.moved_count);
    for (int32_t task = 0, row = 0; task < design->problem->task_count; task++)
        if (list->partial.moved[task])
            list->tasks[row++] = task;
    show_choice(list, work);
}

static void choose_offer(ProposalList *list, ViewContext *context, int32_t offer)
{
    if (proposal_list_offer(list, context->work, offer)) {
        list->position = 0;
        if (offer != WHOLE_PROPOSAL)
            message_say(
                context->message, ROLE_ACCENT,
                "This was found separately, so its moves need not be among the proposal's.");
        list_offer(list, context, offer);
    } else {
        message_say(context->message, ROLE_WARNING,
                    "No feasible schedule within %s has been found.",
                    text_counted(few_moves_limit(offer), "move").text);
    }
}

/* The proposal itself always has a schedule, so this ends. */
static void step_offer(ProposalList *list, ViewContext *context, int32_t step)
{
    int32_t offer = list->offer;
    do
        offer = (offer + step + OFFER_COUNT) % OFFER_COUNT;
    while (!proposal_list_offer(list, context->work, offer));
    choose_offer(list, context, offer);
}

/* Names the tasks other than `task` whose flags differ from `before`. */
static Phrase companions(const Partial *partial, const bool *before, int32_t task)
{
    Phrase names = {""};
    int32_t count = 0;
    for (int32_t other = 0; other < partial->problem->task_count; other++)
        if (other != task && partial->taken[other] != before[other] && count++ < NAMED_TASKS)
            phrase_add_item(&names, text_abridged(partial->problem->tasks[other].name).text);
    return count > NAMED_TASKS ? phrase("%s and %d more", names.text, count - NAMED_TASKS) : names;
}

static void toggle(ProposalList *list, ViewContext *context)
{
    Partial *partial = &list->partial;
    if (partial->moved_count == 0)
        return;
    int32_t task = list->tasks[list->position];
    bool *before = COPY_ARRAY(partial->taken, partial->problem->task_count);
    partial_set(partial, task, !before[task]);
    Phrase others = companions(partial, before, task);
    Phrase name = text_abridged(partial->problem->tasks[task].name);
    if (others.text[0] && before[task])
        message_say(context->message, ROLE_ACCENT, "%s keeps its core, so this also leaves %s.",
                    name.text, others.text);
    else if (others.text[0])
        message_say(context->message, ROLE_ACCENT, "%s needs a free core, so this also takes %s.",
                    name.text, others.text);
    free(before);
    show_choice(list, context->work);
}

static void apply(ProposalList *list, ViewContext *context)
{
    Work *work = context->work;
    Proposal *proposal = &work->proposal;
    Design design = chosen_design(list, work);
    bool is_feasible = figures_feasible(&work_shown(work)->figures);
    if (schedule_equal(&design.schedule, &proposal->best.schedule)) {
        design_free(&design);
        alternatives_accept(&work->alternatives, proposal, &work->copy, context->message);
        list->view.closed = true;
        return;
    }
    Phrase label = phrase("Take %s", text_counted(list->partial.taken_count, "move").text);
    list->view.closed =
        proposal_take_part(proposal, &work->copy, context->message, design, label.text);
    if (!list->view.closed) {
        message_say(context->message, ROLE_TEXT, "No move is taken, so there is nothing to apply.");
        return;
    }
    proposal_compare(proposal, &work->copy);
    Phrase rest = list->offer == WHOLE_PROPOSAL
                      ? phrase("The proposal stays on offer: y lists what is left")
                      : phrase("The proposal is another schedule; y lists the %s to it",
                               text_counted(proposal->moved_count, "move").text);
    message_say(context->message, is_feasible ? ROLE_TEXT : ROLE_WARNING, "%s%s. %s.", label.text,
                is_feasible ? "" : ", though that is infeasible", rest.text);
}

/* The help can run any action while the list is open. The list ends with its preview, which every
 * edit ends, and with the proposal. */
static bool closes(ProposalList *list, const Work *work)
{
    list->view.closed |= work->preview.kind != PREVIEW_MOVE || !work->proposal.moved;
    return list->view.closed;
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    ProposalList *list = (ProposalList *)view;
    Partial *partial = &list->partial;
    if (closes(list, context->work))
        return true;
    int32_t position =
        view_navigate(list->position, partial->moved_count, MAX(list->rows.height, 1), key);
    list->top = view_turn_page(list->top, partial->moved_count, MAX(list->rows.height, 1), key);
    if (key >= K_ITEM) {
        move_to(list, context->work, key - K_ITEM);
        toggle(list, context);
    } else if (key >= K_COLUMN && key < K_COLUMN + OFFER_COUNT) {
        choose_offer(list, context, key - K_COLUMN);
    } else if (key == K_TAB || key == K_RIGHT || key == 'l') {
        step_offer(list, context, 1);
    } else if (key == K_BACK_TAB || key == K_LEFT || key == 'h') {
        step_offer(list, context, -1);
    } else if (key == ' ') {
        toggle(list, context);
    } else if (key == 'n') {
        partial_set_all(partial, partial->taken_count == 0);
        show_choice(list, context->work);
    } else if (key == K_ENTER || (key == 'a' && proposal_list_shows_whole(list))) {
        apply(list, context);
    } else if (key == 'a') {
        choose_offer(list, context, WHOLE_PROPOSAL);
    } else if (position != NONE) {
        move_to(list, context->work, position);
    } else {
        return false;
    }
    return true;
}

static void refresh(View *view, ViewContext *context)
{
    closes((ProposalList *)view, context->work);
}

/* A better schedule replaces the listed one, unless the user has begun to choose from that. */
static bool follow_solvers(View *view, ViewContext *context)
{
    ProposalList *list = (ProposalList *)view;
    Error error;
    if (!few_moves_poll(&list->few, &error))
        message_say(context->message, ROLE_BAD, "The solver %s.", error.message);
    if (closes(list, context->work) || list->partial.taken_count < list->partial.moved_count)
        return false;
    const SolveResult *result = proposal_list_offer(list, context->work, list->offer);
    if (result && result->cost != list->offered_cost)
        list_offer(list, context, list->offer);
    return false;
}

static int descriptor(const View *view)
{
    const Worker *worker = &((const ProposalList *)view)->few.worker;
    return worker->running ? worker->descriptor : NONE;
}

static void release(View *view, ViewContext *context)
{
    ProposalList *list = (ProposalList *)view;
    few_moves_free(&list->few);
    schedule_free(&list->chosen);
    partial_free(&list->partial);
    free(list->tasks);
    if (context->work->preview.kind == PREVIEW_MOVE)
        work_end_preview(context->work);
}

void proposal_list_open(ViewContext *context)
{
    Work *work = context->work;
    if (!proposal_is_on_offer(&work->proposal, context->message))
        return;
    if (work_design(work)->foreign) {
        message_say(context->message, ROLE_WARNING,
                    "This timeline has no windows to move single tasks between. a accepts the "
                    "whole proposal.");
        return;
    }
    ProposalList *list = NEW(ProposalList);
    *list = (ProposalList){.view = {.arrange = proposal_list_arrange,
                                    .draw = proposal_list_draw,
                                    .key = on_key,
                                    .refresh = refresh,
                                    .background = follow_solvers,
                                    .descriptor = descriptor,
                                    .release = release,
                                    .dock_rows = LIST_ROWS},
                           .objective = work->proposal.options.objective};
    /* The chart shows the choice, and needs the rows that a second one would take. */
    alternatives_unstack(&work->alternatives);
    view_stack_push(context->views, &list->view);
    list_offer(list, context, WHOLE_PROPOSAL);
}
