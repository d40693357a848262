#include "solve/solver.h"

#include "base/choice.h"
#include "base/cores.h"
#include "model/formulation.h"
#include "solve/exact/exact.h"
#include "solve/explain.h"
#include "solve/explain_periods.h"
#include "solve/flow.h"
#include "solve/local/crew.h"
#include "solve/local/polish.h"
#include "solve/paper/genetic.h"
#include "solve/paper/greedy.h"
#include "solve/paper/milp.h"
#include "solve/repair/repair.h"

#define ONLY(objective) (1U << (objective))
#define ANY_OBJECTIVE (ONLY(OBJECTIVE_COUNT) - 1)
#define PROVABLE (ANY_OBJECTIVE & ~ONLY(OBJECTIVE_ISM))
/* Once the window lengths are fixed, each of these is a sum of one term for each task. */
#define SEPARABLE (PROVABLE & ~ONLY(OBJECTIVE_SM) & ~ONLY(OBJECTIVE_FRAME))

/* What a method can handle is stated here, and solver_accepts alone refuses the rest. */
typedef struct {
    const char *name, *summary;
    void (*run)(Search *search); /* offers schedules until it is done or the search stops */
    uint32_t objectives;         /* a bit for each objective that it can optimise */
    Objective usual;             /* its default objective */
    bool needs_schedule;         /* it starts from the design's windows */
    bool needs_coefficients;     /* it reads slopes and intercepts, whatever the objective is */
    bool handles_periods;        /* it takes a problem with several minor frames */
    int32_t assignment_limit;    /* the largest tasks² · clusters that it takes, or 0 for any */
} MethodEntry;

static const MethodEntry methods[METHOD_COUNT] = {
    [METHOD_AUTO] = {"auto", "anneal and exact at once, until the optimum is proved", method_auto,
                     ANY_OBJECTIVE, .usual = OBJECTIVE_SM, .handles_periods = true},
    [METHOD_ANNEAL] = {"anneal", "simulated annealing until the time limit", method_anneal,
                       ANY_OBJECTIVE, .usual = OBJECTIVE_SM, .handles_periods = true},
    [METHOD_EXACT] = {"exact", "prove the optimum by branch and price", method_exact, PROVABLE,
                      .usual = OBJECTIVE_SM, .handles_periods = true},
    [METHOD_POLISH] = {"polish", "improve the present schedule by moving few tasks", method_polish,
                       ANY_OBJECTIVE, .usual = OBJECTIVE_SM, .needs_schedule = true,
                       .handles_periods = true},
    [METHOD_REPAIR] = {"repair", "make the present schedule feasible with the fewest moves",
                       method_repair, ANY_OBJECTIVE, .usual = OBJECTIVE_SM, .needs_schedule = true,
                       .handles_periods = true},
    [METHOD_FLOW] = {"flow", "keep the window lengths and reassign the tasks", method_flow,
                     SEPARABLE, .usual = OBJECTIVE_ENERGY, .needs_schedule = true},
    [METHOD_MILP] = {"milp", "the paper's integer program on lp_solve; slow", method_milp, PROVABLE,
                     .usual = OBJECTIVE_SM, .assignment_limit = MILP_ASSIGNMENT_LIMIT},
    [METHOD_ILP_SM] = {"ilp-sm", "exact with objective sm", method_exact, ONLY(OBJECTIVE_SM),
                       .usual = OBJECTIVE_SM, .handles_periods = true},
    [METHOD_QP_LR_UB] = {"qp-lr-ub", "exact with objective lr-ub", method_exact,
                         ONLY(OBJECTIVE_LR_UB), .usual = OBJECTIVE_LR_UB, .handles_periods = true},
    [METHOD_ILP_IDLE_MIN] = {"ilp-idle-min", "exact with objective idle-min", method_exact,
                             ONLY(OBJECTIVE_IDLE_MIN), .usual = OBJECTIVE_IDLE_MIN,
                             .handles_periods = true},
    [METHOD_ILP_IDLE_MAX] = {"ilp-idle-max", "exact with objective idle-max", method_exact,
                             ONLY(OBJECTIVE_IDLE_MAX), .usual = OBJECTIVE_IDLE_MAX,
                             .handles_periods = true},
    [METHOD_ILP_FEAS] = {"ilp-feas", "any feasible schedule, or a proof that there is none",
                         method_feasible, ANY_OBJECTIVE, .usual = OBJECTIVE_FEASIBLE,
                         .handles_periods = true},
    [METHOD_HEUR] = {"heur", "the paper's greedy choice of clusters", method_greedy, ANY_OBJECTIVE,
                     .usual = OBJECTIVE_SM, .needs_coefficients = true},
    [METHOD_BB_SM] = {"bb-sm", "the paper's genetic algorithm for sm", method_genetic,
                      ONLY(OBJECTIVE_SM), .usual = OBJECTIVE_SM},
    [METHOD_BB_LR] = {"bb-lr", "the paper's genetic algorithm for lr", method_genetic,
                      ONLY(OBJECTIVE_LR), .usual = OBJECTIVE_LR},
};

const char *method_name(Method method)
{
    return methods[method].name;
}

const char *method_summary(Method method)
{
    return methods[method].summary;
}

bool method_find(const char *name, Method *method, Error *error)
{
    const char *names[METHOD_COUNT];
    for (Method i = 0; i < METHOD_COUNT; i++)
        names[i] = methods[i].name;
    int32_t found = choice_find("method", name, names, METHOD_COUNT, error);
    if (found != NONE)
        *method = (Method)found;
    return found != NONE;
}

