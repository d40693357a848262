/* What the solvers claim when their parts let them down. The linker puts the wrappers below in
 * place of the real functions. */
#include "model/compare.h"
#include "model/rules.h"
#include "solve/exact/projection.h"
#include "solve/exact/simplex.h"
#include "solve/exact/tree.h"
#include "support/fixtures.h"
#include "support/solving.h"

enum { MOST_ROWS = 200 };

typedef enum {
    TROUBLE_NONE,
    TROUBLE_FAILS_ONCE,
    TROUBLE_FAILS,       /* from the chosen program on */
    TROUBLE_CANCELLED,   /* at the chosen program */
    TROUBLE_INTERRUPTED, /* between two nodes, once the chosen program is solved */
    TROUBLE_NO_DUALS,    /* from the chosen program on */
    TROUBLE_WRONG_DUALS, /* likewise */
    TROUBLE_ARTIFICIAL,  /* likewise: an artificial column stays in the solution at any penalty */
    TROUBLE_LINE_UP,
    TROUBLE_RIVAL, /* another thread offers a schedule during the first program */
} Trouble;

/* The programs that count are lp_solve's, which has to solve every node because each step of the
 * bundle method fails, or else they are those steps. */
typedef enum { IN_LP_SOLVE, IN_BUNDLE } Place;

static Trouble trouble;
static Place place;
static int32_t programs_solved, chosen_program, row_count, column_count;
static atomic_bool cancelled;
static Search *running;
static Schedule rival;

