#include "ui/work/trade_curve.h"

#include "model/rules.h"

#include <math.h>

enum { ROUND_COUNT = 3 };

/* The time for each point. With periods few points end in a proof, so most take all of it. */
static Millis round_time(const Problem *problem, int32_t round)
{
    const Millis times[ROUND_COUNT] = {40, 300, problem_has_periods(problem) ? 1000 : 3000};
    return times[round];
}

/* 1, 2 or 5 times a power of ten, near a twentieth of the minor frame. Where there are several,
 * they must stay on the tick. */
static Duration round_step(const Problem *problem)
{
    Duration step = 1;
    for (int32_t i = 0; step * 30 < problem_minor(problem); i++)
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    return duration_round_up(step, problem_has_periods(problem) ? problem->tick
                                                                : MIN(problem->tick, MILLISECOND));
}

static Design stretched(const Design *basis, Duration minor)
{
    Design design = design_copy(basis);
    Duration present = problem_minor(design.problem);
    if (minor == present)
        return design;
    Problem *problem = design_own_problem(&design);
    problem->frame = problem->minor_count * minor;
    problem->stated_minor = problem->stated_minor / present * minor;
    for (int32_t task = 0; task < problem->task_count; task++)
        problem->tasks[task].period = problem->tasks[task].period / present * minor;
    return design;
}

/* Each round begins with the frames that are nearest to the present one. */
static void solve_points(WorkerChannel *channel, const void *context)
{
    const TradeCurve *curve = context;
    bool is_proved[CURVE_POINTS] = {false};
    for (int32_t turn = 0; turn < ROUND_COUNT * CURVE_POINTS; turn++) {
        int32_t i = turn % CURVE_POINTS;
        int32_t index = i > 2 * CURVE_PRESENT ? i : CURVE_PRESENT + (i % 2 ? (i + 1) / 2 : -i / 2);
        const CurvePoint *point = &curve->points[index];
        if (!point->is_possible || is_proved[index])
            continue;
        SolveOptions options = curve->options;
        options.time_limit = round_time(point->design.problem, turn / CURVE_POINTS);
        SolveResult result = solver_run(&point->design, &options);
        is_proved[index] = trade_curve_is_proof(&result);
        worker_send(channel, index, &result);
        schedule_free(&result.schedule);
    }
}

static void offer(CurvePoint *point, Objective objective, const Schedule *schedule)
{
    SolveResult *best = &point->best;
    if (!point->is_possible || trade_curve_is_proof(best))
        return;
    double cost = objective_cost(point->design.problem, schedule, objective);
    if (cost >= best->cost || !rules_hold(point->design.problem, schedule))
        return;
    schedule_free(&best->schedule);
    *best = (SolveResult){.status = STATUS_FEASIBLE,
                          .has_schedule = true,
                          .schedule = schedule_copy(schedule),
                          .cost = cost,
                          .bound = best->bound,
                          .elapsed = best->elapsed};
}

static void take_result(void *context, int64_t tag, SolveResult result)
{
    TradeCurve *curve = context;
    CurvePoint *point = &curve->points[tag];
    /* What fits one frame fits the longer ones, and may fit shorter ones. Sharing each schedule
     * fills the curve early, and keeps a brief search from putting a bump in it. */
    for (int32_t i = 0; i < CURVE_POINTS && result.has_schedule; i++)
        offer(&curve->points[i], curve->options.objective, &result.schedule);
    point->was_tried = true;
    result.bound = fmax(result.bound, point->best.bound);
    if (trade_curve_is_proof(&result) || !point->best.has_schedule) {
        schedule_free(&point->best.schedule);
        point->best = result;
    } else {
        point->best.bound = result.bound;
        point->best.elapsed += result.elapsed;
        schedule_free(&result.schedule);
    }
}

bool trade_curve_start(TradeCurve *curve, const Design *design, PowerModel model, Error *error)
{
    const Problem *problem = design->problem;
    *curve = (TradeCurve){.options = solver_options(METHOD_AUTO)};
    curve->options.objective = (Objective)model;
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        CurvePoint *point = &curve->points[i];
        point->minor = problem_minor(problem) + (i - CURVE_PRESENT) * round_step(problem);
        Duration frame = point->minor * problem->minor_count;
        point->is_possible = frame > 0 && frame <= DURATION_LIMIT;
        point->best = (SolveResult){.cost = NAN, .bound = NAN};
        if (point->is_possible)
            point->design = stretched(design, point->minor);
    }
    return solver_accepts(design, &curve->options, error) &&
           worker_start(&curve->worker, solve_points, curve, error);
}

bool trade_curve_poll(TradeCurve *curve, Error *error)
{
    return worker_poll(&curve->worker, take_result, curve, error) != WORKER_FAILED;
}

void trade_curve_free(TradeCurve *curve)
{
    worker_stop(&curve->worker);
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        schedule_free(&curve->points[i].best.schedule);
        if (curve->points[i].is_possible)
            design_free(&curve->points[i].design);
    }
}
