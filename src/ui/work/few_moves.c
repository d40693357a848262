#include "ui/work/few_moves.h"

enum { STEP_TIME_MS = 600 };

typedef struct {
    const Design *design;
    SolveOptions options;
    FewSteps steps;
} Question;

int32_t few_moves_limit(int32_t step)
{
    static const int32_t limits[FEW_MOVES_STEPS] = {1, 2, 3, 5, 10};
    return limits[step];
}

FewSteps few_moves_steps(int32_t least, int32_t below)
{
    FewSteps steps = {0};
    for (int32_t step = 0; step < FEW_MOVES_STEPS && few_moves_limit(step) < below; step++) {
        steps.first += few_moves_limit(step) < least;
        steps.end++;
    }
    return steps;
}

static void polish_each(WorkerChannel *channel, const void *context)
{
    const Question *question = context;
    SolveOptions options = question->options;
    for (int32_t step = question->steps.first; step < question->steps.end; step++) {
        options.max_moves = few_moves_limit(step);
        SolveResult result = solver_run(question->design, &options);
        worker_send(channel, step, &result);
        schedule_free(&result.schedule);
    }
}

bool few_moves_start(FewMoves *few, const Design *design, Objective objective, FewSteps steps,
                     Error *error)
{
    Question question = {design, solver_options(METHOD_POLISH), steps};
    question.options.objective = objective;
    question.options.time_limit = STEP_TIME_MS;
    *few = (FewMoves){.steps = steps};
    return steps.first == steps.end || !solver_accepts(design, &question.options, &(Error){""}) ||
           worker_start(&few->worker, polish_each, &question, error);
}

static void take_result(void *context, int64_t step, SolveResult result)
{
    FewMoves *few = context;
    few->results[step] = result;
    few->done = (int32_t)step + 1;
}

bool few_moves_poll(FewMoves *few, Error *error)
{
    return !few->worker.running ||
           worker_poll(&few->worker, take_result, few, error) != WORKER_FAILED;
}

const SolveResult *few_moves_best(const FewMoves *few, int32_t step)
{
    const SolveResult *best = NULL;
    for (int32_t i = 0; i <= step && i < few->done; i++)
        if (few->results[i].has_schedule && (!best || few->results[i].cost < best->cost - 1e-9))
            best = &few->results[i];
    return best;
}

void few_moves_free(FewMoves *few)
{
    worker_stop(&few->worker);
    for (int32_t step = 0; step < few->done; step++)
        schedule_free(&few->results[step].schedule);
    *few = (FewMoves){0};
}
