/* The search for every repair of a sketch within a number of moves.
 *
 * While the sketch has a conflict, it branches on which of its tasks is the first to leave, and
 * fixes those before it. Otherwise it branches on where a lifted task goes, which may cause new
 * conflicts. A task thus moves only when it has to, and that misses no repair with the fewest
 * moves. */
#pragma once

#include "solve/repair/conflict.h"
#include "solve/search.h"

enum { NO_REPAIR = INT32_MAX };

typedef struct {
    int32_t moves; /* NO_REPAIR until there is one */
    double cost;
    Spot *spots;
    Schedule schedule; /* tight and feasible */
} Repair;

typedef struct {
    const Search *search;
    Sketch sketch;
    Repair best;
    /* The fewest moves of a sketch that might have beaten the best, but could not be settled. */
    int32_t doubtful_moves;
    bool cost_only_rises; /* when a task is put down, by at least the task's own terms */
    int32_t *lifted;
    int32_t lifted_count;
    Branches branches; /* a stack, with the lists of all the nodes on the present path */
    int32_t move_limit;
    int64_t step_limit, next_check;
    bool is_stopped, has_met_limit;
} Brancher;

Brancher brancher_new(const Search *search);
void brancher_free(Brancher *brancher);

typedef enum {
    BRANCHING_STOPPED,   /* the steps or the time ran out */
    BRANCHING_COMPLETE,  /* it went through everything within the limit of moves */
    BRANCHING_EXHAUSTED, /* and a higher limit would add nothing */
} Branching;

/* Counts the sketch's tasks that are lifted or away from home. */
int32_t brancher_moves(const Brancher *brancher);
/* Keeps the best repair that it finds before the sketch's steps reach `step_limit`. The sketch is
 * left as it was. */
Branching brancher_run(Brancher *brancher, int32_t move_limit, int64_t step_limit);
/* Takes over a tight and feasible schedule, and keeps it if it is the best repair. This changes the
 * sketch. */
void brancher_adopt(Brancher *brancher, Schedule schedule);