Objective method_objective(Method method, Objective wanted)
{
    return methods[method].objectives & ONLY(wanted) ? wanted : methods[method].usual;
}

static int32_t default_threads;

void solver_set_default_threads(int32_t threads)
{
    default_threads = threads;
}

SolveOptions solver_options(Method method)
{
    /* Counting reads several files, and the designer asks for options whenever it draws. */
    if (default_threads == 0)
        default_threads = cores_usable();
    return (SolveOptions){.method = method,
                          .objective = methods[method].usual,
                          .time_limit = DEFAULT_TIME_LIMIT_MS,
                          .seed = 1,
                          .max_moves = DEFAULT_MAX_MOVES,
                          .threads = MIN(default_threads, THREAD_LIMIT)};
}

Phrase solver_fall_back(const Problem *problem, SolveOptions *options)
{
    if (objective_available(problem, options->objective, &(Error){""}) ||
        methods[options->method].needs_coefficients ||
        method_objective(options->method, OBJECTIVE_FRAME) != OBJECTIVE_FRAME)
        return phrase("%s", "");
    options->objective = OBJECTIVE_FRAME;
    return phrase("Without power figures, the objective is the shortest frame");
}

static bool takes_objective(Method method, Objective objective, Error *error)
{
    if (method_objective(method, objective) == objective)
        return true;
    Phrase names = {""};
    for (Objective taken = 0; taken < OBJECTIVE_COUNT; taken++)
        if (methods[method].objectives & ONLY(taken))
            phrase_add_item(&names, objective_name(taken));
    return FAIL(error, "method %s cannot optimise %s; it takes %s", methods[method].name,
                objective_name(objective), names.text);
}

static bool takes_periods(Method method, Error *error)
{
    if (methods[method].handles_periods)
        return true;
    Phrase names = {""};
    for (Method other = 0; other < METHOD_COUNT; other++)
        if (methods[other].handles_periods)
            phrase_add_item(&names, methods[other].name);
    return FAIL(error, "method %s cannot handle several minor frames; these can: %s",
                methods[method].name, names.text);
}

bool solver_accepts(const Design *design, const SolveOptions *options, Error *error)
{
    const MethodEntry *method = &methods[options->method];
    const Problem *problem = design->problem;
    if (!takes_objective(options->method, options->objective, error) ||
        !objective_available(problem, options->objective, error))
        return false;
    if (problem_has_periods(problem) && !takes_periods(options->method, error))
        return false;
    if (method->needs_schedule && design->foreign)
        return FAIL(error,
                    "%s starts from a schedule, and this timeline cannot be edited as one; use the "
                    "method auto to solve it anew",
                    method->name);
    if (method->needs_schedule && design->schedule.window_count == 0)
        return FAIL(error, "%s starts from a schedule, and there is none yet", method->name);
    if (method->needs_coefficients && !objective_available(problem, OBJECTIVE_SM, error))
        return false;
    return method->assignment_limit == 0 ||
           formulation_fits(problem, method->assignment_limit, error);
}

SolveResult solver_run(const Design *design, const SolveOptions *options)
{
    Search search;
    search_begin(&search, design->problem, &design->schedule, options);
    methods[options->method].run(&search);
    bool is_unexplained = !search.result.has_schedule && !search.result.note.message[0];
    bool is_infeasible = search.result.status == STATUS_INFEASIBLE;
    if (problem_has_periods(design->problem) && (is_infeasible || is_unexplained))
        explain_periods(&search);
    else if (is_infeasible)
        explain_infeasible(&search);
    else if (is_unexplained)
        search_note(&search, "No feasible schedule was found in time, but one may exist.");
    return search_end(&search);
}

Phrase solver_describe_repair(const SolveResult *result, Objective objective)
{
    RepairClaim repair = result->repair;
    if (!repair.is_made)
        return phrase("%s", "");
    if (repair.moves == 0)
        return phrase("no task has to move");
    Phrase moves = text_counted(repair.moves, "move");
    Phrase fewest =
        repair.least_moves == repair.moves
            ? phrase("%s, proved the fewest", moves.text)
            : phrase("%s, not proved the fewest (at least %d)", moves.text, repair.least_moves);
    if (objective == OBJECTIVE_FEASIBLE)
        return fewest;
    return phrase("%s; %s the %s of those", fewest.text, repair.is_best ? "proved" : "not proved",
                  objective_needs_coefficients(objective) ? "coolest"
                  : objective == OBJECTIVE_FRAME          ? "shortest"
                                                          : "best");
}

void solver_apply(Design *design, const SolveOptions *options, const SolveResult *result)
{
    design_set_schedule(design, result->has_schedule ? schedule_copy(&result->schedule)
                                                     : schedule_blank(&design->schedule));
    design->claims = (Claims){
        .source = CLAIMS_FROM_SOLVER,
        .has_flag = true,
        .feasible = result->has_schedule,
        .solve_time = result->elapsed,
        .status = result->status,
        .has_objective = true,
        .objective = options->objective,
        .value = objective_value(design->problem, options->objective, result->cost),
        .bound = objective_value(design->problem, options->objective, result->bound),
        .repair = result->repair,
    };
    text_format(design->claims.solver, sizeof design->claims.solver, "coolframe %s",
                method_name(options->method));
}
