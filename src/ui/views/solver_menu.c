/* The form that starts a solver with a chosen method, objective and time limit. */
#include "ui/views/views.h"
#include "ui/widgets/form.h"

#include <math.h>

enum { METHOD_FIELD, OBJECTIVE_FIELD, TIME_FIELD, MOVES_FIELD, SEED_FIELD };

/* Keeps the objective one that the method takes, explains both, and says at once if the method
 * refuses a problem with periods. */
static void chosen(Form *form, ViewContext *context, int32_t field)
{
    FormField *method = &form->fields[METHOD_FIELD];
    FormField *objective = &form->fields[OBJECTIVE_FIELD];
    if (field == METHOD_FIELD)
        objective->choice =
            (int32_t)method_objective((Method)method->choice, (Objective)objective->choice);
    method->help = method_summary((Method)method->choice);
    objective->help = objective_summary((Objective)objective->choice);
    const Design *design = work_design(context->work);
    SolveOptions options = solver_options((Method)method->choice);
    options.objective = (Objective)objective->choice;
    Error refusal;
    if (problem_has_periods(design->problem) && !solver_accepts(design, &options, &refusal))
        form->error = refusal;
}

static bool apply(Form *form, ViewContext *context, Error *error)
{
    SolveOptions options = solver_options((Method)form->fields[METHOD_FIELD].choice);
    double seconds;
    int64_t moves;
    int64_t seed;
    if (!form_real(form, TIME_FIELD, 0.01, 1e6, false, &seconds, error) ||
        !form_integer(form, MOVES_FIELD, 0, TASK_LIMIT, &moves, error) ||
        !form_integer(form, SEED_FIELD, 0, INT32_MAX, &seed, error))
        return false;
    options.objective = (Objective)form->fields[OBJECTIVE_FIELD].choice;
    options.time_limit = llround(seconds * 1000);
    options.max_moves = (int32_t)moves;
    options.seed = (uint64_t)seed;
    return working_copy_check_tasks(&context->work->copy, error) &&
           work_start_solver(context->work, options, error);
}

void solver_menu_open(ViewContext *context)
{
    Work *work = context->work;
    if (!lesson_progress_allows_solvers(work->progress, context->message))
        return;
    SolveOptions last = work->proposal.options;
    if (last.time_limit == 0) {
        last = solver_options(METHOD_AUTO);
        last.objective = work_objective(work);
    }
    Form *form = form_open(context->views, "Solver", apply);
    form_add_choices(form, "Method", NULL);
    for (Method method = 0; method < METHOD_COUNT; method++)
        form_add_choice(form, method_name(method), method == last.method);
    form_add_choices(form, "Objective", NULL);
    for (Objective objective = 0; objective < OBJECTIVE_COUNT; objective++)
        form_add_choice(form, objective_name(objective), objective == last.objective);
    form_add_number(form, "Time limit, s", (double)last.time_limit / 1000,
                    "You can go on editing meanwhile; x stops it early.");
    form_add_number(form, "Moves", last.max_moves, "How many tasks polish may move.");
    form_add_number(form, "Seed", (double)last.seed, "For the random methods.");
    form->chosen = chosen;
    chosen(form, context, METHOD_FIELD);
}
