/* Other schedules to compare the work with: files, accepted proposals and named snapshots. */
#pragma once

#include "model/design.h"
#include "model/figures.h"
#include "ui/widgets/view.h"

typedef enum { ALTERNATIVE_FILE, ALTERNATIVE_PROPOSAL, ALTERNATIVE_SNAPSHOT } AlternativeKind;

typedef struct {
    AlternativeKind kind;
    char *name;
    Design design;
} Alternative;

/* A zeroed Shelf is empty. */
typedef struct {
    Alternative *items;
    int32_t count, capacity;
    int32_t current; /* the one last looked at */
    /* The current one, lined up for drawing under the chart; without a problem when it is not. */
    Design stacked;
    Figures stacked_figures;
    bool *stacked_moved;
    int32_t stacked_moved_count;
} Alternatives;

void alternatives_free(Alternatives *alternatives);
/* Takes over the design. */
void alternatives_add(App *app, AlternativeKind kind, const char *name, Design design);
void alternatives_remove(App *app, int32_t index);
bool alternatives_has_snapshots(const Alternatives *alternatives);
/* Call when the work has changed. */
void alternatives_follow_work(App *app);

/* Each says so, and is false, when that schedule is of a different problem. */
bool alternatives_preview(App *app, int32_t index);
bool alternatives_show_stacked(App *app, int32_t index);
bool alternatives_take(App *app, int32_t index);

/* Actions. */
void alternatives_flip(App *app, int32_t unused);
void alternatives_toggle_stacked(App *app, int32_t unused);
void alternatives_ask_snapshot(App *app, int32_t unused);
