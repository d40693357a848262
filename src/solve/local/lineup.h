/* A seat for each task of a problem with periods, and an order of the windows.
 *
 * The windows that run in every minor frame go first, which never does harm. The others follow by
 * falling rank, which is their number of runs unless the search has given them another. */
#pragma once

#include "solve/local/variants.h"

/* A task's seat. The window is NONE for a task that has none. */
typedef struct {
    int32_t window, column, phase;
    const Variant *variant;
} Berth;

typedef struct {
    Berth *berths; /* by task */
    double *ranks; /* by window; 0 stands for its number of runs */
    int32_t window_count;
} Lineup;

/* In a new lineup no task has a berth. */
Lineup lineup_new(const Variants *variants);
void lineup_assign(const Variants *variants, Lineup *to, const Lineup *from);
void lineup_free(Lineup *lineup);

/* Returns a tight schedule, which the caller frees. Its windows are in the order of their ranks, or
 * else of their indices. */
Schedule lineup_schedule(const Variants *variants, const Lineup *lineup, bool by_rank);

typedef struct {
    int32_t window;
    double rank;
} RankedWindow;

/* `rank` is the window's entry in a lineup. */
static inline RankedWindow ranked_window(const Problem *problem, int32_t window, double rank,
                                         int32_t runs)
{
    return (RankedWindow){window, rank == 0 || runs == problem->minor_count ? runs : rank};
}

/* Sorts by falling rank. It is quick if they are nearly in order. */
void ranked_windows_sort(RankedWindow *windows, int32_t count);
