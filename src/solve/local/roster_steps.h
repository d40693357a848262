/* The steps that the moves in a roster are made of. A step that fails may have done part of its
 * work, so its caller undoes the move. */
#pragma once

#include "base/random.h"
#include "solve/local/roster.h"

enum { LIFT_LIMIT = ROSTER_STEP_LIMIT / 2, ROOM_TRIES = 2, SUITING_DRAWS = 4 };

/* Tasks that have been lifted, and where each was. */
typedef struct {
    int32_t tasks[LIFT_LIMIT];
    Berth from[LIFT_LIMIT];
    int32_t count;
} Lifted;

/* The columns from `first` up to, but without, `end`. */
typedef struct {
    int32_t first, end;
} Columns;

static inline bool chance(Random *random, int32_t percent)
{
    return random_below(random, 100) < percent;
}

static inline Columns columns_of(const Variants *variants, int32_t cluster)
{
    return (Columns){variants->first_column[cluster], variants->first_column[cluster + 1]};
}

static inline const uint64_t *berth_minors(const Roster *roster, const Berth *berth)
{
    return variant_minors(roster->variants, berth->variant, berth->phase);
}

static inline int32_t some_minor(Random *random, const Berth *berth)
{
    return berth->phase + berth->variant->stride * random_below(random, berth->variant->runs);
}

/* A task with a window pin is in the window of its group, and no other window is that one. */
static inline bool roster_may_go(const Roster *roster, int32_t task, int32_t from, int32_t to)
{
    return from == to || roster->variants->groups[task] == NONE;
}

int32_t roster_empty_window(const Roster *roster, Random *random);
/* Returns NONE now and then, and always for an empty window. */
int32_t roster_some_member(const Roster *roster, Random *random, int32_t window);
/* Lifts the tasks that have one of the columns in one of the minor frames. */
bool roster_lift_all(Roster *roster, int32_t window, Columns columns, const uint64_t *minors,
                     Lifted *lifted);
bool roster_lift_window(Roster *roster, int32_t window, Lifted *lifted);
bool roster_is_free(const Roster *roster, Berth berth);
/* Draws a berth in the window of another task. Most windows are far too long or too short, so it
 * draws a few times for one that suits. The variant is NULL if it finds none that is allowed. */
Berth roster_draw_berth(const Roster *roster, Random *random, int32_t task, int32_t tries);
/* Puts a lifted task on a free core of some window that suits it, other than `from`. */
bool roster_put_elsewhere(Roster *roster, Random *random, int32_t task, int32_t from,
                          int32_t tries);
/* Whoever is in the way mostly takes the task's old place. */
bool roster_take_berth(Roster *roster, Random *random, int32_t task, Berth to, bool may_scatter);
/* A berth on any core of that window, mostly in a minor frame in which it runs already. */
Berth roster_berth_in(const Roster *roster, Random *random, int32_t task, int32_t window);
