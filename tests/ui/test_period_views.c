/* Periods in the forms and lists that lie over the board. */
#include "model/timing.h"
#include "support/driver.h"
#include "ui/views/open.h"
#include "ui/views/views.h"
#include "ui/widgets/form.h"

/* From the first field of the task form. */
#define TO_PERIOD UP UP

static const Problem *problem_of(const App *app)
{
    return work_design(&app->work)->problem;
}

static const char *form_error(const App *app)
{
    return ((const Form *)view_stack_top(&app->views))->error.message;
}

static App *drive_new_problem(const char *frame)
{
    App *app = drive_start();
    start_open(&app->context);
    drive_keys(phrase("n" TAB TAB "%s" ENTER, frame).text);
    return app;
}

static void add_task(const char *name, const char *time, const char *period)
{
    drive_keys(
        phrase("n%s" TAB RIGHT TAB "%s" UP UP TO_PERIOD "%s" ENTER, name, time, period).text);
}

TEST(a_new_problem_is_given_periods_and_rates)
{
    App *app = drive_new_problem("100");
    add_task("PITCH", "4", "40 Hz");
    assert_shows("The frame has 4 minor frames of 25 ms.");
    add_task("NAV", "9", "50");
    drive_keys("e" UP "2" ENTER "d");
    const Problem *problem = problem_of(app);
    assert_int_equal(problem->tasks[0].period, 25 * MILLISECOND);
    for (int32_t task = 1; task <= 2; task++)
        assert_true(problem->tasks[task].period == 50 * MILLISECOND &&
                    problem->tasks[task].max_slices == 2);
    assert_int_equal(problem->minor_count, 4);
}

TEST(the_frame_grows_to_the_common_multiple_and_no_task_runs_less_often)
{
    App *app = drive_new_problem("100");
    add_task("LOG", "4", "");
    add_task("MAP", "4", "200");
    assert_shows("The frame becomes 200 ms");
    assert_int_equal(problem_period(problem_of(app), 0), 100 * MILLISECOND);
    assert_int_equal(problem_of(app)->minor_count, 2);
    drive_keys("u");
    assert_true(problem_of(app)->frame == 100 * MILLISECOND && problem_of(app)->task_count == 1);
}

TEST(the_frame_of_a_schedule_grows_only_if_its_minor_frames_stay)
{
    App *app = drive_sample("four-rates");
    drive_select("DOORS");
    drive_keys("e" TO_PERIOD "30" ENTER);
    assert_contains(form_error(app), "or make the frame 600 ms");
    drive_keys("400" ENTER);
    assert_int_equal(problem_of(app)->minor_count, 16);
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
}

TEST(the_comparison_has_room_for_microseconds)
{
    drive_sample("paparazzi");
    drive_keys("e" TAB TAB TAB TAB TAB "53.355" ENTER "A");
    assert_shows(" 18.229 ");
}

TEST(a_period_that_does_not_fit_is_refused_in_place)
{
    static const char *const faults[][2] = {
        {"25", "the 25 ms period of NAVIG does not divide"},
        {"15.5", "a tick of 0.5 ms would do"},
        {"30 Hz", "33.333 ms"},
        {"0 Hz", "Expected a rate above 0"},
        {"Hz", "Expected a rate above 0"},
        {"10.0001", "10.0001"},
    };
    App *app = drive_sample("flight-control");
    drive_keys("e" TO_PERIOD);
    for (int32_t i = 0; i < COUNT_OF(faults); i++) {
        drive_keys(faults[i][0]);
        drive_keys(ENTER);
        assert_shows("Edit task");
        assert_contains(form_error(app), faults[i][1]);
        assert_false(history_modified(&app->work.copy.history));
    }
    drive_keys("310" ENTER);
    assert_int_equal(problem_of(app)->minor_count, 2);
}

TEST(the_settings_state_a_minor_frame_and_refuse_what_does_not_fit)
{
    App *app = drive_design(fixture_periodic(8, 4, 1));
    drive_keys("E");
    assert_shows("(automatic: 25)");
    drive_keys("90" ENTER);
    assert_contains(form_error(app), "does not divide the 90 ms");
    drive_keys(ESC "E" UP "10" ENTER);
    assert_shows("the minor frame of 10 ms does not divide");
    assert_false(history_modified(&app->work.copy.history));
    drive_keys("5" ENTER);
    assert_int_equal(problem_of(app)->minor_count, 20);
    drive_keys("E200" UP CLEAR ENTER);
    assert_int_equal(problem_of(app)->minor_count, 8);
    drive_keys("E" CLEAR ENTER);
    assert_int_equal(problem_of(app)->frame, timing_common_frame(problem_of(app)));
}

TEST(the_task_table_has_periods_only_when_the_problem_does)
{
    drive_sample("flight-control");
    drive_keys("t" RIGHT RIGHT RIGHT);
    assert_hides("period");
    assert_shows("▼ms");
    App *app = drive_design(fixture_periodic(8, 4, 1));
    drive_keys("t" RIGHT RIGHT RIGHT);
    assert_shows("▲period slices");
    drive_keys(ENTER);
    assert_int_equal(problem_span(problem_of(app), work_selected_task(&app->work, NULL)), 1);
}

