#include "worker/guarded.h"

#include "base/clock.h"

#include <math.h>
#include <poll.h>

typedef struct {
    const SolveOptions *options;
    SolveResult best;
    bool is_final;
} Received;

static void take_result(void *context, int64_t tag, SolveResult result)
{
    Received *received = context;
    const SolveOptions *options = received->options;
    received->is_final = tag == WORKER_FINAL;
    if (options->observer && !received->is_final)
        options->observer(options->observer_context, &result);
    /* A proof counts only when the solver has lived to finish its answer. */
    if (received->is_final ||
        (result.status != STATUS_OPTIMAL && result.status != STATUS_INFEASIBLE))
        worker_keep_result(&received->best, result);
    else
        schedule_free(&result.schedule);
}

SolveResult guarded_solve(const Design *design, const SolveOptions *options, WorkerEnd *end)
{
    Millis started = clock_millis();
    Worker worker = {.in_foreground = true};
    Error failure;
    *end = WORKER_FINISHED;
    /* At a limit on processes, an unguarded search is better than none. */
    if (!worker_start_solver(&worker, design, options, &failure))
        return solver_run(design, options);
    Received received = {options, .best = {.cost = NAN, .bound = NAN}};
    do
        poll(&(struct pollfd){worker.descriptor, POLLIN, 0}, 1, -1);
    while (worker_poll(&worker, take_result, &received, &failure) == WORKER_RUNNING);
    *end = worker.end;
    SolveResult *best = &received.best;
    if (!received.is_final) {
        best->repair = (RepairClaim){0};
        best->elapsed = clock_millis() - started;
    }
    if (*end != WORKER_FINISHED)
        error_format(&best->note, "The solver %s%s. %s", failure.message,
                     *end == WORKER_KILLED ? ", perhaps for lack of memory" : "",
                     best->has_schedule ? "This is the best schedule that it had found."
                                        : "It had found no schedule.");
    return *best;
}
