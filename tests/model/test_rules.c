#include "model/figures.h"
#include "support/fixtures.h"

/* RADAR is 100 ms on A, LOGS 60 on A and 30 on B. A has two cores, B one. */
static Design two_tasks(void)
{
    Problem *problem = problem_new(200 * MILLISECOND);
    problem_add_cluster(problem, "A", 2);
    problem_add_cluster(problem, "B", 1);
    problem_add_task(problem, "RADAR", NULL);
    problem_add_task(problem, "LOGS", NULL);
    problem->tasks[0].options[0] = (Option){100 * MILLISECOND, 1, -0.5, NAN};
    problem->tasks[1].options[0] = (Option){60 * MILLISECOND, 0.5, -0.25, NAN};
    problem->tasks[1].options[1] = (Option){30 * MILLISECOND, 2, 1, NAN};
    Design design = design_new(problem);
    Window *window = schedule_add_window(&design.schedule, 100 * MILLISECOND);
    window_add(window, (Placement){0, 0, 0, UNSLICED});
    window_add(window, (Placement){1, 0, 1, UNSLICED});
    return design;
}

/* Frees the design. */
static void expect_violations(Design *design, const char *expected)
{
    Violations violations = rules_check(design->problem, &design->schedule);
    Buffer all = {0};
    buffer_add(&all, "");
    for (int32_t i = 0; i < violations.count; i++)
        buffer_format(
            &all, "%s: %s\n", rule_code(violations.items[i].rule),
            violation_message(design->problem, &design->schedule, &violations.items[i]).text);
    assert_string_equal(all.text, expected);
    buffer_free(&all);
    violations_free(&violations);
    design_free(design);
}

TEST(lengths_are_checked)
{
    Design design = two_tasks();
    expect_violations(&design, "");
    design = two_tasks();
    design.schedule.windows[0].length = 88 * MILLISECOND;
    expect_violations(&design, "window-too-short: W1 is 12 ms too short for RADAR\n");
    design = two_tasks();
    schedule_add_window(&design.schedule, 107 * MILLISECOND);
    expect_violations(&design,
                      "frame-overrun: The windows overrun the 200 ms frame by 7 ms, from W2 on\n");
    design = two_tasks();
    design.problem->tick = 5 * MILLISECOND;
    design.schedule.windows[0].length = 103 * MILLISECOND;
    expect_violations(&design, "off-tick: W1 is 3 ms past a multiple of the 5 ms tick\n");
}

TEST(places_are_checked)
{
    Design design = two_tasks();
    design.schedule.windows[0].count = 1;
    expect_violations(&design, "task-unplaced: LOGS is in no window\n");
    design = two_tasks();
    window_add(schedule_add_window(&design.schedule, 60 * MILLISECOND),
               (Placement){1, 0, 0, UNSLICED});
    expect_violations(&design, "task-repeated: LOGS is in W1 and again in W2\n");
    design = two_tasks();
    design.schedule.windows[0].placements[1].core = 0;
    expect_violations(&design, "bad-core: RADAR and LOGS share core 0 of A in W1\n");
    design = two_tasks();
    design.problem->clusters[0].cores = 1;
    expect_violations(&design, "cluster-full: W1 holds 2 tasks on A, which has 1 core\nbad-core: "
                               "LOGS is on unit 1 of A in W1, but its units are 0 to 0\n");
    design = two_tasks();
    design.schedule.windows[0].placements[0].cluster = 1;
    expect_violations(&design, "wrong-cluster: RADAR cannot run on B, where W1 has it\n");
}

TEST(pins_are_checked)
{
    Design design = two_tasks();
    design.schedule.pins[1].cluster = 1;
    expect_violations(&design, "pin-broken: LOGS is pinned to B but runs on A in W1\n");
    design = two_tasks();
    design.schedule.pins[0].window = 0;
    design.schedule.pins[1].window = 1;
    expect_violations(&design,
                      "pin-broken: RADAR and LOGS are pinned to different windows but share W1\n");
    design = two_tasks();
    design.schedule.pins[0].window = design.schedule.pins[1].window = 4;
    expect_violations(&design, "");
    design = two_tasks();
    design.schedule.pins[0].window = design.schedule.pins[1].window = 0;
    design.schedule.windows[0].count = 1;
    window_add(schedule_add_window(&design.schedule, 60 * MILLISECOND),
               (Placement){1, 0, 0, UNSLICED});
    expect_violations(&design,
                      "pin-broken: RADAR and LOGS are pinned to one window but are in W1 and W2\n");
}

static void expect_only(Design *design, Rule rule)
{
    Violations violations = rules_check(design->problem, &design->schedule);
    assert_int_equal(violations.count, 1);
    assert_int_equal(violations.items[0].rule, rule);
    assert_false(rules_hold(design->problem, &design->schedule));
    violations_free(&violations);
    design_free(design);
}

