/* What a solver says when nothing fits, and that its remedy helps. */
#include "support/fixtures.h"
#include "support/solving.h"

typedef struct {
    const char *name;
    double little_ms, big_ms;
    int32_t period_ms;
} Row;

/* A core of each kind, and minor frames of 50 ms. */
static Design design_of(const Row *rows, int32_t count)
{
    Problem *problem = problem_new(200 * MILLISECOND);
    problem_add_cluster(problem, "little", 1);
    problem_add_cluster(problem, "big", 1);
    problem->tick = MILLISECOND / 100;
    problem->stated_minor = 50 * MILLISECOND;
    for (int32_t task = 0; task < count; task++) {
        problem_add_task(problem, rows[task].name, NULL);
        Task *added = &problem->tasks[task];
        added->options[0] = (Option){duration_from_ms(rows[task].little_ms, NULL), 1, 0.5, NAN};
        added->options[1] = (Option){duration_from_ms(rows[task].big_ms, NULL), 2, 0.5, NAN};
        added->period = rows[task].period_ms * MILLISECOND;
    }
    fixture_settle(problem);
    return design_new(problem);
}

/* A remedy that is certain must lead to a schedule. This frees the design. */
static void expect(Design design, Method method, Status status, const char *note,
                   const char *action, bool is_certain)
{
    SolveResult result = solving_run(&design, method, OBJECTIVE_SM, 5000);
    assert_int_equal(result.status, status);
    if (note)
        assert_string_equal(result.note.message, note);
    assert_string_equal(remedy_action(&design, &result.remedy).text, action);
    assert_int_equal(result.remedy.is_certain, is_certain);
    Error error;
    require(remedy_apply(&design, &result.remedy, &error), "%s", error.message);
    assert_int_equal(isfinite(solving_cost(&design, method, OBJECTIVE_SM, 20000)) != 0, is_certain);
    design_free(&design);
}

TEST(a_task_that_is_longer_than_a_minor_frame_is_offered_slices)
{
    expect(design_of((Row[]){{"PITCH", 5, 0, 50}, {"NAV", 53.35, 0, 200}}, 2), METHOD_ANNEAL,
           STATUS_INFEASIBLE,
           "Nothing fits. NAV takes 53.35 ms, and a minor frame is 50: allow it 2 slices.",
           "allow NAV 2 slices", true);
    expect(design_of((Row[]){{"NAV", 53.35, 0, 200}, {"MAP", 0, 120, 200}}, 2), METHOD_ANNEAL,
           STATUS_INFEASIBLE,
           "Nothing fits. NAV takes 53.35 ms, and a minor frame is 50. It would be enough to allow "
           "NAV 2 slices and MAP 4 slices.",
           "allow NAV 2 slices and MAP 4 slices", true);
}

TEST(slices_that_are_needed_but_not_enough_are_not_promised_to_help)
{
    expect(design_of((Row[]){{"A", 30, 0, 50}, {"B", 0, 45, 50}, {"NAV", 53, 0, 200}}, 3),
           METHOD_ANNEAL, STATUS_INFEASIBLE,
           "Nothing fits. NAV takes 53 ms, and a minor frame is 50: allow it 2 slices. That alone "
           "may not be enough.",
           "allow NAV 2 slices", false);
}

TEST(without_a_proof_nothing_is_called_infeasible_but_a_remedy_is_named)
{
    expect(design_of((Row[]){{"A", 35, 0, 50}, {"B", 40, 0, 200}, {"C", 3, 0, 200}}, 3),
           METHOD_ANNEAL, STATUS_UNKNOWN,
           "No feasible schedule was found in time, but one may exist. It would be enough to allow "
           "B 4 slices.",
           "allow B 4 slices", true);
}

TEST(an_overload_is_named_and_longer_periods_are_offered)
{
    expect(design_of((Row[]){{"A", 35, 0, 50}, {"B", 25, 0, 50}, {"C", 0, 3, 200}}, 3),
           METHOD_ANNEAL, STATUS_INFEASIBLE,
           "Nothing fits. The tasks that can run only on little need 1.20 cores on average, and it "
           "has 1. It would be enough to lengthen every period, to a minor frame of 60 ms.",
           "lengthen every period, to a minor frame of 60 ms", true);
    expect(design_of((Row[]){{"A", 40, 40, 50}, {"B", 40, 40, 50}, {"C", 30, 30, 50}}, 3),
           METHOD_ANNEAL, STATUS_INFEASIBLE,
           "Nothing fits. The tasks need at least 2.20 cores on average, and the chip has 2. It "
           "would be enough to lengthen every period, to a minor frame of 70 ms.",
           "lengthen every period, to a minor frame of 70 ms", true);
    expect(
        design_of((Row[]){{"A", 55, 0, 50}}, 1), METHOD_ANNEAL, STATUS_INFEASIBLE,
        "Nothing fits. A takes 55 ms, and its period is 50. It would be enough to lengthen every "
        "period, to a minor frame of 55 ms.",
        "lengthen every period, to a minor frame of 55 ms", true);
}

TEST(only_the_pins_in_the_way_are_removed)
{
    Design design = design_of((Row[]){{"A", 5, 5, 50}, {"B", 60, 20, 50}, {"C", 5, 5, 100}}, 3);
    for (int32_t task = 0; task < 3; task++)
        design.schedule.pins[task].cluster = 0;
    expect(
        design, METHOD_ANNEAL, STATUS_INFEASIBLE,
        "Nothing fits. B takes 60 ms on little, and its period is 50. Pins are in the way: unpin "
        "B.",
        "unpin B", true);
}

TEST(one_minor_frame_is_offered_the_shortest_frame_or_fewer_pins)
{
    for (int32_t pinned = 0; pinned < 2; pinned++) {
        Design design = design_of((Row[]){{"A", 40, 0, 50}, {"B", 40, pinned ? 20 : 0, 50}}, 2);
        design.problem->frame = 50 * MILLISECOND;
        fixture_settle(design.problem);
        design.schedule.pins[1].cluster = pinned ? 0 : NONE;
        expect(design, METHOD_EXACT, STATUS_INFEASIBLE, NULL,
               pinned ? "unpin B" : "make the frame 80 ms", true);
    }
}

TEST(longer_periods_keep_every_seat)
{
    Design design = fixture_periodic(12, 8, 1);
    Schedule before = schedule_copy(&design.schedule);
    Error error;
    assert_true(remedy_apply(&design, &(Remedy){REMEDY_FRAME, .length = 40 * MILLISECOND}, &error));
    assert_int_equal(design.problem->frame, 320 * MILLISECOND);
    assert_int_equal(design.problem->tasks[0].period, 40 * MILLISECOND);
    assert_true(schedule_equal(&before, &design.schedule));
    schedule_free(&before);
    design_free(&design);
}

RUN_TESTS(CASE(a_task_that_is_longer_than_a_minor_frame_is_offered_slices),
          CASE(slices_that_are_needed_but_not_enough_are_not_promised_to_help),
          CASE(without_a_proof_nothing_is_called_infeasible_but_a_remedy_is_named),
          CASE(an_overload_is_named_and_longer_periods_are_offered),
          CASE(only_the_pins_in_the_way_are_removed),
          CASE(one_minor_frame_is_offered_the_shortest_frame_or_fewer_pins),
          CASE(longer_periods_keep_every_seat))
