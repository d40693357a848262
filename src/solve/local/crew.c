#include "solve/local/crew.h"

#include "base/memory.h"

static void *work(void *context)
{
    const Annealer *annealer = context;
    anneal_run(annealer->search, annealer->stint);
    atomic_fetch_sub(&annealer->search->annealers, 1);
    return NULL;
}

Crew crew_start(Search *search, int32_t count, bool ends_when_stalled)
{
    Crew crew = {NEW_ARRAY(Annealer, count), 0};
    for (; crew.count < count; crew.count++) {
        Annealer *annealer = &crew.annealers[crew.count];
        /* The streams lie far apart, so that no seed repeats another's second annealer. */
        uint64_t stream = (uint64_t)(atomic_fetch_add(&search->streams, 1) + 1) << 32;
        *annealer = (Annealer){.search = search, .stint = {0, ends_when_stalled, stream}};
        atomic_fetch_add(&search->annealers, 1);
        if (pthread_create(&annealer->thread, NULL, work, annealer) != 0) {
            atomic_fetch_sub(&search->annealers, 1);
            break;
        }
    }
    return crew;
}

void crew_join(Crew *crew)
{
    for (int32_t i = 0; i < crew->count; i++)
        pthread_join(crew->annealers[i].thread, NULL);
    free(crew->annealers);
}

void method_anneal(Search *search)
{
    Crew crew = crew_start(search, search_threads(search) - 1, false);
    anneal_run(search, (Stint){0});
    crew_join(&crew);
}
