/* The parts of the user's work, side by side. No part knows this struct, and none calls another
 * back. The board draws a const Work, and actions and views change its parts.
 *
 * The functions here are the few that need several parts at once. Most of them answer one question:
 * which design is on the screen, and what is selected in it? */
#pragma once

#include "model/gap.h"
#include "ui/work/alternatives.h"
#include "ui/work/autosave.h"
#include "ui/work/checks.h"
#include "ui/work/hold.h"
#include "ui/work/lesson_progress.h"
#include "ui/work/named_platform.h"
#include "ui/work/preview.h"
#include "ui/work/proposal.h"
#include "ui/work/selection.h"
#include "ui/work/working_copy.h"

/* The last schedule that was proved optimal for a model, in watts above idle. */
typedef struct {
    double cost;
    double ism_w; /* which gives its temperature */
} Optimum;

typedef struct Work {
    WorkingCopy copy;
    Preview preview;
    Selection selection;
    Hold hold;
    Proposal proposal;
    Optimum optima[MODEL_COUNT];
    Alternatives alternatives;
    Autosave autosave;
    LessonProgress *progress; /* NULL outside lessons */
    NamedPlatform named_platform;
    PowerModel model;    /* the one that the chart, the guidance and the solvers use */
    bool explains_power; /* the user has asked why the selected window is warm */
    bool has_changes;    /* since it was opened or saved; too costly to work out for each frame */
    bool wants_overview; /* the user has zoomed out of the chart */
} Work;

/* Starts with an empty problem that does not count as open. */
void work_init(Work *work);
/* Also deletes the recovery file, because the user has been asked about unsaved work by now. */
void work_free(Work *work);
/* Drops the present work without asking, and takes over the document. `path` may be NULL. */
void work_open(Work *work, Document document, const char *path, const char *name);

/* Completes the gap of the schedule that has these figures with its distance by ISM, if the gap is
 * measured from an optimum that has been kept. */
Gap work_gap(const Work *work, Gap gap, const Figures *figures);

/* The design that the user edits. */
static inline const Design *work_design(const Work *work)
{
    return working_copy_design(&work->copy);
}

/* What is on the screen: the preview if there is one, and otherwise the working copy. */
static inline const Evaluation *work_shown(const Work *work)
{
    return work->preview.kind == PREVIEW_NONE ? &work->copy.evaluation : &work->preview.evaluation;
}

/* The design whose seats can be selected. A held task may open a window in the preview, but it can
 * only be dropped on the seats of the working copy. */
static inline const Design *work_selectable(const Work *work)
{
    return work->hold.active ? work_design(work) : work_shown(work)->design;
}

/* Whether the overview of the whole frame takes the place of the chart. */
static inline bool work_shows_overview(const Work *work)
{
    return work->wants_overview || work_shown(work)->design->foreign;
}

/* The checks of what is on the screen. */
Checks work_checks(const Work *work);
/* The chosen power model, or the length of the frame when the power is unknown. */
Objective work_objective(const Work *work);
/* Whether the task lacks a slope or an intercept on a cluster where it can run. */
bool work_task_lacks_power(const Problem *problem, int32_t task);
/* Whether some task lacks them, or there are no tasks on a board that has none. */
bool work_power_is_unknown(const Work *work);
/* Whether there are edits or snapshots that are in no file. Those of a lesson do not count. */
bool work_is_unsaved(const Work *work);
UnsavedWork work_unsaved(const Work *work);

/* These are the functions of selection.h, applied to what is on the screen. A task that is held
 * counts as the selected one. */
bool work_tray_is_selected(const Work *work);
Seat work_selected_seat(const Work *work);
int32_t work_selected_window(const Work *work);
int32_t work_selected_task(const Work *work, Seat *seat);
/* When the selected place or slot is, counted from the start of the whole frame. */
Place work_selected_time(const Work *work);
void work_select_seat(Work *work, Seat seat);
void work_select_task(Work *work, int32_t task);
void work_clamp_selection(Work *work);

/* These change what is on the screen, and keep the selection on a place that exists in it. */

/* Previews the drop of the held task on that seat. */
void work_aim(Work *work, Seat to);
/* A held task comes along in its window, and so changes its phase. */
void work_show_minor(Work *work, int32_t minor);
/* Takes over the design. */
void work_show_preview(Work *work, PreviewKind kind, Design design, const char *label);
void work_preview_alternative(Work *work, int32_t index);
/* The alternative that is being previewed, which may be the pending proposal, or NONE. */
int32_t work_previewed_alternative(const Work *work);
void work_end_preview(Work *work);
/* Ends any preview. A task that is held goes back to where it was, and is selected there. */
void work_return_to_copy(Work *work);

/* Moves a task as one undo step, and selects it. Any hold or preview ends. */
void work_move_task(Work *work, int32_t task, Seat from, Seat to, Message *message);
/* Starts a solver, whose panel takes the place of the explanation of power. */
bool work_start_solver(Work *work, SolveOptions options, Error *error);
