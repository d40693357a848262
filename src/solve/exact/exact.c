#include "solve/exact/exact.h"

#include "base/clock.h"
#include "solve/exact/tree.h"
#include "solve/local/anneal.h"

enum {
    WARM_UP_MOVES_PER_TASK = 3000,
    SHORT_WARM_UP_MOVES_PER_TASK = 500,
    /* With periods a move costs more, and would delay the first bound. */
    SHORTEST_WARM_UP_MOVES_PER_TASK = 100,
    WARM_UP_MOVE_LIMIT = 2000000,
    FIRST_TURN_MICROSECONDS = 50000,
};

static void warm_up(Search *search, int64_t moves_per_task)
{
    anneal_run(search,
               MIN(moves_per_task, WARM_UP_MOVE_LIMIT / MAX(search->problem->task_count, 1)));
}

/* With periods the tree may neither find a schedule nor ever end. So it takes turns with the
 * annealer, until one of them answers or another thread has found a schedule. */
static void take_turns(Search *any)
{
    int64_t deadline = any->deadline;
    for (int64_t turn = FIRST_TURN_MICROSECONDS;
         !search_should_stop(any) && !search_has_schedule(any->parent);
         turn = MIN(2 * turn, INT64_MAX / 4)) {
        any->deadline = MIN(deadline, clock_microseconds() + turn);
        tree_run(any);
        any->deadline = MIN(deadline, clock_microseconds() + turn);
        if (!search_should_stop(any))
            method_anneal(any);
        any->deadline = deadline;
    }
}

SolveResult exact_find_feasible(const Search *search, const Schedule *pinned)
{
    Search any;
    search_begin_nested(&any, search, search->problem, pinned, OBJECTIVE_FEASIBLE);
    warm_up(&any, WARM_UP_MOVES_PER_TASK);
    if (problem_has_periods(search->problem))
        take_turns(&any);
    else if (!search_should_stop(&any))
        tree_run(&any);
    return search_end(&any);
}

void method_feasible(Search *search)
{
    SolveResult result = exact_find_feasible(search, search->start);
    if (result.has_schedule)
        search_offer(search, result.schedule);
    else if (result.status == STATUS_INFEASIBLE)
        search_prove(search);
}

static void prove(Search *search, int64_t moves_per_task)
{
    warm_up(search, moves_per_task);
    /* Minimising the windows' total length decides feasibility much sooner than minimising power.
     */
    if (!search_has_schedule(search) && !search_should_stop(search))
        method_feasible(search);
    if (!search_should_stop(search))
        tree_run(search);
}

void method_exact(Search *search)
{
    prove(search, WARM_UP_MOVES_PER_TASK);
}

static void *anneal_beside(void *search)
{
    method_anneal(search);
    return NULL;
}

void method_auto(Search *search)
{
    pthread_t annealer;
    if (search->options.objective == OBJECTIVE_ISM) {
        method_anneal(search);
    } else if (pthread_create(&annealer, NULL, anneal_beside, search) == 0) {
        prove(search, problem_has_periods(search->problem) ? SHORTEST_WARM_UP_MOVES_PER_TASK
                                                           : SHORT_WARM_UP_MOVES_PER_TASK);
        pthread_join(annealer, NULL);
    } else {
        method_exact(search);
    }
}
