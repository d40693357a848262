/* Margins on the screen, and times that are changed by a share. In flight-control, NAVIG takes
 * 173 ms on A53 or 66 ms on A72 and sets the length of its window, and 26 ms are free. */
#include "support/driver.h"

#define TO_FIRST_TIME "e" TAB TAB
#define TO_ALL_TIMES "e" UP UP UP UP

static App *app;

static void start(void)
{
    app = drive_sample("flight-control");
    drive_select("NAVIG");
}

static Duration time_on(int32_t cluster)
{
    const Problem *problem = work_design(&app->work)->problem;
    return problem_option(problem, problem_find_task(problem, "NAVIG"), cluster)->time;
}

TEST(the_inspector_shows_the_margin_that_an_edit_can_use)
{
    start();
    assert_shows("26 ms (15.0%)");
    assert_shows(" 4.1%.");
    drive_keys(TO_FIRST_TIME "+26" ENTER);
    assert_shows("✓ feasible");
    assert_shows(" 0 ms (0.0%)");
    drive_keys(TO_FIRST_TIME "+1us" ENTER);
    assert_false(figures_feasible(&app->work.copy.evaluation.figures));
    assert_hides("Margin");
    drive_keys("t");
    assert_shows("There are no margins, because the schedule is infeasible.");
}

TEST(no_margins_are_worked_out_while_a_task_is_carried)
{
    start();
    drive_keys(" ");
    assert_true(figures_feasible(&work_shown(&app->work)->figures));
    assert_null(work_shown(&app->work)->margins.tasks);
    drive_keys(ESC);
    assert_shows("26 ms (15.0%)");
}

TEST(the_table_sorts_the_least_margin_first)
{
    start();
    drive_keys("t");
    assert_shows("NAVIG alone can grow by 26 ms (15.0%) before the schedule breaks.");
    assert_shows("All times can grow by 4.1% together.");
    assert_hides("in ms");
    drive_click(drive_find("margin"));
    assert_int_equal(drive_find("RECORDER").y, drive_find("▲margin").y + 1);
    assert_shows("241   10.7%");
    drive_resize(120, 36);
    assert_shows("241   10.7%       26");
}

TEST(a_padded_window_does_not_grow)
{
    start();
    drive_keys("]]t");
    assert_shows("NAVIG alone can grow by 2 ms (1.1%) within its padded window.");
}

TEST(the_margin_has_its_column_with_periods_too)
{
    drive_sample("four-rates");
    drive_keys("t");
    assert_shows("ms  margin");
    assert_shows("pin");
}

TEST(a_change_applies_to_the_old_time_wherever_the_caret_is)
{
    static const char *const ways[] = {"+20%",      "*1.2",         END "+20%",
                                       HOME "*1.2", HOME "+20%",    CLEAR "+20%",
                                       "+34.6",     PASTED("+20%"), "+5" TAB UP "+20%"};
    for (int32_t i = 0; i < COUNT_OF(ways); i++) {
        start();
        drive_keys(TO_FIRST_TIME);
        assert_shows("(or +20%, -5, *1.2)");
        drive_keys(ways[i]);
        assert_shows("= 207.6 ms");
        drive_keys(ENTER);
        assert_int_equal(time_on(0), 207600);
        assert_int_equal(time_on(1), 66000);
    }
}

TEST(a_plain_time_still_replaces_the_old_one)
{
    start();
    drive_keys(TO_FIRST_TIME "100-10%" ENTER);
    assert_int_equal(time_on(0), 90000);
    drive_keys(TO_FIRST_TIME "5e-1" ENTER);
    assert_int_equal(time_on(0), 500);
}

TEST(one_field_changes_the_times_on_all_clusters)
{
    start();
    drive_keys("e");
    assert_shows("(such as +20% or *1.2)");
    drive_keys(ESC TO_ALL_TIMES "+20%");
    assert_shows("= 207.6 ms");
    assert_shows("= 79.2 ms");
    drive_keys(ENTER);
    assert_int_equal(time_on(0), 207600);
    assert_int_equal(time_on(1), 79200);
    drive_keys("u" TO_FIRST_TIME "0" ENTER TO_ALL_TIMES "+5" ENTER);
    assert_int_equal(time_on(0), 0);
    assert_int_equal(time_on(1), 71000);
}

TEST(a_stated_energy_grows_with_the_time)
{
    Document document = fixture_sample("flight-control");
    Design design = design_copy(&document.design);
    document_free(&document);
    int32_t task = problem_find_task(design.problem, "NAVIG");
    design_own_problem(&design)->tasks[task].options[0].energy = 40;
    app = drive_design(design);
    drive_select("NAVIG");
    drive_keys(TO_ALL_TIMES "*1.5" ENTER);
    assert_true(problem_option(work_design(&app->work)->problem, task, 0)->energy == 60);
    assert_true(isnan(problem_option(work_design(&app->work)->problem, task, 1)->energy));
}

TEST(a_bad_change_is_explained_and_changes_nothing)
{
    start();
    drive_keys(TO_ALL_TIMES "20%" ENTER);
    assert_shows("Change all times: expected a change that starts with +, - or *");
    drive_keys("-100" ENTER);
    assert_shows("'-100' would leave nothing of 66 ms");
    assert_int_equal(time_on(0), 173000);
    drive_keys(ESC "n" TAB TAB "+20%" ENTER);
    assert_shows("there is no time yet for '+20%' to change");
    assert_hides("Change all times");
}

TEST(other_times_take_changes_too)
{
    start();
    drive_keys("E+10%" ENTER);
    assert_int_equal(work_design(&app->work)->problem->frame, 682000);
    drive_keys("#+7" ENTER);
    assert_int_equal(work_design(&app->work)->schedule.windows[0].length, 180000);
}

RUN_TESTS(CASE(the_inspector_shows_the_margin_that_an_edit_can_use),
          CASE(no_margins_are_worked_out_while_a_task_is_carried),
          CASE(the_table_sorts_the_least_margin_first), CASE(a_padded_window_does_not_grow),
          CASE(the_margin_has_its_column_with_periods_too),
          CASE(a_change_applies_to_the_old_time_wherever_the_caret_is),
          CASE(a_plain_time_still_replaces_the_old_one),
          CASE(one_field_changes_the_times_on_all_clusters),
          CASE(a_stated_energy_grows_with_the_time),
          CASE(a_bad_change_is_explained_and_changes_nothing), CASE(other_times_take_changes_too))
