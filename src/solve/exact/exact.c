#include "solve/exact/exact.h"

#include "base/clock.h"
#include "solve/exact/tree.h"
#include "solve/local/crew.h"

enum {
    WARM_UP_MOVES_PER_TASK = 3000,
    SHORT_WARM_UP_MOVES_PER_TASK = 500,
    /* With periods a move costs more, and would delay the first bound. */
    SHORTEST_WARM_UP_MOVES_PER_TASK = 100,
    WARM_UP_MOVE_LIMIT = 2000000,
    TREE_LEADS_TO_TASKS = 250,
    FIRST_TURN_MICROSECONDS = 50000,
    LONE_TURN_MICROSECONDS = 500000,
};

static void warm_up(Search *search, int64_t moves_per_task)
{
    int64_t most = WARM_UP_MOVE_LIMIT / MAX(search->problem->task_count, 1);
    anneal_run(search, (Stint){.moves_per_task = MIN(moves_per_task, most)});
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
            anneal_run(any, (Stint){0});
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

/* One thread does in turn what several do at once. The tree's first turn is enough for an easy
 * proof, and the annealer's ends at half the time. */
static void prove_alone(Search *search, int64_t moves_per_task, bool stalls)
{
    int64_t deadline = search->deadline;
    int64_t now = clock_microseconds();
    search->deadline = now + MIN((deadline - now) / 8, LONE_TURN_MICROSECONDS);
    prove(search, moves_per_task);
    bool gave_up = !search_should_stop(search);
    search->deadline = now + (deadline - now) / 2;
    if (!gave_up && !search_should_stop(search))
        anneal_run(search, (Stint){.ends_when_stalled = stalls});
    search->deadline = deadline;
    if (!gave_up && !search_should_stop(search))
        prove(search, moves_per_task);
}

void method_auto(Search *search)
{
    if (search->options.objective == OBJECTIVE_ISM) {
        method_anneal(search);
        return;
    }
    bool periodic = problem_has_periods(search->problem);
    /* With periods the tree finds no schedules, and with very many tasks worse ones than annealing.
     * Otherwise the annealers soon leave it their cores. */
    bool stalls = !periodic && search->problem->task_count <= TREE_LEADS_TO_TASKS;
    int64_t moves_per_task =
        periodic ? SHORTEST_WARM_UP_MOVES_PER_TASK : SHORT_WARM_UP_MOVES_PER_TASK;
    Crew crew = crew_start(search, search_threads(search) / 2, stalls);
    if (crew.count > 0)
        prove(search, moves_per_task);
    else
        prove_alone(search, moves_per_task, stalls);
    /* The tree has ended without a proof, so its threads are free. */
    if (!search_should_stop(search)) {
        int32_t idle = search_threads(search) - atomic_load(&search->annealers);
        Crew relief = crew_start(search, idle - 1, false);
        anneal_run(search, (Stint){0});
        crew_join(&relief);
    }
    crew_join(&crew);
}
