/* Taking some of the moves between two schedules. */
#include "model/compare.h"
#include "model/edit.h"
#include "model/partial.h"
#include "solve/solver.h"
#include "support/fixtures.h"

static int32_t task_named(const Design *design, const char *name)
{
    return problem_find_task(design->problem, name);
}

static void drop(const Design *design, Schedule *schedule, int32_t task, Seat to)
{
    edit_drop(design->problem, schedule, task, schedule_seat(schedule, task), to);
}

TEST(a_swap_between_full_clusters_is_taken_and_left_together)
{
    Document document = fixture_document(
        "{'environment': {'majorFrameLength': 100, 'scPart': 1, 'processors': ["
        "{'name': 'A', 'processingUnits': 1}, {'name': 'B', 'processingUnits': 1}]},"
        " 'assignmentCharacteristics': ["
        "{'task': 'X', 'resourceAssignments': [{'length': 10, 'processors': [{'processor': 'A'}]},"
        " {'length': 30, 'processors': [{'processor': 'B'}]}]},"
        "{'task': 'Y', 'resourceAssignments': [{'length': 10, 'processors': [{'processor': 'A'}]},"
        " {'length': 20, 'processors': [{'processor': 'B'}]}]},"
        "{'task': 'Z', 'resourceAssignments': [{'length': 5, 'processors': [{'processor': 'A'}]}]}"
        "]}");
    Design *design = &document.design;
    int32_t x = task_named(design, "X");
    int32_t y = task_named(design, "Y");
    int32_t z = task_named(design, "Z");
    drop(design, &design->schedule, x, (Seat){0, 0, 0, UNSLICED});
    drop(design, &design->schedule, y, (Seat){0, 1, 0, UNSLICED});
    Schedule target = schedule_copy(&design->schedule);
    drop(design, &target, x, (Seat){0, 1, 0, UNSLICED});
    drop(design, &target, z, (Seat){1, 0, 0, UNSLICED});
    assert_contains(partial_move_text(design->problem, x, schedule_seat(&design->schedule, x),
                                      schedule_seat(&target, x))
                        .text,
                    "W1 A → W1 B  10 → 30 ms");

    Partial partial = partial_new(design->problem, &design->schedule, &target);
    assert_int_equal(partial.moved_count, 3);
    partial_set(&partial, x, false);
    assert_true(!partial.taken[y] && partial.taken[z] && partial.taken_count == 1);
    Schedule made = partial_schedule(&partial);
    assert_true(made.window_count == 2 && made.windows[0].length == 20 * MILLISECOND &&
                made.windows[1].length == 5 * MILLISECOND);
    schedule_free(&made);
    partial_set_all(&partial, false);
    partial_set(&partial, y, true);
    assert_true(partial.taken[x] && !partial.taken[z]);
    made = partial_schedule(&partial);
    assert_true(made.window_count == 1 && made.windows[0].length == 30 * MILLISECOND);
    schedule_free(&made);
    partial_free(&partial);
    schedule_free(&target);
    document_free(&document);
}

/* Only the length can be wrong with a mixture of two schedules whose seats are all sound. */
static void check_mixture(const Partial *partial, const Design *design)
{
    Schedule made = partial_schedule(partial);
    int32_t placed = 0;
    for (int32_t j = 0; j < made.window_count; j++)
        placed += made.windows[j].count;
    assert_int_equal(placed, design->problem->task_count);
    for (int32_t task = 0; task < placed; task++) {
        Seat wanted = schedule_seat(partial->taken[task] ? &partial->target : &partial->base, task);
        Seat seat = schedule_seat(&made, task);
        assert_true(seat.cluster == wanted.cluster && rhythm_equal(seat.rhythm, wanted.rhythm));
        if (partial->taken[task])
            assert_int_equal(partial_destination(partial, &made, task).window, seat.window);
    }
    assert_true(compare_moved(&design->schedule, &made, NULL) <= partial->taken_count);
    assert_true(compare_moved(&made, &partial->target, NULL) <=
                partial->moved_count - partial->taken_count);
    Violations violations = rules_check(design->problem, &made);
    for (int32_t i = 0; i < violations.count; i++)
        require(violations.items[i].rule == RULE_FRAME_OVERRUN ||
                    violations.items[i].rule == RULE_MINOR_FRAME_OVERRUN,
                "%s", violation_message(design->problem, &made, &violations.items[i]).text);
    violations_free(&violations);
    schedule_free(&made);
}

TEST(no_choice_loses_a_task_or_shares_a_core)
{
    int32_t joint_choices = 0;
    for (uint64_t seed = 1; seed <= 24; seed++) {
        Random random = {seed};
        Design design = seed % 2 ? fixture_packed(20, seed) : fixture_periodic(20, 4, seed);
        SolveOptions options = solver_options(METHOD_ANNEAL);
        options.iterations = 5000;
        SolveResult result = solver_run(&design, &options);
        require(result.has_schedule, "no schedule for seed %d", (int)seed);
        Partial partial = partial_new(design.problem, &design.schedule, &result.schedule);
        assert_int_equal(partial.moved_count,
                         compare_moved(&design.schedule, &result.schedule, NULL));
        for (int32_t round = 0; round < 60; round++) {
            int32_t task = random_below(&random, design.problem->task_count);
            int32_t before = partial.taken_count;
            bool takes = !partial.taken[task];
            partial_set(&partial, task, takes);
            assert_true(partial.taken[task] == (takes && partial.moved[task]));
            joint_choices += abs(partial.taken_count - before) > 1;
            check_mixture(&partial, &design);
        }
        partial_free(&partial);
        schedule_free(&result.schedule);
        design_free(&design);
    }
    assert_true(joint_choices > 0);
}

RUN_TESTS(CASE(a_swap_between_full_clusters_is_taken_and_left_together),
          CASE(no_choice_loses_a_task_or_shares_a_core))
