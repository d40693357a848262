#include "base/memory.h"
#include "model/audit.h"
#include "model/compare.h"
#include "model/edit.h"
#include "model/fold.h"
#include "model/moves.h"
#include "model/timeline_rules.h"
#include "model/timing.h"
#include "support/fixtures.h"

#define MS(ms) ((Duration)((ms)*MILLISECOND))

enum { FAST, EVEN, ODD, LONG };

/* Four minor frames of 10 ms on two cores. W1 holds FAST, beside which EVEN and ODD take turns; W2
 * holds the two slices of LONG, in minor frames 2 and 4. */
static Design example(void)
{
    static const struct {
        const char *name;
        Duration period, time;
        double slope, intercept;
    } tasks[] = {{"FAST", MS(10), MS(2), 1, 0.25},
                 {"EVEN", MS(20), MS(3.5), 2, 1},
                 {"ODD", MS(20), MS(1), 1, 0.5},
                 {"LONG", MS(40), 9001, 3, 2}};
    Problem *problem = problem_new(MS(40));
    problem->tick = MS(0.5);
    problem_add_cluster(problem, "A", 2);
    problem->clusters[0].lr_slope = problem->clusters[0].lr_intercept = 1;
    for (int32_t task = 0; task < COUNT_OF(tasks); task++) {
        problem_add_task(problem, tasks[task].name, NULL);
        problem->tasks[task].period = tasks[task].period;
        problem->tasks[task].options[0] =
            (Option){tasks[task].time, tasks[task].slope, tasks[task].intercept, NAN};
    }
    problem->tasks[LONG].max_slices = 2;
    fixture_settle(problem);
    Design design = design_new(problem);
    Window *window = schedule_add_window(&design.schedule, MS(3.5));
    window_add(window, (Placement){FAST, 0, 0, UNSLICED});
    window_add(window, (Placement){EVEN, 0, 1, {1, 0}});
    window_add(window, (Placement){ODD, 0, 1, {1, 1}});
    window_add(schedule_add_window(&design.schedule, MS(5)), (Placement){LONG, 0, 0, {2, 1}});
    return design;
}

/* Every violation and then every note, a line each. Valid until the next call. */
static const char *verdict(const Design *design)
{
    static char text[2000];
    text[0] = '\0';
    Figures figures = design_figures(design);
    for (int32_t i = 0; i < figures.violations.count; i++)
        text_format(
            text + strlen(text), sizeof text - strlen(text), "%s: %s\n",
            rule_code(figures.violations.items[i].rule),
            violation_message(design->problem, &design->schedule, &figures.violations.items[i])
                .text);
    Findings findings = audit_design(design, figures_feasible(&figures));
    for (int32_t i = 0; i < findings.count; i++)
        text_format(text + strlen(text), sizeof text - strlen(text), "%s: %s\n",
                    finding_code(findings.items[i].kind),
                    finding_message(design, &findings.items[i]).text);
    free(findings.items);
    figures_free(&figures);
    return text;
}

TEST(power_sums_over_every_run_of_every_window)
{
    Design design = example();
    assert_string_equal(verdict(&design), "");
    Figures figures = design_figures(&design);
    assert_int_equal(figures.used, MS(8.5));
    double slopes = 4 * 2 * 1 + 2 * 3.5 * 2 + 2 * 1 * 1 + 2 * 4.501 * 3;
    assert_near(40 * figures.above_idle[MODEL_SM], slopes + 2 * 3.5 * (1 + 0.5) + 2 * 5 * 2, 1e-9);
    assert_near(40 * figures.above_idle[MODEL_ISM],
                slopes + 2 * 3.5 + 2 * (0.5 + 0.25) + 2 * 4.501 * 2, 1e-9);
    assert_near(40 * figures.above_idle[MODEL_LR],
                slopes + 4 * 2 * 0.25 + 2 * 3.5 + 2 * 0.5 + 2 * 4.501 * 2, 1e-9);
    assert_near(40 * figures.above_idle[MODEL_LR_UB],
                3.5 * (4 * 1.25 + 2 * 3 + 2 * 1.5) + 2 * 5 * 5, 1e-9);
    assert_near(objective_cost(design.problem, &design.schedule, OBJECTIVE_ENERGY), slopes, 1e-9);
    assert_near(objective_cost(design.problem, &design.schedule, OBJECTIVE_IDLE_MAX), 26.002, 1e-9);
    assert_near(objective_cost(design.problem, &design.schedule, OBJECTIVE_FRAME), 8.5, 0);
    figures_free(&figures);
    design_free(&design);
}

