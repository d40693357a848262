#include "solve/exact/exact.h"

#include "solve/exact/tree.h"
#include "solve/local/anneal.h"

enum {
    WARM_UP_MOVES_PER_TASK = 3000,
    SHORT_WARM_UP_MOVES_PER_TASK = 500,
    WARM_UP_MOVE_LIMIT = 2000000
};

static void warm_up(Search *search, int64_t moves_per_task)
{
    anneal_run(search,
               MIN(moves_per_task, WARM_UP_MOVE_LIMIT / MAX(search->problem->task_count, 1)));
}

SolveResult exact_find_feasible(const Search *search, const Schedule *pinned)
{
    Search any;
    search_begin_nested(&any, search, search->problem, pinned, OBJECTIVE_FEASIBLE);
    warm_up(&any, WARM_UP_MOVES_PER_TASK);
    if (!search_should_stop(&any))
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
        prove(search, SHORT_WARM_UP_MOVES_PER_TASK);
        pthread_join(annealer, NULL);
    } else {
        method_exact(search);
    }
}
