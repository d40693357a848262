#include "solve/local/roster_sampler.h"

#include "model/offsets.h"
#include "solve/local/roster_moves.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static_assert((int)ROSTER_STEP_LIMIT <= (int)SAMPLER_PENDING_LIMIT, "a move lists each step");

static Roster *roster_of(const Sampler *sampler)
{
    return ((const RosterSampler *)sampler)->roster;
}

static bool propose(Sampler *sampler, int32_t task)
{
    return roster_propose(roster_of(sampler), &sampler->random, task);
}

static void move_back(Sampler *sampler, const Seat *origins, int32_t task)
{
    roster_move_back(roster_of(sampler), &sampler->random, origins, task);
}

static bool has_left(const Sampler *sampler, int32_t task, const Seat *origin)
{
    return roster_has_left(roster_of(sampler), task, origin);
}

static int32_t list_pending(const Sampler *sampler, int32_t *tasks)
{
    const Roster *roster = roster_of(sampler);
    int32_t count = 0;
    for (int32_t i = 0; i < roster->step_count; i++)
        if (roster->steps[i].berth.window != NONE)
            tasks[count++] = roster->steps[i].task;
    if (roster->reranked.window != NONE && count == 0)
        tasks[count++] = roster->links[roster->variants->task_count + roster->reranked.window].next;
    return count;
}

static bool minimises_frame(const Roster *roster)
{
    return roster->variants->objective == OBJECTIVE_FRAME;
}

/* The cost by the objective, which is infinite for a state that does not fit. */
static double score(const Roster *roster, double cost, Fill fill)
{
    const Problem *problem = roster->variants->problem;
    if (fill.fullest > problem_minor(problem))
        return INFINITY;
    return minimises_frame(roster) ? (double)(fill.fullest * problem->minor_count) : cost;
}

static bool decide(Sampler *sampler, double tie_break)
{
    Roster *roster = roster_of(sampler);
    double cost = roster_pending_cost(roster);
    /* The cost and the penalty together may rise to this. */
    double allowed = roster->cost + sampler->penalty * (double)roster->fill.overrun;
    bool may_be_best = minimises_frame(roster) || cost < sampler->best_cost;
    if (!may_be_best && cost > allowed + SAMPLER_HOPELESS_RISE * sampler->temperature) {
        roster_revert(roster);
        return false;
    }
    allowed -= sampler->temperature * log(1 - random_unit(&sampler->random));
    Fill fill = roster_pending_loads(roster);
    if (cost + sampler->penalty * (double)fill.overrun <= allowed ||
        score(roster, cost, fill) + tie_break < sampler->best_cost)
        fill = roster_pending_fill(roster);
    bool is_best = score(roster, cost, fill) + tie_break < sampler->best_cost;
    if (is_best) {
        lineup_assign(roster->variants, &((RosterSampler *)sampler)->best, &roster->lineup);
        sampler_note_best(sampler, score(roster, cost, fill) + tie_break);
    }
    bool is_kept = cost + sampler->penalty * (double)fill.overrun <= allowed;
    if (is_kept)
        roster_keep(roster, cost, fill);
    else
        roster_revert(roster);
    if (is_best && minimises_frame(roster))
        roster_set_limit(roster, fill.fullest - roster->variants->problem->tick);
    return is_kept;
}

static void revert(Sampler *sampler)
{
    roster_revert(roster_of(sampler));
}

static bool overruns(const Sampler *sampler)
{
    return roster_of(sampler)->fill.overrun > 0;
}

static const Lineup *lineup_of(const Sampler *sampler, Snapshot snapshot)
{
    const RosterSampler *whole = (const RosterSampler *)sampler;
    return snapshot == SNAPSHOT_FIRST  ? &whole->first
           : snapshot == SNAPSHOT_BEST ? &whole->best
                                       : &whole->roster->lineup;
}

static void load(Sampler *sampler, Snapshot snapshot)
{
    roster_load(roster_of(sampler), lineup_of(sampler, snapshot));
}

static Schedule schedule(const Sampler *sampler, Snapshot snapshot)
{
    const Roster *roster = roster_of(sampler);
    const Variants *variants = roster->variants;
    const Problem *problem = variants->problem;
    Lineup lineup = lineup_new(variants);
    lineup_assign(variants, &lineup, lineup_of(sampler, snapshot));
    Schedule best = lineup_schedule(variants, &lineup, true);
    /* Without irregular windows the roster disregards the ranks, so the plain order is tried too.
     */
    memset(lineup.ranks, 0, (size_t)lineup.window_count * sizeof *lineup.ranks);
    int32_t orders = ((const RosterSampler *)sampler)->keeps_order ? 2 : 1;
    for (int32_t plain = 0; plain < orders; plain++) {
        Schedule other = lineup_schedule(variants, &lineup, plain == 0);
        Duration allowed = MAX(schedule_used(problem, &best),
                               minimises_frame(roster) ? 0 : problem_minor(problem));
        bool will_do = schedule_used(problem, &other) <= allowed;
        schedule_free(will_do ? &best : &other);
        best = will_do ? other : best;
    }
    lineup_free(&lineup);
    return best;
}

RosterSampler roster_sampler_new(Search *search, const Variants *variants, Lineup lineup)
{
    static const SamplerKind kind = {propose, move_back, has_left, list_pending, decide,
                                     revert,  overruns,  load,     schedule};
    return (RosterSampler){sampler_new(&kind, search, variants->scale, variants->typical_load),
                           roster_new(variants, &lineup), lineup, lineup_new(variants), false};
}

void roster_sampler_free(RosterSampler *sampler)
{
    roster_free(sampler->roster);
    lineup_free(&sampler->first);
    lineup_free(&sampler->best);
}