TEST(a_schedule_unrolls_in_order_of_time_with_its_gaps)
{
    static const Duration starts[] = {0,      MS(3.5),  MS(10), MS(13.5), MS(18.5),
                                      MS(20), MS(23.5), MS(30), MS(33.5)};
    static const int32_t windows[] = {0, NONE, 0, 1, NONE, 0, NONE, 0, 1};
    Design design = example();
    Timeline *timeline = design_timeline(&design);
    assert_int_equal(timeline->span_count, COUNT_OF(starts));
    for (int32_t i = 0; i < COUNT_OF(starts); i++) {
        assert_int_equal(timeline->spans[i].start, starts[i]);
        assert_int_equal(timeline->spans[i].window, windows[i]);
    }
    assert_int_equal(timeline->slot_count, 10);
    assert_int_equal(timeline->slots[timeline->spans[3].first_slot].time, 4501);
    timeline_release(timeline);
    design_free(&design);
}

TEST(violations_name_the_task_the_minor_frame_and_the_amount)
{
    Design design = example();
    Window *windows = design.schedule.windows;
    windows[1].placements[0].rhythm = (Rhythm){1, 2};
    windows[1].length = MS(9.5);
    assert_string_equal(
        verdict(&design),
        "minor-frame-overrun: Minor frame 3 overruns its 10 ms by 3 ms, from W2 on\n");
    windows[1].placements[0].rhythm = (Rhythm){2, 0};
    assert_contains(verdict(&design), "Minor frames 1 and 3 overrun their 10 ms by up to 3 ms");
    windows[1].placements[0].rhythm = (Rhythm){4, 0};
    windows[1].length = MS(2.5);
    assert_string_equal(verdict(&design),
                        "bad-slices: LONG is cut into 4 slices a period, but may have only 2\n");
    windows[1].placements[0].rhythm = (Rhythm){2, 0};
    assert_string_equal(verdict(&design), "window-too-short: W2 is 2.5 ms too short for LONG\n");
    windows[1].length = MS(5);
    windows[0].placements[1].rhythm.phase = 1;
    assert_string_equal(verdict(&design),
                        "cluster-full: W1 of minor frame 2 holds 3 tasks on A, which has 2 cores\n"
                        "bad-core: EVEN and ODD share core 1 of A in W1 of minor frame 2\n");
    design_free(&design);
}

static void expect_refusal(Problem *problem, const char *message)
{
    Error error;
    assert_false(timing_settle(problem, &error));
    assert_string_equal(error.message, message);
}

TEST(timing_that_does_not_fit_together_gets_a_way_out)
{
    Design design = example();
    Problem *problem = design.problem;
    problem->tasks[ODD].period = MS(30);
    expect_refusal(problem, "the 30 ms period of ODD does not divide the 40 ms frame; change the "
                            "period, or make the frame 120 ms");
    problem->frame = MS(130);
    problem->tasks[LONG].period = 0;
    expect_refusal(problem, "the 20 ms period of EVEN does not divide the 130 ms frame; change the "
                            "period, or make the frame 180 ms");
    problem->frame = problem->tasks[LONG].period = MS(40);
    problem->tasks[ODD].period = MS(1.25);
    expect_refusal(problem, "the minor frame of 1.25 ms is not a whole number of 0.5 ms ticks; a "
                            "tick of 0.25 ms would do");
    problem->tasks[ODD].period = MS(59);
    problem->frame = timing_common_frame(problem);
    expect_refusal(problem,
                   "the 2360 ms frame would have 2360 minor frames of 1 ms, and the limit is 1024; "
                   "shorten periods until each divides the next, as import --harmonise does");
    problem->frame = MS(40);
    problem->tasks[ODD].period = MS(20);
    problem->stated_minor = MS(4);
    expect_refusal(problem, "the minor frame of 4 ms does not divide the 10 ms period of FAST; "
                            "change one of them, or state no minor frame");
    problem->stated_minor = MS(5);
    fixture_settle(problem);
    assert_int_equal(problem->minor_count, 8);
    assert_int_equal(timing_fewest_slices(problem, LONG, 0), 2);
    design_free(&design);
}

