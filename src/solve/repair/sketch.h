/* The state that a repair works on: the starting schedule, from which tasks are lifted and put down
 * elsewhere. Its windows are always tight, and have neither an order nor numbered cores. They may
 * be crowded, break window pins and overrun. Costs are not divided by objective_divisor. */
#pragma once

#include "solve/local/variants.h"

/* The starting schedule's windows keep their numbers, and new ones follow. */
typedef struct {
    int32_t window, phase;
    const Variant *variant; /* NULL if there is no spot */
} Spot;

typedef struct {
    Spot spot;
    Spot home;     /* none if the task was unplaced, or may not run as it did */
    int32_t next;  /* in its window, by falling need; or NONE */
    bool is_fixed; /* the search has decided that it stays where it is */
} SketchTask;

typedef struct {
    int32_t first; /* its neediest task, or NONE */
    bool is_crowded;
    Duration length;
    double cost; /* NAN until it is asked for */
    MinorSet minors;
} SketchWindow;

typedef struct {
    const Problem *problem;
    const Schedule *start;
    Variants *variants;
    Seat *origins; /* in the starting schedule */
    SketchTask *tasks;
    SketchWindow *windows; /* all from window_count on are empty */
    int32_t window_count;
    Duration *loads; /* by minor frame: the sum of its windows' lengths */
    Run *runs;       /* scratch space */
    int64_t steps;   /* a measure of the work done, which is the same on every machine */
} Sketch;

#define FOR_EACH_SEATED(task, sketch, window)                                                      \
    for (int32_t task = (sketch)->windows[window].first; (task) != NONE;                           \
         (task) = (sketch)->tasks[task].next)

static inline Cycle spot_cycle(Spot spot)
{
    return (Cycle){spot.variant->stride, spot.phase};
}

static inline bool spot_has_minor(Spot spot, int32_t minor)
{
    return spot.variant->stride == 1 || cycle_has(spot_cycle(spot), minor);
}

static inline bool spot_equal(Spot a, Spot b)
{
    return a.window == b.window && a.phase == b.phase && a.variant == b.variant;
}

/* This borrows the problem and the schedule. Every task that has a home is put there. */
Sketch sketch_new(const Problem *problem, const Schedule *start, Objective objective);
void sketch_free(Sketch *sketch);

void sketch_put(Sketch *sketch, int32_t task, Spot spot);
void sketch_lift(Sketch *sketch, int32_t task);
/* Gives each task its spot, and fixes those that are not at home. */
void sketch_load(Sketch *sketch, const Spot *spots);

/* Returns a minor frame of the spot in which its window and cluster have at least `extra` more
 * tasks than cores, or NONE. */
int32_t sketch_full_minor(Sketch *sketch, Spot spot, int32_t extra);
int32_t sketch_fullest_minor(Sketch *sketch);
double sketch_window_cost(Sketch *sketch, int32_t index);
/* The objective `frame` counts as the sum of all minor frames' loads. */
double sketch_cost(Sketch *sketch);
