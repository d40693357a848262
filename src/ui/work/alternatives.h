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
    Design below;
    Figures below_figures;
    bool *below_moved;
    int32_t below_moved_count;
} Shelf;

void shelf_free(Shelf *shelf);
/* Takes over the design. */
void shelf_add(App *app, AlternativeKind kind, const char *name, Design design);
void shelf_remove(App *app, int32_t index);
bool shelf_has_snapshots(const Shelf *shelf);
/* Call when the work has changed. */
void shelf_follow_work(App *app);

/* Each says so, and is false, when that schedule is of a different problem. */
bool shelf_peek(App *app, int32_t index);
bool shelf_show_below(App *app, int32_t index);
bool shelf_take(App *app, int32_t index);

/* Actions. */
void shelf_flip(App *app, int32_t unused);
void shelf_toggle_below(App *app, int32_t unused);
void shelf_ask_snapshot(App *app, int32_t unused);