TEST(the_smallest_excess_breaks_a_rule)
{
    Design design = two_tasks();
    design.problem->frame = 100 * MILLISECOND;
    expect_violations(&design, "");
    design = two_tasks();
    design.problem->frame = 100 * MILLISECOND - 1;
    expect_only(&design, RULE_FRAME_OVERRUN);
    design = two_tasks();
    design.problem->tick = 1;
    design.schedule.windows[0].length--;
    expect_only(&design, RULE_WINDOW_TOO_SHORT);
    design = two_tasks();
    design.problem->tick = 5 * MILLISECOND;
    design.schedule.windows[0].length++;
    expect_only(&design, RULE_OFF_TICK);
    design = two_tasks();
    design.schedule.windows[0].placements[1] = (Placement){1, 1, -1, UNSLICED};
    expect_only(&design, RULE_BAD_CORE);
}

TEST(a_window_must_hold_the_guard_as_well)
{
    Design design = two_tasks();
    design.problem->guard = 2 * MILLISECOND;
    expect_violations(&design, "window-too-short: W1 is 2 ms too short for RADAR\n");
}

TEST(an_unplaced_task_breaks_its_window_pin)
{
    Design design = two_tasks();
    design.schedule.pins[0].window = design.schedule.pins[1].window = 0;
    design.schedule.windows[0].count = 1;
    expect_violations(&design,
                      "task-unplaced: LOGS is in no window\n"
                      "pin-broken: LOGS is pinned to the window of RADAR but is unplaced\n");
}

TEST(a_need_takes_in_share_guard_and_tick)
{
    Design design = two_tasks();
    design.problem->sc_part = 0.6;
    design.problem->tick = MILLISECOND;
    assert_int_equal(problem_need(design.problem, 0, 0, 1), 167 * MILLISECOND);
    design.problem->guard = 4 * MILLISECOND;
    design.problem->tick = 5 * MILLISECOND;
    assert_int_equal(problem_need(design.problem, 0, 0, 1), 175 * MILLISECOND);
    design.problem->tasks[0].options[0].time = 21 * MILLISECOND;
    design.problem->sc_part = 0.7;
    design.problem->tick = MILLISECOND;
    assert_int_equal(problem_need(design.problem, 0, 0, 1), 34 * MILLISECOND);
    design_free(&design);
}

TEST(the_papers_example_gives_its_figures)
{
    Document document = fixture_sample("paper-example");
    Figures figures = figures_of(document.design.problem, &document.design.schedule);
    assert_near(5.5 + figures.above_idle[MODEL_SM], 8.58, 0.005);
    assert_near(5.5 + figures.above_idle[MODEL_LR], 8.17, 0.005);
    assert_near(figures.above_idle[MODEL_LR_UB],
                1.205 * 0.66 + 0.27 * 1.61 + 0.969 * 1.24 + 0.456 * 1.22, 1e-12);
    double ism = (450 * 0.25 + 550 * 0.41 + 700 * 1.24 + 550 * 1.36 + 150 * 1.22) / 700;
    assert_near(figures.above_idle[MODEL_ISM], ism, 1e-12);
    assert_near(figures.temperature.celsius, 25 + 4.946 * (5.5 + ism) - 6.375, 1e-9);
    assert_false(figures.temperature.extrapolated);
    assert_true(power_temperature(document.design.problem, 9).extrapolated);
    figures_free(&figures);
    document_free(&document);
}

TEST(a_negative_max_is_not_clamped_and_an_empty_window_is_free)
{
    Design design = two_tasks();
    schedule_add_window(&design.schedule, 50 * MILLISECOND);
    assert_near(power_above_idle(design.problem, &design.schedule, MODEL_SM),
                (100 + 30 - 25) / 200.0, 1e-12);
    assert_near(power_above_idle(design.problem, &design.schedule, MODEL_ISM),
                (100 + 30 - 15 - 20) / 200.0, 1e-12);
    assert_true(isnan(power_above_idle(design.problem, &design.schedule, MODEL_LR)));
    design_free(&design);
}

TEST(power_over_time_adds_up_to_the_energy)
{
    Document document = fixture_sample("flight-control");
    const Window *window = &document.design.schedule.windows[0];
    for (PowerModel model = 0; model < MODEL_COUNT; model++) {
        double energy = 0;
        for (Duration time = 0; time < window->length; time += MILLISECOND)
            energy += power_at(document.design.problem, window, model, time);
        assert_near(energy,
                    power_window_energy(document.design.problem, window, model) / MILLISECOND,
                    1e-9);
    }
    document_free(&document);
}

RUN_TESTS(CASE(lengths_are_checked), CASE(places_are_checked), CASE(pins_are_checked),
          CASE(the_smallest_excess_breaks_a_rule), CASE(a_window_must_hold_the_guard_as_well),
          CASE(an_unplaced_task_breaks_its_window_pin), CASE(a_need_takes_in_share_guard_and_tick),
          CASE(the_papers_example_gives_its_figures),
          CASE(a_negative_max_is_not_clamped_and_an_empty_window_is_free),
          CASE(power_over_time_adds_up_to_the_energy))
