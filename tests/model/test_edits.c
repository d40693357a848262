#include "model/compare.h"
#include "model/edit.h"
#include "model/history.h"
#include "model/moves.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "support/fixtures.h"

TEST(undo_and_redo_restore_every_revision)
{
    enum { STEPS = 200 };
    Random random = {1};
    Design states[STEPS + 1] = {fixture_packed(12, 1)};
    History history = history_new(design_copy(&states[0]));
    for (int32_t step = 1; step <= STEPS; step++) {
        states[step] = design_copy(&states[step - 1]);
        fixture_random_drop(&random, &states[step]);
        history_push(&history, design_copy(&states[step]), "drop");
    }
    for (int32_t step = STEPS; step > 0; step--) {
        assert_true(history_modified(&history) && history_undo(&history));
        assert_true(schedule_equal(&history_present(&history)->design.schedule,
                                   &states[step - 1].schedule));
    }
    assert_false(history_modified(&history) || history_undo(&history));
    for (int32_t step = 0; step <= STEPS; step++) {
        assert_true(
            schedule_equal(&history_present(&history)->design.schedule, &states[step].schedule));
        assert_int_equal(history_redo(&history) != NULL, step < STEPS);
        design_free(&states[step]);
    }
    history_free(&history);
}

TEST(a_judged_move_equals_the_move_made)
{
    Random random = {2};
    Design design = fixture_packed(15, 2);
    for (int32_t round = 0; round < 2000; round++) {
        PowerModel model = (PowerModel)(round % MODEL_COUNT);
        int32_t task = random_below(&random, 15);
        Seat from = schedule_seat(&design.schedule, task);
        Seat to = {random_below(&random, design.schedule.window_count + 1),
                   random_below(&random, 2), random_below(&random, 2), UNSLICED};
        MoveJudge judge = move_judge_new(design.problem, &design.schedule, model);
        Move move = move_judge(&judge, task, from, to);
        Schedule after = schedule_copy(&design.schedule);
        edit_drop(design.problem, &after, task, from, to);
        assert_near(move.watts,
                    power_above_idle(design.problem, &after, model) -
                        power_above_idle(design.problem, &design.schedule, model),
                    1e-12);
        assert_int_equal(move.growth, schedule_used(design.problem, &after) -
                                          schedule_used(design.problem, &design.schedule));
        if (move.verdict != MOVE_NOTHING)
            assert_int_equal(move.verdict == MOVE_FINE, rules_hold(design.problem, &after));
        move_judge_free(&judge);
        if (move.verdict == MOVE_FINE)
            design_set_schedule(&design, after);
        else
            schedule_free(&after);
    }
    design_free(&design);
}

TEST(packing_is_the_shortest_for_its_clusters)
{
    Random random = {3};
    for (int32_t round = 0; round < 40; round++) {
        Design design = fixture_packed(7, (uint64_t)round);
        design.problem->clusters[0].cores = 2;
        design.problem->frame = 100 * SECOND;
        edit_pack(design.problem, &design.schedule);
        for (int32_t drop = 0; drop < 10; drop++)
            fixture_random_drop(&random, &design);
        for (int32_t task = 0; task < 7; task++)
            design.schedule.pins[task].cluster = schedule_seat(&design.schedule, task).cluster;
        edit_pack(design.problem, &design.schedule);
        assert_true(rules_hold(design.problem, &design.schedule));
        assert_near(duration_ms(schedule_used(design.problem, &design.schedule)),
                    fixture_brute_force(&design, OBJECTIVE_FRAME), 0);
        design_free(&design);
    }
}

TEST(order_and_core_numbers_are_no_difference)
{
    Random random = {4};
    Design design = fixture_packed(40, 4);
    Schedule other = schedule_copy(&design.schedule);
    for (int32_t j = 0; j < other.window_count; j++) {
        for (int32_t i = 0; i < other.windows[j].count; i++) {
            Placement *at = &other.windows[j].placements[i];
            at->core = (at->core + 1) % design.problem->clusters[at->cluster].cores;
        }
    }
    for (int32_t round = 0; round < 20; round++)
        edit_move_window(&other, random_below(&random, other.window_count),
                         random_below(&random, other.window_count));
    assert_int_equal(compare_moved(&design.schedule, &other, NULL), 0);
    compare_line_up(design.problem, &design.schedule, &other);
    assert_true(schedule_equal(&design.schedule, &other));

    bool moved[40];
    int32_t first = other.windows[0].placements[0].task;
    int32_t second = edit_preview_drop(design.problem, &other, first, (Seat){0, 0, 0, UNSLICED},
                                       (Seat){2, 0, 1, UNSLICED});
    assert_int_equal(compare_moved(&design.schedule, &other, moved), 2);
    assert_true(moved[first] && moved[second]);
    schedule_free(&other);
    design_free(&design);
}

TEST(window_pins_follow_their_windows_and_keep_their_groups)
{
    Design design = fixture_packed(18, 5);
    Schedule *schedule = &design.schedule;
    int32_t first = schedule->windows[0].placements[0].task;
    int32_t mate = schedule->windows[0].placements[1].task;
    int32_t other = schedule->windows[1].placements[0].task;
    edit_pin_window(schedule, first, 0);
    edit_pin_window(schedule, mate, 0);
    edit_pin_window(schedule, other, 1);
    edit_move_window(schedule, 0, 2);
    assert_true(schedule->pins[first].window == 2 && schedule->pins[mate].window == 2 &&
                schedule->pins[other].window == 0);
    edit_drop(design.problem, schedule, other, schedule_seat(schedule, other),
              (Seat){2, 1, 0, UNSLICED});
    assert_true(schedule->pins[first].window == schedule->pins[mate].window &&
                schedule->pins[other].window != schedule->pins[first].window);
    design_free(&design);
}

TEST(tight_windows_follow_and_padded_ones_stay)
{
    Document document = fixture_sample("flight-control");
    const Problem *problem = document.design.problem;
    Schedule *schedule = &document.design.schedule;
    schedule->windows[1].length = 200 * MILLISECOND;
    edit_drop(problem, schedule, problem_find_task(problem, "RECORDER"), (Seat){2, 0, 1, UNSLICED},
              (Seat){1, 0, 3, UNSLICED});
    assert_int_equal(schedule->windows[1].length, 200 * MILLISECOND);
    assert_int_equal(schedule->windows[2].length, 84 * MILLISECOND);
    document_free(&document);
}

RUN_TESTS(CASE(undo_and_redo_restore_every_revision), CASE(a_judged_move_equals_the_move_made),
          CASE(packing_is_the_shortest_for_its_clusters),
          CASE(order_and_core_numbers_are_no_difference),
          CASE(window_pins_follow_their_windows_and_keep_their_groups),
          CASE(tight_windows_follow_and_padded_ones_stay))