static bool is_in_trouble(Trouble kind)
{
    return trouble == kind && programs_solved > chosen_program;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#define WRAP(result, name, ...)                                                                    \
    result __real_##name(__VA_ARGS__);                                                             \
    result __wrap_##name(__VA_ARGS__);                                                             \
    result __wrap_##name(__VA_ARGS__)

WRAP(void, simplex_reserve, Simplex *simplex, int32_t rows, int32_t columns)
{
    assert_true(rows <= MOST_ROWS);
    row_count = rows;
    column_count = 0;
    __real_simplex_reserve(simplex, rows, columns);
}

WRAP(void, simplex_add_column, Simplex *simplex, double cost, const Term *terms, int32_t count)
{
    column_count++;
    __real_simplex_add_column(simplex, cost, terms, count);
}

/* Returns whether the program fails. */
static bool begin_program(void)
{
    bool chosen = programs_solved++ == chosen_program;
    if (is_in_trouble(TROUBLE_CANCELLED))
        cancelled = true;
    if (chosen && trouble == TROUBLE_RIVAL)
        search_offer(running, rival);
    return is_in_trouble(TROUBLE_FAILS) || (chosen && trouble == TROUBLE_FAILS_ONCE);
}

static double wrong_dual(const double *duals, int32_t row)
{
    return duals[row] + (row % 2 ? 0.2 : -0.1);
}

WRAP(bool, projection_solve, Projection *projection, const double *centre, double reach,
     double tolerance, bool (*should_stop)(const void *context), const void *context)
{
    bool fails = place == IN_LP_SOLVE || begin_program();
    bool solved =
        __real_projection_solve(projection, centre, reach, tolerance, should_stop, context);
    for (int32_t row = 0; row < projection->rows && is_in_trouble(TROUBLE_WRONG_DUALS); row++)
        projection->duals[row] = wrong_dual(projection->duals, row);
    if (fails)
        projection->duals[0] = NAN;
    return solved;
}

WRAP(SimplexOutcome, simplex_solve, Simplex *simplex)
{
    return place == IN_LP_SOLVE && begin_program() ? SIMPLEX_FAILED : __real_simplex_solve(simplex);
}

WRAP(const double *, simplex_duals, const Simplex *simplex)
{
    static double wrong[MOST_ROWS];
    const double *duals = __real_simplex_duals(simplex);
    if (place == IN_BUNDLE || !is_in_trouble(TROUBLE_WRONG_DUALS))
        return is_in_trouble(TROUBLE_NO_DUALS) ? NULL : duals;
    for (int32_t row = 0; row < row_count; row++)
        wrong[row] = wrong_dual(duals, row);
    return wrong;
}

WRAP(const double *, simplex_values, const Simplex *simplex)
{
    static double leaning[100 * MOST_ROWS];
    const double *values = __real_simplex_values(simplex);
    if (!is_in_trouble(TROUBLE_ARTIFICIAL))
        return values;
    assert_true(column_count <= COUNT_OF(leaning));
    memcpy(leaning, values, (size_t)column_count * sizeof *values);
    leaning[0] = 1e-6;
    return leaning;
}

WRAP(void, compare_line_up, const Problem *problem, const Schedule *base, Schedule *other)
{
    __real_compare_line_up(problem, base, other);
    if (trouble == TROUBLE_LINE_UP)
        other->windows[0].placements[0].core = CORE_LIMIT;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static void interrupt_on_news(void *context, const SolveResult *so_far)
{
    (void)context;
    (void)so_far;
    if (is_in_trouble(TROUBLE_INTERRUPTED))
        cancelled = true;
}

/* The tree alone, from the design's own schedule, which is feasible and far from the best. */
static SolveResult search_with(const Design *design, Place where, Trouble kind, int32_t program)
{
    place = where;
    trouble = kind;
    chosen_program = program;
    programs_solved = 0;
    cancelled = false;
    Search search;
    running = &search;
    search_begin(&search, design->problem, &design->schedule,
                 &(SolveOptions){METHOD_EXACT, OBJECTIVE_SM, PATIENCE_MS, .cancel = &cancelled,
                                 .observer = interrupt_on_news});
    search_offer(&search, schedule_copy(&design->schedule));
    tree_run_bare(&search);
    running = NULL;
    SolveResult result = search_end(&search);
    assert_true(rules_hold(design->problem, &result.schedule));
    schedule_free(&result.schedule);
    return result;
}

/* Starts the trouble at linear programs early and late. Returns how many searches lost their proof.
 */
static int32_t count_lost_proofs(Place where, Trouble kind, const char *note)
{
    int32_t lost = 0;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        Design design = fixture_packed(7, seed);
        SolveResult sound = search_with(&design, where, TROUBLE_NONE, 0);
        assert_int_equal(sound.status, STATUS_OPTIMAL);
        for (int32_t program = 0, count = programs_solved; program < count;
             program += 1 + program / 2) {
            SolveResult result = search_with(&design, where, kind, program);
            require(!(result.bound > sound.cost + 1e-8),
                    "seed %d, program %d: bound %.9f over %.9f", (int)seed, program, result.bound,
                    sound.cost);
            if (result.status == STATUS_OPTIMAL) {
                assert_near(result.cost, sound.cost, 1e-8);
                continue;
            }
            assert_int_equal(result.status, STATUS_FEASIBLE);
            assert_string_equal(result.note.message, note);
            lost++;
        }
        design_free(&design);
    }
    return lost;
}

#define INACCURATE "The linear programs were not accurate enough to finish the proof."

TEST(a_program_that_fails_once_is_built_anew)
{
    assert_int_equal(count_lost_proofs(IN_LP_SOLVE, TROUBLE_FAILS_ONCE, ""), 0);
}

TEST(a_node_whose_program_fails_is_not_taken_for_pruned)
{
    assert_true(count_lost_proofs(IN_LP_SOLVE, TROUBLE_FAILS, INACCURATE) > 0);
    assert_true(count_lost_proofs(IN_LP_SOLVE, TROUBLE_NO_DUALS, INACCURATE) > 0);
    assert_true(count_lost_proofs(IN_LP_SOLVE, TROUBLE_ARTIFICIAL, INACCURATE) > 0);
}

TEST(wrong_duals_cost_a_proof_but_never_falsify_one)
{
    assert_true(count_lost_proofs(IN_LP_SOLVE, TROUBLE_WRONG_DUALS, INACCURATE) > 0);
}

TEST(lp_solve_finishes_what_the_bundle_method_gets_wrong)
{
    assert_int_equal(count_lost_proofs(IN_BUNDLE, TROUBLE_FAILS, ""), 0);
    assert_int_equal(count_lost_proofs(IN_BUNDLE, TROUBLE_WRONG_DUALS, ""), 0);
}

TEST(a_search_that_is_stopped_anywhere_keeps_a_valid_bound)
{
    assert_true(count_lost_proofs(IN_BUNDLE, TROUBLE_CANCELLED, "") > 0);
    assert_true(count_lost_proofs(IN_BUNDLE, TROUBLE_INTERRUPTED, "") > 0);
    assert_true(count_lost_proofs(IN_LP_SOLVE, TROUBLE_CANCELLED, "") > 0);
    assert_true(count_lost_proofs(IN_LP_SOLVE, TROUBLE_INTERRUPTED, "") > 0);
}

/* One task runs for a second, at 1.00001 W, 1.000005 W or 1 W. The first figure is the difference
 * of two huge ones, so a proof about it leaves all three open. A proof about the second may not. */
TEST(a_proof_has_the_margin_of_the_schedule_that_it_ends_with)
{
    static const double slopes[] = {1e6, 0.500005, 0.5};
    static const double intercepts[] = {1.00001 - 1e6, 0.5, 0.5};
    Problem *problem = problem_new(SECOND);
    problem_add_task(problem, "T", NULL);
    for (int32_t k = 0; k < 3; k++) {
        problem_add_cluster(problem, phrase("C%d", k).text, 1);
        problem->tasks[0].options[k] = (Option){SECOND, slopes[k], intercepts[k], NAN};
    }
    Design design = design_new(problem);
    window_add(schedule_add_window(&design.schedule, SECOND), (Placement){0, 0, 0, UNSLICED});
    rival = schedule_copy(&design.schedule);
    rival.windows[0].placements[0].cluster = 1;
    SolveResult result = search_with(&design, IN_BUNDLE, TROUBLE_RIVAL, 0);
    assert_int_equal(result.status, STATUS_OPTIMAL);
    assert_near(result.cost, 1, 1e-9);
    design_free(&design);
}

static int32_t broken_schedules;

static void check_schedule(void *problem, const SolveResult *so_far)
{
    broken_schedules += so_far->has_schedule && !rules_hold(problem, &so_far->schedule);
}

TEST(what_is_handed_out_has_passed_the_checker)
{
    Design design = fixture_packed(9, 1);
    trouble = TROUBLE_LINE_UP;
    SolveResult result = solver_run(
        &design, &(SolveOptions){METHOD_EXACT, OBJECTIVE_SM, PATIENCE_MS,
                                 .observer = check_schedule, .observer_context = design.problem});
    assert_int_equal(result.status, STATUS_OPTIMAL);
    assert_int_equal(broken_schedules, 0);
    assert_true(rules_hold(design.problem, &result.schedule));
    schedule_free(&result.schedule);
    design_free(&design);
}

RUN_TESTS(CASE(a_program_that_fails_once_is_built_anew),
          CASE(a_node_whose_program_fails_is_not_taken_for_pruned),
          CASE(wrong_duals_cost_a_proof_but_never_falsify_one),
          CASE(lp_solve_finishes_what_the_bundle_method_gets_wrong),
          CASE(a_search_that_is_stopped_anywhere_keeps_a_valid_bound),
          CASE(a_proof_has_the_margin_of_the_schedule_that_it_ends_with),
          CASE(what_is_handed_out_has_passed_the_checker))
