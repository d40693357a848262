/* One run of a solver: its limits, and the best schedule and lower bound found so far. Several
 * threads may share a search. */
#pragma once

#include "solve/options.h"

#include <pthread.h>

typedef struct Search {
    const Problem *problem;
    const Schedule *start;
    SolveOptions options;
    const struct Search *parent; /* a nested search stops when this one does; or NULL */
    int64_t started, deadline;   /* by clock_microseconds */
    atomic_bool finished;
    atomic_int annealers;           /* threads that anneal, and whose cores the tree leaves alone */
    atomic_int streams;             /* how many have been started, to give each its own seed */
    _Atomic double best_cost;       /* INFINITY until there is a schedule */
    _Atomic double best_gross_cost; /* written before best_cost, so it is never older */
    pthread_mutex_t lock;           /* guards the result */
    SolveResult result;
} Search;

/* The search borrows the problem and the starting schedule. */
void search_begin(Search *search, const Problem *problem, const Schedule *start,
                  const SolveOptions *options);
/* Begins a search that answers a question for `parent`, such as whether other pins would fit. It
 * has the parent's deadline and no observer. */
void search_begin_nested(Search *search, const Search *parent, const Problem *problem,
                         const Schedule *start, Objective objective);
/* The caller frees the result's schedule. */
SolveResult search_end(Search *search);

/* True after a proof, a cancellation or the deadline. */
bool search_should_stop(const Search *search);
/* The same, for callbacks that take a context. */
bool search_should_stop_callback(const void *search);
bool search_has_schedule(const Search *search);
/* How many threads may work on it. A limit on the iterations asks for a run that can be repeated,
 * and so for one thread. */
int32_t search_threads(const Search *search);

/* Takes ownership of the schedule, and keeps it if it passes the checker and is the best so far.
 * Returns whether it did. */
bool search_offer(Search *search, Schedule schedule);
/* Returns a copy of the best schedule, or a schedule without windows if there is none. */
Schedule search_best(Search *search);
/* Records a proved lower bound on the cost, if it is better than the known one. */
void search_raise_bound(Search *search, double bound);
/* Ends the search with a proof that the best schedule is optimal or, if there is no schedule, that
 * the problem is infeasible. */
void search_prove(Search *search);
/* Does the same if `is_proof` agrees. No thread can change the best schedule in between. */
void search_prove_if(Search *search, bool (*is_proof)(void *context), void *context);
/* Sets the message that the user sees with the result. */
PRINTF_LIKE(2, 3) void search_note(Search *search, const char *format, ...);