TEST(a_drop_moves_every_run_and_swaps_with_all_who_are_in_the_way)
{
    Design design = example();
    Schedule *schedule = &design.schedule;
    Seat from = schedule_seat(schedule, FAST);
    edit_drop(design.problem, schedule, FAST, from,
              edit_aim(design.problem, FAST, from, (Seat){0, 0, 1, UNSLICED}, 3));
    assert_true(seat_equal(schedule_seat(schedule, EVEN), (Seat){0, 0, 0, {1, 0}}));
    assert_true(seat_equal(schedule_seat(schedule, ODD), (Seat){0, 0, 0, {1, 1}}));
    from = schedule_seat(schedule, EVEN);
    edit_drop(design.problem, schedule, EVEN, from, edit_aim(design.problem, EVEN, from, from, 3));
    assert_true(seat_equal(schedule_seat(schedule, EVEN), (Seat){0, 0, 0, {1, 1}}));
    assert_true(seat_equal(schedule_seat(schedule, ODD), (Seat){0, 0, 0, {1, 0}}));
    assert_string_equal(verdict(&design), "");
    Design before = example();
    assert_int_equal(compare_moved(&before.schedule, schedule, NULL), 2);
    design_free(&before);
    design_free(&design);
}

TEST(tasks_keep_their_times_when_the_minor_frames_change)
{
    Design design = example();
    ProblemEdit edit = edit_begin(&design);
    edit.problem->stated_minor = MS(5);
    edit_end(&design, &edit);
    assert_int_equal(schedule_seat(&design.schedule, ODD).rhythm.phase, 2);
    design_free(&design);

    design = example();
    edit = edit_begin(&design);
    edit_remove_task(&design, FAST);
    edit_end(&design, &edit);
    assert_int_equal(design.problem->minor_count, 4);
    assert_string_equal(verdict(&design), "");
    design_free(&design);
}

static void make_foreign(Design *design)
{
    Timeline *timeline = design_timeline(design);
    design_set_schedule(design, schedule_blank(&design->schedule));
    design->foreign = timeline;
}

TEST(a_timeline_is_checked_period_by_period)
{
    Design design = example();
    make_foreign(&design);
    Slot *last = &design.foreign->slots[design.foreign->slot_count - 1];
    last->start += MS(1);
    assert_string_equal(verdict(&design),
                        "not-editable: This schedule cannot be edited, because LONG does not start "
                        "at even intervals\n"
                        "jitter: The time from one start of LONG to the next varies by 2 ms\n");
    Phrase reason;
    assert_false(fold_timeline(design.problem, design.foreign, &design.schedule, &reason));
    assert_string_equal(reason.text, "LONG does not start at even intervals");
    last->start -= MS(1.5);
    assert_contains(verdict(&design),
                    "bad-core: FAST and LONG share core 0 of A in the slot at 33 ms");
    last->start = MS(35.5);
    assert_contains(verdict(&design), "frame-overrun: The windows overrun the 40 ms frame by 0.5 "
                                      "ms, from the slot at 35.5 ms on");
    design.foreign->slot_count -= 2;
    assert_contains(verdict(&design),
                    "period-missed: ODD is 1 ms short in its period from 20 to 40 ms\n"
                    "period-missed: LONG is 4.5 ms short in its period from 0 to 40 ms\n");
    design_free(&design);
}

static int by_start_and_task(const void *a, const void *b)
{
    const Slot *x = a;
    const Slot *y = b;
    return x->start != y->start ? COMPARE(x->start, y->start) : COMPARE(x->task, y->task);
}

static void expect_same_slots(Timeline *a, Timeline *b)
{
    assert_int_equal(a->slot_count, b->slot_count);
    qsort(a->slots, (size_t)a->slot_count, sizeof(Slot), by_start_and_task);
    qsort(b->slots, (size_t)b->slot_count, sizeof(Slot), by_start_and_task);
    for (int32_t i = 0; i < a->slot_count; i++) {
        Slot x = a->slots[i];
        Slot y = b->slots[i];
        assert_true(x.task == y.task && x.cluster == y.cluster && x.core == y.core &&
                    x.start == y.start && x.length == y.length && x.time == y.time);
    }
}

