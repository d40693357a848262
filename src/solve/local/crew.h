/* Annealers that work in threads of their own, each with other random numbers. */
#pragma once

#include "solve/local/anneal.h"

typedef struct {
    Search *search;
    Stint stint;
    pthread_t thread;
} Annealer;

typedef struct {
    Annealer *annealers;
    int32_t count;
} Crew;

/* It starts fewer than `count` if the system refuses a thread. Each counts in `search->annealers`
 * while it works. */
Crew crew_start(Search *search, int32_t count, bool ends_when_stalled);
/* Waits for them to end, and frees the crew. */
void crew_join(Crew *crew);

/* Anneals in all the search's threads, until it stops. */
void method_anneal(Search *search);
