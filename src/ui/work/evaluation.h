/* What the screen reports about one design: its figures, the audit's findings, its times and its
 * tray. They are worked out once when the design changes, and not for every frame. */
#pragma once

#include "model/audit.h"
#include "model/figures.h"
#include "model/margins.h"
#include "model/offsets.h"

/* The tray is the row under the chart. It holds the tasks that the chart cannot show: those that
 * are unplaced, and those on a core that does not exist or is already taken. */
typedef struct {
    int32_t task;
    Seat seat;
} TrayItem;

/* A zeroed Evaluation may be freed. */
typedef struct {
    const Design *design; /* borrowed */
    Figures figures;
    Findings findings;
    Margins margins;
    Offsets offsets;
    Timeline *timeline;
    TrayItem *tray;
    int32_t tray_count;
} Evaluation;

/* The design must stay where it is, unchanged, for as long as the evaluation is used. */
Evaluation evaluation_of(const Design *design);
/* The same without margins, for what is worked out at every step of a drag. */
Evaluation evaluation_brief(const Design *design);
void evaluation_free(Evaluation *evaluation);