TEST(the_solver_menu_says_that_a_method_refuses_periods)
{
    App *app = drive_design(fixture_periodic(8, 4, 1));
    drive_keys("Smilp");
    assert_shows("method milp cannot handle");
    drive_keys(ENTER);
    assert_false(app->work.proposal.active);
}

TEST(the_start_screen_opens_both_samples_with_periods)
{
    App *app = drive_start();
    start_open(&app->context);
    drive_keys("7");
    assert_true(problem_of(app)->task_count == 18 && problem_of(app)->minor_count == 8);
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
    assert_int_equal(app->work.copy.evaluation.findings.count, 0);
    start_open(&app->context);
    drive_keys("8");
    assert_contains(app->message.text, "AADLib");
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
    assert_int_equal(app->work.copy.evaluation.findings.count, 0);
    assert_int_equal(problem_minor(problem_of(app)), 50 * MILLISECOND);
    assert_int_equal(drive_seat_of("NAV").rhythm.slices, 5);
}

TEST(best_moves_name_the_minor_frame_and_show_it)
{
    App *app = drive_sample("four-rates");
    drive_select("DOORS");
    drive_keys(DEL "b");
    drive_settle();
    Seat seat = schedule_seat(&app->work.preview.design.schedule,
                              problem_find_task(problem_of(app), "DOORS"));
    assert_int_equal(app->work.selection.minor, seat.rhythm.phase);
    assert_shows(phrase("in W%d of minor frame %d", seat.window + 1, seat.rhythm.phase + 1).text);
    drive_keys(ENTER);
    drive_settle();
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
    double before = app->work.copy.evaluation.figures.above_idle[MODEL_SM];
    drive_keys(ENTER);
    assert_true(figures_feasible(&app->work.copy.evaluation.figures) &&
                app->work.copy.evaluation.figures.above_idle[MODEL_SM] < before - 0.01);
}

TEST(the_checks_lead_to_the_minor_frame_that_overruns_and_best_moves_mend_it)
{
    App *app = drive_sample("four-rates");
    drive_select("FUEL");
    drive_keys("e" TAB TAB "12" ENTER);
    drive_select("CABIN");
    drive_keys("c");
    assert_int_equal(app->work.selection.minor, 1);
    drive_keys("g");
    assert_shows("A window starts after the earlier windows");
    drive_keys(ESC ESC "b");
    drive_settle();
    drive_keys(ENTER);
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
}

TEST(periodic_work_and_its_snapshots_are_recovered)
{
    sandbox_clear();
    App *app = drive_file("four-rates", "plan.json");
    Design first = design_copy(work_design(&app->work));
    drive_select("FUEL");
    drive_keys("Nfirst" ENTER "e" TAB TAB "30" ENTER);
    Design last = design_copy(work_design(&app->work));
    assert_false(figures_feasible(&app->work.copy.evaluation.figures));
    autosave_flush(&app->work.autosave, work_unsaved(&app->work));
    recovery_release(&app->work.autosave.file, false);
    app = drive_start();
    open_file(&app->context, "plan.json");
    drive_keys("r");
    assert_true(schedule_equal(&work_design(&app->work)->schedule, &last.schedule));
    assert_true(schedule_equal(&app->work.alternatives.items[0].design.schedule, &first.schedule));
    assert_int_equal(problem_of(app)->minor_count, 8);
    design_free(&first);
    design_free(&last);
}

TEST(text_that_names_no_choice_is_not_dropped_without_a_word)
{
    static const char *const ways[] = {PASTED("SONAR\t77\t12"), "SONAR" TAB "77" TAB "12"};
    for (int32_t i = 0; i < COUNT_OF(ways); i++) {
        App *app = drive_sample("flight-control");
        drive_keys("n");
        drive_burst(ways[i]);
        drive_keys(TAB);
        assert_shows("Kernel: \"77\" is not one of the choices");
        drive_keys(ENTER);
        assert_contains(form_error(app), "Enter again");
        assert_false(history_modified(&app->work.copy.history));
        drive_keys(ENTER);
        assert_int_equal(problem_find_task(problem_of(app), "SONAR"), 14);
    }
    drive_keys("S" PASTED("magic\tlr"));
    assert_shows("Method: \"magic\" is not one of the choices");
    drive_keys(UP RIGHT);
    assert_hides("is not one of");
}

RUN_TESTS(CASE(a_new_problem_is_given_periods_and_rates),
          CASE(the_frame_grows_to_the_common_multiple_and_no_task_runs_less_often),
          CASE(the_frame_of_a_schedule_grows_only_if_its_minor_frames_stay),
          CASE(the_comparison_has_room_for_microseconds),
          CASE(a_period_that_does_not_fit_is_refused_in_place),
          CASE(the_settings_state_a_minor_frame_and_refuse_what_does_not_fit),
          CASE(the_task_table_has_periods_only_when_the_problem_does),
          CASE(the_solver_menu_says_that_a_method_refuses_periods),
          CASE(the_start_screen_opens_both_samples_with_periods),
          CASE(best_moves_name_the_minor_frame_and_show_it),
          CASE(the_checks_lead_to_the_minor_frame_that_overruns_and_best_moves_mend_it),
          CASE(periodic_work_and_its_snapshots_are_recovered),
          CASE(text_that_names_no_choice_is_not_dropped_without_a_word))
