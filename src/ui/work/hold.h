/* A task in hand, by keyboard or mouse. It goes where the cursor goes, and the screen shows the
 * schedule as it would be after the drop. */
#pragma once

#include "model/moves.h"
#include "ui/widgets/view.h"

/* A zeroed Hold is empty. */
typedef struct {
    bool active, by_mouse;
    int32_t task;
    Seat from, to;
    MoveJudge judge;
    Move *best; /* listed when they are first asked for */
    int32_t best_count, best_index;
} Hold;

void hold_free(Hold *hold);
/* Takes the selected task; false if there is none. */
bool hold_pick_up(App *app, bool by_mouse);
void hold_follow_selection(App *app);
void hold_next_best(App *app, int32_t step);
/* Call when the model has changed. */
void hold_rejudge(App *app);
void hold_drop(App *app);
/* Puts the task back and selects it. */
void hold_cancel(App *app);
/* Ends the hold and any other peek. */
void hold_release(App *app);
/* What the drop would do, and any violation, in words. */
void hold_describe(const App *app, Pen *pen);

/* Moves a task as one undo step, and selects it. */
void hold_commit_move(App *app, int32_t task, Seat from, Seat to);
/* Such as "Move RADAR to A53 in W2". */
Phrase hold_name_move(const Design *design, int32_t task, int32_t other, Seat to);

/* Actions. */
void hold_toggle(App *app, int32_t unused);
void hold_unplace(App *app, int32_t unused);
