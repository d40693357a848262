/* The Metropolis sampler that annealing and polishing share. It proposes random changes of seats,
 * and accepts fewer of the worse ones as its temperature falls. A state may overrun, at a penalty
 * in proportion to the overrun. The penalty rises for as long as the state overruns, and falls
 * while it fits.
 *
 * The state is a grid for one minor frame (seat_sampler.h), and a roster for several
 * (roster_sampler.h). Each of those starts with a Sampler. */
#pragma once

#include "base/random.h"
#include "solve/search.h"

/* The most tasks that a pending move can list. */
enum { SAMPLER_PENDING_LIMIT = 256 };

/* The best state is the cheapest one that fitted. */
typedef enum { SNAPSHOT_PRESENT, SNAPSHOT_FIRST, SNAPSHOT_BEST } Snapshot;

typedef struct Sampler Sampler;

typedef struct {
    /* Adds a random change of the task's seat to the pending move. Returns false if the change that
     * it drew is not allowed. */
    bool (*propose)(Sampler *sampler, int32_t task);
    /* Adds the task's return to its origin, if there is room. `origins` has a seat for each task.
     */
    void (*move_back)(Sampler *sampler, const Seat *origins, int32_t task);
    /* Whether the task has another window, cluster or rhythm, once the pending move is made. */
    bool (*has_left)(const Sampler *sampler, int32_t task, const Seat *origin);
    /* Lists the tasks of the pending move, perhaps repeatedly, and returns their number. */
    int32_t (*list_pending)(const Sampler *sampler, int32_t *tasks);
    /* Keeps or reverts the pending move by the Metropolis rule, and returns whether it was kept.
     * `tie_break` is added to the new state's cost only when that is compared with the best. */
    bool (*decide)(Sampler *sampler, double tie_break);
    void (*revert)(Sampler *sampler);
    bool (*overruns)(const Sampler *sampler);
    /* Goes to that state and evaluates it afresh, which also clears rounding errors. */
    void (*load)(Sampler *sampler, Snapshot snapshot);
    /* The caller frees the schedule. */
    Schedule (*schedule)(const Sampler *sampler, Snapshot snapshot);
} SamplerKind;

struct Sampler {
    const SamplerKind *kind;
    Search *search;
    Random random;
    double scale;         /* the typical cost of one task */
    double usual_penalty; /* the typical cost of the time that one task takes up */
    double temperature, penalty;
    int64_t moves;
    double best_cost;
    bool best_is_new;
    int64_t offered_at;
    int64_t helped_at; /* its moves when it last improved the search's best schedule */
};

/* `typical_load` is how much time a typical task takes up in a frame. */
Sampler sampler_new(const SamplerKind *kind, Search *search, double scale, double typical_load);

/* A rise of more than this many times the temperature is never accepted. */
enum { SAMPLER_HOPELESS_RISE = 12 };

/* Records that the state with this cost is the best so far. */
static inline void sampler_note_best(Sampler *sampler, double cost)
{
    /* The margin keeps rounding errors in the running total from counting as a gain. */
    sampler->best_cost = cost - 1e-10 * sampler->scale;
    sampler->best_is_new = true;
}

typedef struct {
    double from, to; /* temperatures, in units of the scale */
    int64_t moves;
    /* Makes `count` moves. */
    void (*advance)(Sampler *sampler, void *context, int32_t count);
    void *context;
} Cooling;

/* Makes one run from the first temperature to the second. It offers the best state to the search
 * from time to time, and at the end. Returns false once the search has stopped or has used up its
 * iterations. */
bool sampler_cool(Sampler *sampler, const Cooling *cooling);
