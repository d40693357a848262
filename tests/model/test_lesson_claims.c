/* What the built-in lessons say is true wherever it can be shown: a trap's text of every schedule
 * that sets it off, a goal and the closing text of every one that meets the goal, a stage's text of
 * all schedules, and a hint of the one that the worked solution starts from. */
#include "formats/lesson_file.h"
#include "model/audit.h"
#include "model/edit.h"
#include "model/moves.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "solve/solver.h"
#include "support/every_schedule.h"
#include "support/lesson_claims.h"
#include "support/testing.h"

static Lesson load(int32_t number)
{
    Lesson lesson;
    Error error;
    require(lesson_load(phrase("%d", number).text, &lesson, &error), "%s", error.message);
    return lesson;
}

static SolveResult solve(const Design *design, Method method)
{
    SolveOptions options = solver_options(method);
    return solver_run(design, &options);
}

static double solved_cost(const Design *design, Method method)
{
    SolveResult result = solve(design, method);
    schedule_free(&result.schedule);
    return result.cost;
}

static Situation situation_of(const Lesson *lesson)
{
    if (!lesson->needs_references)
        return (Situation){lesson, &lesson->start, NAN, NAN};
    Design last = lesson_stage_start(lesson, lesson->stage_count - 1);
    Situation situation = {lesson, &lesson->start, solved_cost(&last, METHOD_AUTO),
                           solved_cost(&last, METHOD_HEUR)};
    design_free(&last);
    return situation;
}

typedef enum { SHOWN_ALWAYS, SHOWN_AT_GOAL, SHOWN_IN_TRAP, SHOWN_AT_START } Occasion;

typedef struct {
    const Claim *claim;
    Situation situation;
    Occasion occasion;
    int32_t stage;
    int64_t checked;
} Trial;

static Trial find_quote(const Claim *claim, Situation situation)
{
    const Lesson *lesson = situation.lesson;
    for (int32_t i = 0; i < lesson->stage_count; i++) {
        const Stage *stage = &lesson->stages[i];
        const char *texts[] = {stage->text, stage->goal, stage->trap_text};
        for (Occasion occasion = SHOWN_ALWAYS; occasion <= SHOWN_IN_TRAP; occasion++)
            if (strstr(texts[occasion], claim->quote))
                return (Trial){claim, situation, occasion, i, 0};
        for (int32_t hint = 0; hint < stage->hints.count; hint++)
            if (strstr(stage->hints.items[hint], claim->quote))
                return (Trial){claim, situation, SHOWN_AT_START, i, 0};
    }
    assert_contains(lesson->why, claim->quote);
    return (Trial){claim, situation, SHOWN_AT_GOAL, lesson->stage_count - 1, 0};
}

static void check_if_shown(const Design *design, Trial *trial)
{
    const Claim *claim = trial->claim;
    Situation at = trial->situation;
    at.design = design;
    if ((trial->occasion == SHOWN_IN_TRAP && !lesson_in_trap(&at, trial->stage)) ||
        (trial->occasion == SHOWN_AT_GOAL &&
         !lesson_goal_met(&at, &at.lesson->stages[trial->stage])))
        return;
    trial->checked++;
    for (int32_t i = 0; i < COUNT_OF(claim->conditions) && claim->conditions[i]; i++) {
        bool holds;
        Error error;
        require(lesson_test(&at, claim->conditions[i], &holds, &error) && holds,
                "lesson %d says \"%s\" where %s fails", claim->lesson, claim->quote,
                claim->conditions[i]);
    }
    require(!claim->holds || claim->holds(&at), "lesson %d says \"%s\" where it is untrue",
            claim->lesson, claim->quote);
}

/* A hand can also pad a window. */
static void check_tight_and_padded(const Design *design, void *context)
{
    check_if_shown(design, context);
    if (design->schedule.window_count == 0)
        return;
    Design padded = design_copy(design);
    padded.schedule.windows[0].length += 5 * MILLISECOND;
    check_if_shown(&padded, context);
    design_free(&padded);
}

static void try_claim(Trial *trial)
{
    const Lesson *lesson = trial->situation.lesson;
    Design start = lesson_stage_start(lesson, trial->stage);
    Design last = lesson_stage_start(lesson, lesson->stage_count - 1);
    size_t pins_size = (size_t)last.schedule.task_count * sizeof(Pin);
    if (trial->occasion == SHOWN_AT_START) {
        check_if_shown(&start, trial);
    } else {
        /* Undo can take back an earlier stage's pin, and a learner can make one early. */
        every_schedule(&lesson->start, check_tight_and_padded, trial);
        if (memcmp(last.schedule.pins, lesson->start.schedule.pins, pins_size) != 0)
            every_schedule(&last, check_tight_and_padded, trial);
    }
    require(trial->checked > 0, "\"%s\" is never shown", trial->claim->quote);
    design_free(&start);
    design_free(&last);
}