TEST(a_feasible_schedule_and_its_timeline_agree_and_fold_back)
{
    int32_t feasible = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Random random = {seed};
        Design design = fixture_random_periodic(&random, 5);
        const Problem *problem = design.problem;
        for (int32_t drop = 0; drop < 15; drop++)
            fixture_random_drop(&random, &design);
        if (seed % 3 == 0)
            schedule_insert_window(&design.schedule, 0, problem->tick)->when_empty =
                cycle_of_one(problem, 1);
        if (rules_hold(problem, &design.schedule)) {
            feasible++;
            Timeline *timeline = design_timeline(&design);
            Figures figures = figures_of_timeline(problem, timeline, design.schedule.pins);
            assert_true(figures_feasible(&figures));
            for (PowerModel model = 0; model < MODEL_COUNT; model++)
                assert_near(figures.above_idle[model],
                            power_above_idle(problem, &design.schedule, model), 1e-12);
            Schedule folded = schedule_blank(&design.schedule);
            Phrase reason;
            require(fold_timeline(problem, timeline, &folded, &reason), "%s", reason.text);
            Timeline *again = timeline_unroll(problem, &folded);
            expect_same_slots(timeline, again);
            timeline_release(again);
            timeline_release(timeline);
            schedule_free(&folded);
            figures_free(&figures);
        }
        design_free(&design);
    }
    assert_true(feasible > 200);
}

TEST(every_listed_move_does_what_it_predicts)
{
    int32_t other_phases = 0;
    for (uint64_t seed = 1; seed <= 4; seed++) {
        Design design = fixture_periodic(12, 4, seed);
        const Problem *problem = design.problem;
        assert_string_equal(verdict(&design), "");
        PowerModel model = (PowerModel)(seed % MODEL_COUNT);
        MoveJudge judge = move_judge_new(problem, &design.schedule, model);
        double watts = power_above_idle(problem, &design.schedule, model);
        for (int32_t task = 0; task < problem->task_count; task++) {
            int32_t count;
            Move *moves = move_list(&judge, task, schedule_seat(&design.schedule, task), &count);
            for (int32_t i = 0; i < count; i++) {
                Schedule after = schedule_copy(&design.schedule);
                edit_drop(problem, &after, task, moves[i].from, moves[i].to);
                assert_true(rules_hold(problem, &after));
                assert_near(power_above_idle(problem, &after, model), watts + moves[i].watts,
                            1e-12);
                assert_int_equal(schedule_used(problem, &after), judge.used + moves[i].growth);
                other_phases += moves[i].to.rhythm.phase != moves[i].from.rhythm.phase;
                schedule_free(&after);
            }
            free(moves);
        }
        move_judge_free(&judge);
        design_free(&design);
    }
    assert_true(other_phases > 100);
}

TEST(large_fixtures_are_feasible_and_pack_no_longer)
{
    static const int32_t sizes[][2] = {{18, 8}, {60, 8}, {200, 8}, {600, 64}};
    for (int32_t i = 0; i < COUNT_OF(sizes); i++) {
        Design design = fixture_periodic(sizes[i][0], sizes[i][1], 1);
        assert_string_equal(verdict(&design), "");
        Duration used = schedule_used(design.problem, &design.schedule);
        Seat from = schedule_seat(&design.schedule, 0);
        edit_drop(design.problem, &design.schedule, 0, from,
                  (Seat){design.schedule.window_count, from.cluster, 0, UNSLICED});
        edit_pack(design.problem, &design.schedule);
        assert_true(schedule_used(design.problem, &design.schedule) <= used);
        assert_string_equal(verdict(&design), "");
        design_free(&design);
    }
}

RUN_TESTS(CASE(power_sums_over_every_run_of_every_window),
          CASE(a_schedule_unrolls_in_order_of_time_with_its_gaps),
          CASE(violations_name_the_task_the_minor_frame_and_the_amount),
          CASE(timing_that_does_not_fit_together_gets_a_way_out),
          CASE(a_drop_moves_every_run_and_swaps_with_all_who_are_in_the_way),
          CASE(tasks_keep_their_times_when_the_minor_frames_change),
          CASE(a_timeline_is_checked_period_by_period),
          CASE(a_feasible_schedule_and_its_timeline_agree_and_fold_back),
          CASE(every_listed_move_does_what_it_predicts),
          CASE(large_fixtures_are_feasible_and_pack_no_longer))
