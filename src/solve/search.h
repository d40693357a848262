/* One run of a solver: its limits, and the best schedule and bound, which its threads share. */
#pragma once

#include "solve/options.h"

#include <pthread.h>

typedef struct Search {
    const Problem *problem;
    const Schedule *start;
    SolveOptions options;
    const struct Search *parent; /* of a search for a side question, which stops with it */
    int64_t started, deadline;   /* in microseconds */
    atomic_bool finished;
    _Atomic double best_cost;       /* INFINITY until there is a schedule */
    _Atomic double best_gross_cost; /* written before best_cost, so never older */
    pthread_mutex_t lock;           /* guards the rest */
    SolveResult result;
} Search;

void search_begin(Search *search, const Problem *problem, const Schedule *start,
                  const SolveOptions *options);
/* A search with the parent's deadline that tells no observer. */
void search_begin_nested(Search *search, const Search *parent, const Problem *problem,
                         const Schedule *start, Objective objective);
/* The caller frees the result's schedule. */
SolveResult search_end(Search *search);

bool search_should_stop(const Search *search);
/* The same, for callbacks that take a context. */
bool search_should_stop_callback(const void *search);
bool search_has_schedule(const Search *search);

/* Takes over the schedule, and keeps it if it passes the checker and is the best so far. */
void search_offer(Search *search, Schedule schedule);
/* A copy of the best schedule, or one without windows. */
Schedule search_best(Search *search);
void search_raise_bound(Search *search, double bound);
/* Says that no schedule beats the best one, or, without one, that none exists. */
void search_prove(Search *search);
/* Does the same if `is_proof` agrees. No thread can change the best schedule in between. */
void search_prove_if(Search *search, bool (*is_proof)(void *context), void *context);
PRINTF_LIKE(2, 3) void search_note(Search *search, const char *format, ...);