TEST(each_claim_holds_wherever_it_is_shown)
{
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        Lesson lesson = load(number);
        Situation situation = situation_of(&lesson);
        int32_t traps = 0;
        for (int32_t i = 0; lesson_claim_at(i); i++) {
            const Claim *claim = lesson_claim_at(i);
            if (claim->lesson != number)
                continue;
            Trial trial = find_quote(claim, situation);
            try_claim(&trial);
            traps += trial.occasion == SHOWN_IN_TRAP;
        }
        require(traps == lesson.stage_count, "a trap of lesson %d has no claim here", number);
        lesson_free(&lesson);
    }
}

static void count_schedule(const Design *design, void *context)
{
    (void)design;
    ++*(int32_t *)context;
}

/* With two little cores and a big one, n tasks have a(n) = 3 a(n-1) + 3 (n-1) a(n-2)
 * + 3 C(n-1, 2) a(n-3) arrangements, by the size of the last task's window. */
TEST(no_schedule_is_left_out)
{
    Lesson lesson = load(8);
    int32_t count = 0;
    every_schedule(&lesson.start, count_schedule, &count);
    assert_int_equal(count, 81756);
    lesson_free(&lesson);
}

TEST(only_the_review_opens_with_a_false_claim)
{
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        Lesson lesson = load(number);
        const Design *start = &lesson.start;
        Findings findings = audit_design(start, rules_hold(start->problem, &start->schedule));
        assert_int_equal(findings.count, number == 7);
        assert_true(findings.count == 0 || findings.items[0].kind == FINDING_FLAG);
        free(findings.items);
        lesson_free(&lesson);
    }
}

TEST(no_worked_solution_passes_through_its_own_trap)
{
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        Lesson lesson = load(number);
        Design design = design_copy(&lesson.start);
        Situation at = situation_of(&lesson);
        at.design = &design;
        for (int32_t stage = 0; stage < lesson.stage_count; stage++) {
            const Steps *steps = &lesson.stages[stage].solution;
            Error error;
            for (int32_t i = 0; i < steps->count && steps->items[i].kind != STEP_POLISH; i++) {
                assert_true(lesson_take_step(&design, steps->items[i], &error));
                require(!lesson_in_trap(&at, stage), "lesson %d, step %d", number, i + 1);
            }
        }
        design_free(&design);
        lesson_free(&lesson);
    }
}

TEST(without_the_pin_a_solver_would_move_brakes)
{
    Lesson lesson = load(7);
    SolveResult unpinned = solve(&lesson.start, METHOD_AUTO);
    Situation at = situation_of(&lesson);
    assert_true(unpinned.cost < at.optimum - 1e-6);
    assert_int_equal(
        schedule_seat(&unpinned.schedule, problem_find_task(lesson.start.problem, "BRAKES"))
            .cluster,
        0);
    schedule_free(&unpinned.schedule);
    lesson_free(&lesson);
}

/* The least SM that any chain of moves reaches, if each fits and saves power. */
static double deepest_dip(const Design *design)
{
    double least = objective_cost(design->problem, &design->schedule, OBJECTIVE_SM);
    MoveJudge judge = move_judge_new(design->problem, &design->schedule, MODEL_SM);
    for (int32_t task = 0; task < design->problem->task_count; task++) {
        int32_t count;
        Move *moves = move_list(&judge, task, schedule_seat(&design->schedule, task), &count);
        for (int32_t i = 0; i < count; i++) {
            if (moves[i].watts > -1e-9)
                continue;
            Design next = design_copy(design);
            edit_drop(next.problem, &next.schedule, task, moves[i].from, moves[i].to);
            least = fmin(least, deepest_dip(&next));
            design_free(&next);
        }
        free(moves);
    }
    move_judge_free(&judge);
    return least;
}

TEST(the_last_optimum_takes_a_move_that_looks_bad)
{
    Lesson lesson = load(8);
    Situation at = situation_of(&lesson);
    assert_contains(lesson.why, "Moves that each fit and save power could not have");
    double dip = deepest_dip(&lesson.start);
    assert_true(dip < at.greedy - 1e-6 && dip > at.optimum + 1e-6);

    Design design = lesson_stage_start(&lesson, 1);
    Error error;
    assert_contains(lesson.stages[1].hints.items[2], "which overruns for a moment");
    assert_true(lesson_take_step(&design, lesson.stages[1].solution.items[0], &error));
    assert_true(schedule_used(design.problem, &design.schedule) > design.problem->frame);
    design_free(&design);
    lesson_free(&lesson);
}

RUN_TESTS(CASE(each_claim_holds_wherever_it_is_shown), CASE(no_schedule_is_left_out),
          CASE(only_the_review_opens_with_a_false_claim),
          CASE(no_worked_solution_passes_through_its_own_trap),
          CASE(without_the_pin_a_solver_would_move_brakes),
          CASE(the_last_optimum_takes_a_move_that_looks_bad))
