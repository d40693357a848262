/* Edits of windows and pins, each one undo step. */
#pragma once

#include "model/design.h"
#include "ui/widgets/view.h"

/* The nearest length that is on the tick and holds the window's tasks. */
Duration window_edits_legal_length(const Design *design, int32_t window, Duration wanted);
void window_edits_set_length(App *app, int32_t window, Duration length);
void window_edits_reorder(App *app, int32_t from, int32_t to);

/* Such as "A53 and W2"; empty for no pin. */
Phrase window_edits_name_pin(const Problem *problem, Pin pin);

typedef enum { PIN_CLUSTER = 1, PIN_WINDOW = 2, PIN_BOTH = 3 } PinPart;

/* Actions, on the selected window or task. */
void window_edits_insert(App *app, int32_t unused);
void window_edits_delete(App *app, int32_t unused);
void window_edits_shift(App *app, int32_t step);
void window_edits_pad(App *app, int32_t ticks);
void window_edits_ask_length(App *app, int32_t unused);
void window_edits_tighten(App *app, int32_t unused);
void window_edits_pack(App *app, int32_t unused);
void window_edits_repair(App *app, int32_t unused);
void window_edits_pin(App *app, int32_t parts);
