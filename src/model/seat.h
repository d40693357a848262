/* Whether a task may take a seat, as far as that depends on the task alone. The checker, the
 * preview of moves, the integer program and the solvers all ask here. Rules that involve other
 * tasks, such as whether the core is free, are in rules.h. */
#pragma once

#include "model/schedule.h"

/* Whether one part of a pin, its cluster or its window, lets the task be in `place`. */
static inline bool pin_allows(int32_t pinned, int32_t place)
{
    return pinned == NONE || pinned == place;
}

/* What keeps a task from running on a cluster, in a window of some length. */
typedef struct {
    bool wrong_cluster;    /* the task has no execution time on this cluster */
    bool pinned_elsewhere; /* it is pinned to another cluster */
    Duration shortfall;    /* how much longer the window would have to be, or 0 */
} SeatFaults;

static inline SeatFaults seat_faults(const Problem *problem, const Pin *pins, int32_t task,
                                     int32_t cluster, int32_t slices, Duration length)
{
    Duration need = problem_need(problem, task, cluster, slices);
    return (SeatFaults){.wrong_cluster = !problem_allows(problem, task, cluster),
                        .pinned_elsewhere = !pin_allows(pins[task].cluster, cluster),
                        .shortfall = MAX(need - length, 0)};
}

/* Whether the task may run on the cluster in a window that is long enough. */
static inline bool seat_allows_cluster(SeatFaults faults)
{
    return !faults.wrong_cluster && !faults.pinned_elsewhere;
}
