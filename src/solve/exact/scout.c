#include "solve/exact/scout.h"

#include "base/clock.h"
#include "solve/exact/rework.h"
#include "solve/exact/rounding.h"

enum {
    LONGEST_ROUNDING_PAUSE = 40,
    REWORK_ABOVE_TASKS = 100, /* up to here the tree is as quick */
    /* Reworking first gets as much time as the tree, and half of that once each task has been in
     * so many parts without a gain. */
    REWORK_PATIENCE = 6,
};

Scout scout_new(Search *search, const EntryTable *table, int32_t number,
                void (*solve_part)(Search *part))
{
    return (Scout){.search = search,
                   .table = table,
                   .solve_part = solve_part,
                   .random = {search->options.seed + ((uint64_t)number << 48)},
                   .left_at = clock_microseconds()};
}

static void rework(Scout *scout, const Node *node)
{
    Search *search = scout->search;
    int64_t now = clock_microseconds();
    double tiredness =
        scout->failures * (double)REWORK_TASKS / (REWORK_PATIENCE * search->problem->task_count);
    scout->credit += (double)(now - scout->left_at) / (1 + tiredness * tiredness);
    while (scout->credit > 0 && !search_should_stop(search)) {
        rework_offer(search, scout->table, node, &scout->random, scout->solve_part);
        double cost = atomic_load(&search->best_cost);
        scout->failures = cost < scout->best_cost ? 0 : scout->failures + 1;
        scout->best_cost = cost;
        int64_t then = now;
        now = clock_microseconds();
        scout->credit -= (double)(now - then);
    }
    scout->left_at = now;
}

void scout_visit(Scout *scout, const Node *node)
{
    Search *search = scout->search;
    if (scout->visits++ >= scout->next_rounding) {
        scout->next_rounding = scout->visits + MIN(scout->visits / 2, LONGEST_ROUNDING_PAUSE);
        rounding_offer(search, scout->table, node, random_next(&scout->random));
    }
    /* Reworking goes by the clock, so a run that must be repeatable does without. */
    if (search->problem->task_count > REWORK_ABOVE_TASKS && !search->parent &&
        search_has_schedule(search) && search->options.iterations == 0)
        rework(scout, node);
}
