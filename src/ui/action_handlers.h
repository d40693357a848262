/* The functions that the table of actions runs, by the file that holds them. Each takes the
 * argument from its row of the table. A step or a direction is 1 or -1. */
#pragma once

#include "ui/app.h"

#define PREVIEW_NOTICE "This is a preview: a takes it as the working copy, Esc returns to yours."
#define FOREIGN_NOTICE "This timeline cannot be edited. s suggests a schedule that can."

/* actions_look.c: what is selected, and how it is shown. `key` is an arrow or a paging key. */
void action_select(App *app, int32_t key);
void action_next_task(App *app, int32_t step);
void action_toggle_why(App *app, int32_t unused);
void action_next_model(App *app, int32_t unused);

/* actions_zoom.c: scrolling, and zooming between the chart and the overview. */
void action_scroll(App *app, int32_t key);
/* A direction of 0 shows the whole frame. */
void action_zoom(App *app, int32_t direction);
/* The overview zooms around that column of the screen, or around the selection if it is NONE. */
void action_zoom_at(App *app, int32_t direction, int32_t x, int32_t y);
/* Selects what the overview has in that cell, and shows it in the chart if there is one. */
void action_go_to_cell(App *app, int32_t x, int32_t y);
/* Like action_select, from run to run of the overview. */
void action_select_run(App *app, int32_t key);

/* actions_periods.c: minor frames and slices. */
void action_next_minor(App *app, int32_t step);
void action_ask_minor(App *app, int32_t unused);
void action_slice(App *app, int32_t step);

/* actions_move.c: moving and pinning tasks. */
typedef enum { PIN_CLUSTER = 1, PIN_WINDOW = 2, PIN_BOTH = 3 } PinPart;
void action_hold(App *app, int32_t unused);
void action_cancel(App *app, int32_t unused);
void action_unplace(App *app, int32_t unused);
void action_pin(App *app, int32_t parts);
/* A step of -1 undoes, and 1 redoes. */
void action_undo(App *app, int32_t step);
/* These are the three stages of a move, which the keys and the mouse share. The first returns false
 * if no task is selected. The second takes a held task, if there is one, to the selection. */
bool action_pick_up(App *app, bool by_mouse);
void action_carry(App *app);
void action_drop(App *app);

/* actions_windows.c: edits of the selected window, or of all windows. */
void action_insert_window(App *app, int32_t unused);
void action_delete_window(App *app, int32_t unused);
void action_shift_window(App *app, int32_t step);
void action_pad_window(App *app, int32_t ticks);
void action_ask_length(App *app, int32_t unused);
void action_tighten_window(App *app, int32_t unused);
void action_pack(App *app, int32_t unused);
void action_repair(App *app, int32_t unused);
/* The mouse shares these three. The first gives the length nearest to `wanted` that is a whole
 * number of ticks and holds the window's tasks. */
Duration action_legal_length(const Design *design, int32_t window, Duration wanted);
void action_set_length(WorkingCopy *copy, Message *message, int32_t window, Duration length);
void action_reorder_window(App *app, int32_t from, int32_t to);

/* actions_compare.c: the solver's proposal and the alternatives. */
void action_solve(App *app, int32_t method);
void action_preview_proposal(App *app, int32_t unused);
void action_accept(App *app, int32_t unused);
void action_dismiss(App *app, int32_t unused);
void action_flip(App *app, int32_t unused);
void action_stack(App *app, int32_t unused);

/* actions_lesson.c: the keys that work during a lesson. */
void action_hint(App *app, int32_t unused);
void action_show_solution(App *app, int32_t unused);
void action_restart_lesson(App *app, int32_t unused);
void action_next_lesson(App *app, int32_t unused);
