/* The state that annealing and polishing work on when there are several minor frames. It has enough
 * windows to give every task its own, and each window lists its tasks. A move lifts some tasks and
 * puts them elsewhere, and only the windows that it touches are evaluated again. The state obeys
 * every rule, except that minor frames may overrun. */
#pragma once

#include "solve/local/lineup.h"

enum { ROSTER_STEP_LIMIT = 256 };

typedef struct {
    double cost;
    Duration length;
    int32_t count, runs;
    int32_t stride; /* the least of its tasks' */
    /* It runs in more minor frames than any of its tasks, or its stride is not chained. Without
     * such windows no minor frame has a gap, whatever the lengths are. */
    bool is_irregular;
    MinorSet minors;
} RosterWindow;

typedef struct {
    Duration overrun; /* past the roster's limit, summed over the minor frames */
    Duration fullest;
} Fill;

/* The sums of the windows' lengths. */
typedef struct {
    Duration common; /* of those that run in every minor frame */
    Duration *own;   /* of the others, by minor frame */
    int32_t irregular_count;
    Fill fill; /* as it would be without gaps */
} Loads;

typedef struct {
    int32_t next, previous;
} RosterLink;

/* A task was lifted from that berth behind `previous`, or was put down if its window is NONE. */
typedef struct {
    int32_t task, previous;
    Berth berth;
} RosterStep;

typedef struct {
    const Variants *variants;
    Lineup lineup;
    /* A ring for each window, by falling intercept. The tasks come first, then each ring's head. */
    RosterLink *links;
    RosterWindow *windows; /* as they are without the pending move */
    RankedWindow *order;   /* has every window that runs in some minor frames but not all */
    bool *is_in_order;
    int32_t order_count;
    Duration limit; /* what lies past it is an overrun; at first it is the minor frame */
    double cost;
    Loads loads;
    Fill fill;
    /* The pending move, whose steps are made but not yet kept or reverted. */
    RosterStep steps[ROSTER_STEP_LIMIT];
    int32_t touched[ROSTER_STEP_LIMIT];
    RosterWindow pending[ROSTER_STEP_LIMIT];
    int32_t *pending_index; /* by window, or NONE */
    int32_t step_count, touched_count;
    RankedWindow reranked; /* the window that the move gives a rank, or NONE, and its old rank */
    Loads pending_loads;
    bool is_reshaped; /* some window has another length, rank or set of minor frames */
} Roster;

#define FOR_EACH_IN_WINDOW(task, roster, window)                                                   \
    for (int32_t task = (roster)->links[(roster)->variants->task_count + (window)].next;           \
         (task) < (roster)->variants->task_count; (task) = (roster)->links[task].next)

/* Every task must have a berth in a lineup that is loaded. */
Roster *roster_new(const Variants *variants, const Lineup *lineup);
void roster_free(Roster *roster);
void roster_load(Roster *roster, const Lineup *lineup);
void roster_set_limit(Roster *roster, Duration limit);

/* These three add to the pending move. Every task that is lifted must be put down again, where the
 * caller has found room. Lifting fails if the move would grow too long. */
bool roster_lift(Roster *roster, int32_t task);
void roster_put(Roster *roster, int32_t task, Berth berth);
void roster_rerank(Roster *roster, int32_t window, double rank);
/* Takes back the steps after the first `step_count`. */
void roster_undo(Roster *roster, int32_t step_count);

/* The pending move is evaluated in three stages, each of which needs those before it, so that a bad
 * move can be dropped early. The second gives a fill that is never worse than the true one. */
double roster_pending_cost(Roster *roster);
Fill roster_pending_loads(Roster *roster);
Fill roster_pending_fill(Roster *roster);
/* Each of these ends the pending move. The first takes what its evaluation gave. */
void roster_keep(Roster *roster, double cost, Fill fill);
void roster_revert(Roster *roster);
