#include "ui/work/work.h"

#include "model/edit.h"

void work_init(Work *work)
{
    *work = (Work){0};
    Problem *blank = problem_new(MILLISECOND);
    problem_add_cluster(blank, "none", 1);
    work_open(work, (Document){.design = design_new(blank)}, NULL, "");
    work->copy.is_open = false;
}

static void close_copy(Work *work)
{
    lesson_progress_free(work->progress);
    work->progress = NULL;
    proposal_free(&work->proposal);
    alternatives_free(&work->alternatives);
    autosave_end(&work->autosave);
    hold_free(&work->hold);
    preview_end(&work->preview);
    working_copy_free(&work->copy);
}

void work_free(Work *work)
{
    close_copy(work);
    platform_free(&work->named_platform.platform);
}

void work_open(Work *work, Document document, const char *path, const char *name)
{
    /* The path and the name may belong to the copy that is about to be closed. */
    WorkingCopy copy = working_copy_new(document, path, name);
    close_copy(work);
    work->copy = copy;
    work->model = MODEL_SM;
    work->explains_power = work->wants_overview = false;
    selection_start(&work->selection, &work->copy.evaluation);
}

Checks work_checks(const Work *work)
{
    /* Remarks on the coefficients would only distract from a lesson, and of unknown power the
     * header speaks. */
    return checks_of(work_shown(work), !work->progress && !work_power_is_unknown(work));
}

Objective work_objective(const Work *work)
{
    SolveOptions options = solver_options(METHOD_AUTO);
    options.objective = (Objective)work->model;
    solver_fall_back(work_design(work)->problem, &options);
    return options.objective;
}

bool work_task_lacks_power(const Problem *problem, int32_t task)
{
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Option *option = problem_option(problem, task, k);
        if (option->time > 0 && (isnan(option->slope) || isnan(option->intercept)))
            return true;
    }
    return false;
}

bool work_power_is_unknown(const Work *work)
{
    const Problem *problem = work_design(work)->problem;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (work_task_lacks_power(problem, task))
            return true;
    return problem->task_count == 0 && named_platform_is_unmeasured(problem);
}

bool work_is_unsaved(const Work *work)
{
    return !work->progress && (history_modified(&work->copy.history) ||
                               alternatives_have_snapshots(&work->alternatives));
}

UnsavedWork work_unsaved(const Work *work)
{
    return (UnsavedWork){work_is_unsaved(work) ? &work->copy : NULL, &work->alternatives};
}

bool work_tray_is_selected(const Work *work)
{
    return selection_in_tray(&work->selection, work_shown(work)->design->problem);
}

Seat work_selected_seat(const Work *work)
{
    Seat seat = selection_seat(&work->selection, work_shown(work)->design->problem);
    return work->hold.active ? hold_aim(&work->hold, seat, work->selection.minor) : seat;
}

int32_t work_selected_window(const Work *work)
{
    Selection shown = work->selection;
    shown.window = hold_place_after(&work->hold, shown.window);
    return selection_window(&shown, work_shown(work)->design);
}

int32_t work_selected_task(const Work *work, Seat *seat)
{
    if (!work->hold.active)
        return selection_task(&work->selection, work_shown(work), seat);
    if (seat)
        *seat = work_selected_seat(work);
    return work->hold.task;
}

Place work_selected_time(const Work *work)
{
    const Design *design = work_shown(work)->design;
    const Selection *selection = &work->selection;
    if (design->foreign && selection->slot < design->foreign->slot_count) {
        const Slot *slot = &design->foreign->slots[selection->slot];
        return (Place){NONE, slot->start, slot->length};
    }
    Place place =
        places_nearest(design, selection->minor, hold_place_after(&work->hold, selection->window));
    place.start += selection->minor * problem_minor(design->problem);
    place.length = MAX(place.length, 0);
    return place;
}

void work_select_seat(Work *work, Seat seat)
{
    selection_to_seat(&work->selection, work_selectable(work), seat);
}

void work_select_task(Work *work, int32_t task)
{
    selection_to_task(&work->selection, work_shown(work), task);
}

void work_clamp_selection(Work *work)
{
    const Design *design = work_selectable(work);
    int32_t window = work->selection.window;
    selection_clamp(&work->selection, design, work_shown(work)->tray_count);
    /* A held task may bring a window into a minor frame that does not have it yet. */
    if (work->hold.active && edit_position(window) < design->schedule.window_count)
        work->selection.window = window;
}

void work_aim(Work *work, Seat to)
{
    Hold *hold = &work->hold;
    if (work->preview.kind == PREVIEW_GESTURE && seat_equal(to, hold->to))
        return;
    hold->to = to;
    Design design = working_copy_draft(&work->copy);
    edit_preview_drop(design.problem, &design.schedule, hold->task, hold->from, to);
    work_show_preview(work, PREVIEW_GESTURE, design, "");
}

void work_show_minor(Work *work, int32_t minor)
{
    if (!work->hold.active) {
        selection_to_minor(&work->selection, work_shown(work)->design, minor);
        return;
    }
    work->selection.minor = minor;
    work->selection.wants_view = true;
    work_aim(work, work_selected_seat(work));
}

void work_show_preview(Work *work, PreviewKind kind, Design design, const char *label)
{
    preview_show(&work->preview, kind, design, label, work_design(work));
    work_clamp_selection(work);
}

void work_preview_alternative(Work *work, int32_t index)
{
    const Alternative *alternative = &work->alternatives.items[index];
    work->alternatives.current = index;
    work_show_preview(
        work, alternative->kind == ALTERNATIVE_PENDING ? PREVIEW_PROPOSAL : PREVIEW_ALTERNATIVE,
        alternatives_lined_up(&work->alternatives, index, work_design(work)), alternative->name);
}

int32_t work_previewed_alternative(const Work *work)
{
    if (work->preview.kind == PREVIEW_PROPOSAL)
        return alternatives_find(&work->alternatives, ALTERNATIVE_PENDING);
    return work->preview.kind == PREVIEW_ALTERNATIVE ? work->alternatives.current : NONE;
}

void work_end_preview(Work *work)
{
    preview_end(&work->preview);
    work_clamp_selection(work);
}

void work_return_to_copy(Work *work)
{
    int32_t task = work->hold.active ? work->hold.task : NONE;
    hold_free(&work->hold);
    work_end_preview(work);
    if (task != NONE)
        work_select_task(work, task);
}

void work_move_task(Work *work, int32_t task, Seat from, Seat to, Message *message)
{
    Design design = working_copy_draft(&work->copy);
    Phrase label = hold_name_move(&design, task, hold_task_in_the_way(&design, task, from, to), to);
    Seat seat =
        seat_equal(from, to) ? to : edit_drop(design.problem, &design.schedule, task, from, to);
    hold_free(&work->hold);
    work_end_preview(work);
    working_copy_commit(&work->copy, message, design, "%s", label.text);
    if (seat.window == NONE)
        work_select_task(work, task);
    else
        work_select_seat(work, seat);
}

bool work_start_solver(Work *work, SolveOptions options, Error *error)
{
    if (!proposal_start(&work->proposal, &work->copy, options, error))
        return false;
    work->explains_power = false;
    return true;
}

Gap work_gap(const Work *work, Gap gap, const Figures *figures)
{
    if (gap.is_exact && objective_is_power(gap.objective) &&
        work->optima[gap.objective].cost == gap.lower)
        gap.ism_w = figures->above_idle[MODEL_ISM] - work->optima[gap.objective].ism_w;
    return gap;
}
