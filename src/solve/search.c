#include "solve/search.h"

#include "base/clock.h"
#include "model/compare.h"
#include "model/rules.h"

#include <assert.h>
#include <math.h>

void search_begin(Search *search, const Problem *problem, const Schedule *start,
                  const SolveOptions *options)
{
    *search = (Search){.problem = problem,
                       .start = start,
                       .options = *options,
                       .started = clock_microseconds(),
                       .result = {.cost = NAN, .bound = NAN}};
    search->deadline = search->started + options->time_limit * 1000;
    atomic_init(&search->finished, false);
    atomic_init(&search->annealers, 0);
    atomic_init(&search->streams, 0);
    atomic_init(&search->best_cost, (double)INFINITY);
    atomic_init(&search->best_gross_cost, 0.0);
    pthread_mutex_init(&search->lock, NULL);
}

void search_begin_nested(Search *search, const Search *parent, const Problem *problem,
                         const Schedule *start, Objective objective)
{
    SolveOptions options = parent->options;
    options.objective = objective;
    options.observer = NULL;
    search_begin(search, problem, start, &options);
    search->parent = parent;
    search->deadline = parent->deadline;
}

/* Reorders the windows and renumbers the cores to resemble the starting schedule. The outcome is
 * used only if it still passes the checker and costs the same. A repair has seen to this itself. */
static void line_up(const Search *search, Schedule *schedule)
{
    if (search->start->window_count == 0 || search->result.repair.is_made)
        return;
    Schedule lined_up = schedule_copy(schedule);
    compare_line_up(search->problem, search->start, &lined_up);
    Objective objective = search->options.objective;
    double cost = objective_cost(search->problem, schedule, objective);
    bool is_sound =
        rules_hold(search->problem, &lined_up) &&
        objective_gap_percent(objective_cost(search->problem, &lined_up, objective), cost) == 0;
    schedule_free(is_sound ? schedule : &lined_up);
    if (is_sound)
        *schedule = lined_up;
}

SolveResult search_end(Search *search)
{
    pthread_mutex_destroy(&search->lock);
    if (search->result.has_schedule && !search->parent)
        line_up(search, &search->result.schedule);
    search->result.elapsed = (clock_microseconds() - search->started) / 1000;
    return search->result;
}

bool search_should_stop(const Search *search)
{
    if (atomic_load(&search->finished) || (search->parent && search_should_stop(search->parent)))
        return true;
    return (search->options.cancel && atomic_load(search->options.cancel)) ||
           clock_microseconds() >= search->deadline;
}

bool search_should_stop_callback(const void *search)
{
    return search_should_stop(search);
}

bool search_has_schedule(const Search *search)
{
    return isfinite(atomic_load(&search->best_cost));
}

int32_t search_threads(const Search *search)
{
    return search->options.iterations > 0 ? 1 : MAX(search->options.threads, 1);
}

static void tell_observer(Search *search, bool new_schedule)
{
    if (!search->options.observer)
        return;
    SolveResult so_far = search->result;
    so_far.elapsed = (clock_microseconds() - search->started) / 1000;
    so_far.has_schedule = new_schedule;
    if (!new_schedule)
        so_far.schedule = (Schedule){0};
    search->options.observer(search->options.observer_context, &so_far);
}

/* If two costs differ only by rounding, the schedule that moves fewer tasks is the better one. */
static bool is_better(const Search *search, const Schedule *schedule, double cost)
{
    double best = atomic_load(&search->best_cost);
    if (fabs(cost - best) > 1e-13 * fabs(cost))
        return cost < best;
    return search->result.has_schedule && search->start->window_count > 0 &&
           compare_moved(search->start, schedule, NULL) <
               compare_moved(search->start, &search->result.schedule, NULL);
}

bool search_offer(Search *search, Schedule schedule)
{
    double cost = objective_cost(search->problem, &schedule, search->options.objective);
    SolveResult *result = &search->result;
    schedule_relabel_pins(&schedule);
    pthread_mutex_lock(&search->lock);
    bool kept = is_better(search, &schedule, cost) && !atomic_load(&search->finished) &&
                rules_hold(search->problem, &schedule);
    if (kept) {
        double gross = objective_gross_cost(search->problem, &schedule, search->options.objective);
        assert(!(cost < result->bound - 1e-9 * gross));
        schedule_free(&result->schedule);
        result->schedule = schedule;
        result->has_schedule = true;
        result->cost = cost;
        result->status = STATUS_FEASIBLE;
        atomic_store(&search->best_gross_cost, gross);
        atomic_store(&search->best_cost, cost);
        tell_observer(search, true);
    } else {
        schedule_free(&schedule);
    }
    pthread_mutex_unlock(&search->lock);
    if (search->options.objective == OBJECTIVE_FEASIBLE && search_has_schedule(search))
        search_prove(search);
    return kept;
}

Schedule search_best(Search *search)
{
    pthread_mutex_lock(&search->lock);
    Schedule best = search->result.has_schedule ? schedule_copy(&search->result.schedule)
                                                : schedule_blank(search->start);
    pthread_mutex_unlock(&search->lock);
    return best;
}

void search_raise_bound(Search *search, double bound)
{
    pthread_mutex_lock(&search->lock);
    bound = fmin(bound, atomic_load(&search->best_cost));
    double known = search->result.bound;
    /* A rise that is too small to show on the screen is not worth a message. */
    if (isfinite(bound) && !atomic_load(&search->finished) &&
        !(bound <= known + 1e-5 * fabs(known))) {
        search->result.bound = bound;
        tell_observer(search, false);
    }
    pthread_mutex_unlock(&search->lock);
}

void search_prove_if(Search *search, bool (*is_proof)(void *context), void *context)
{
    pthread_mutex_lock(&search->lock);
    if (!is_proof || is_proof(context)) {
        search->result.status = search->result.has_schedule ? STATUS_OPTIMAL : STATUS_INFEASIBLE;
        search->result.bound = search->result.cost;
        atomic_store(&search->finished, true);
        tell_observer(search, false);
    }
    pthread_mutex_unlock(&search->lock);
}

void search_prove(Search *search)
{
    search_prove_if(search, NULL, NULL);
}

void search_note(Search *search, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    pthread_mutex_lock(&search->lock);
    text_format_list(search->result.note.message, sizeof search->result.note.message, format,
                     arguments);
    pthread_mutex_unlock(&search->lock);
    va_end(arguments);
}
