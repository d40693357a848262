/* Hand-tuning: guidance, explanations, windows, the problem itself, and large sizes. */
#include "model/edit.h"
#include "support/driver.h"
#include "ui/views/views.h"

TEST(tab_goes_through_the_best_places_in_order)
{
    App *app = drive_sample("flight-control");
    drive_select("RECORDER");
    drive_keys(" " TAB);
    assert_shows("1/");
    assert_shows("Swap RECORDER with BRAKES  ▼0.425 W");
    for (int32_t step = 1; step < app->work.hold.best_count; step++) {
        double before = app->work.preview.evaluation.figures.above_idle[MODEL_SM];
        drive_keys(TAB);
        assert_true(figures_feasible(&app->work.preview.evaluation.figures) &&
                    app->work.preview.evaluation.figures.above_idle[MODEL_SM] >= before - 1e-9);
    }
}

TEST(best_moves_are_ranked_previewed_and_made)
{
    App *app = drive_sample("flight-control");
    drive_keys("b");
    drive_settle();
    drive_expect_screen("best-moves");
    drive_keys(ENTER);
    assert_seat("RECORDER", 1, 1, 1);
    drive_settle();
    drive_keys(ESC "u");
    assert_false(history_modified(&app->work.copy.history));
}

TEST(why_it_is_warm_follows_the_model)
{
    drive_sample("paper-example");
    drive_keys("w");
    drive_expect_screen("why");
    drive_keys("m");
    assert_shows("LR W over time");
    assert_shows(" 8.17 ");
    drive_keys("s");
    assert_shows("Solver: suggest, lr");
}

TEST(windows_are_edited_by_keyboard)
{
    App *app = drive_sample("flight-control");
    drive_keys("]]]");
    assert_shows("W1 176 ms (pad 3)");
    drive_keys("[=");
    assert_shows("W1 173 ms ");
    drive_keys("#160" ENTER);
    assert_shows("W1 is 13 ms too short for NAVIG");
    drive_keys("=>");
    assert_seat("NAVIG", 1, 0, 0);
    drive_keys("i");
    assert_seat("NAVIG", 2, 0, 0);
    drive_keys("XX");
    assert_shows("5 to place");
    drive_keys("uuP");
    assert_shows("Pack the windows from 594 to 482 ms");
    while (history_modified(&app->work.copy.history))
        drive_keys("u");
    assert_int_equal(app->work.copy.history.present, 0);
}

TEST(windows_are_edited_by_mouse)
{
    App *app = drive_sample("flight-control");
    Point edge = drive_find("│W2");
    drive_drag(edge, (Point){edge.x + 2, edge.y});
    assert_in_range(work_design(&app->work)->schedule.windows[0].length, 190 * MILLISECOND,
                    194 * MILLISECOND);
    edge = drive_find("│W2");
    drive_drag(edge, (Point){edge.x - 9, edge.y + 2});
    assert_int_equal(work_design(&app->work)->schedule.windows[0].length, 173 * MILLISECOND);
    drive_mouse(0, edge = drive_find("│W2"));
    drive_mouse(32, (Point){edge.x + 2, edge.y});
    drive_keys("g" ESC);
    assert_shows("594/620 ms");
    drive_drag(drive_find("W1"), drive_find("W3"));
    assert_seat("NAVIG", 2, 0, 0);
}

TEST(cluster_and_window_are_pinned_separately)
{
    drive_sample("flight-control");
    drive_keys("C");
    assert_shows("◆ Pinned to A53.");
    drive_keys("W");
    assert_shows("◆ Pinned to A53 and W1.");
    drive_keys("C");
    assert_shows("◆ Pinned to W1.");
    drive_keys("pp jjjj");
    assert_shows("NAVIG is pinned to A53 but runs on A72");
}

TEST(a_problem_is_made_from_nothing_and_saved)
{
    App *app = drive_start();
    start_open(&app->context);
    drive_keys("n" TAB TAB "300" ENTER);
    assert_shows("There are no tasks yet");
    drive_keys("nGPS" TAB RIGHT TAB TAB TAB TAB "100" ENTER);
    assert_shows("172");
    drive_keys("nIMU" TAB TAB "fast" ENTER);
    assert_shows("A53 time, ms: expected a time");
    drive_keys("50" TAB "0.5" TAB "1" ENTER "drGPS" ENTER);
    assert_shows("Another task has this name");
    drive_keys("LOG" ENTER "dD"
               "E400" TAB "5" TAB "2" TAB TAB "40" ENTER "s");
    drive_settle();
    drive_keys("a" SAVE "mine.json" ENTER);

    Document saved;
    Error error;
    assert_true(document_load("mine.json", &saved, &error));
    const Problem *problem = saved.design.problem;
    assert_true(problem->task_count == 3 && problem->frame == 400 * MILLISECOND &&
                problem->tick == 5 * MILLISECOND && problem->guard == 2 * MILLISECOND &&
                problem->ambient_c == 40);
    assert_true(problem_option(problem, 0, 0)->time == 172 * MILLISECOND &&
                problem_option(problem, 2, 0)->intercept == 1 && !problem_allows(problem, 2, 1));
    assert_true(problem_find_task(problem, "LOG") == 2 &&
                rules_hold(problem, &saved.design.schedule));
    document_free(&saved);
}

TEST(editing_a_task_keeps_exact_coefficients_and_tight_windows)
{
    App *app = drive_design(fixture_packed(6, 1));
    int32_t task = work_selected_task(&app->work, NULL);
    double slope = problem_option(work_design(&app->work)->problem, task, 0)->slope;
    drive_keys("e" ENTER);
    assert_false(history_modified(&app->work.copy.history));
    drive_keys("e" TAB TAB "900" ENTER);
    assert_near(problem_option(work_design(&app->work)->problem, task, 0)->slope, slope, 0);
    assert_int_equal(work_design(&app->work)->schedule.windows[0].length, 900 * MILLISECOND);
}

TEST(clusters_and_the_platform_are_edited)
{
    App *app = drive_sample("flight-control");
    drive_keys("K" ENTER TAB "2" TAB CLEAR ENTER);
    assert_shows("3 to place");
    drive_keys("nDSP" ENTER);
    assert_shows("DSP 2");
    drive_keys(END "D" ESC "Bt" ENTER);
    assert_shows("NVIDIA Jetson TX2");
    assert_shows("Denver 1");
    drive_keys("uuuu");
    assert_false(history_modified(&app->work.copy.history));
}

TEST(a_table_is_imported_and_the_result_exported)
{
    drive_sample("paper-example");
    drive_keys(
        phrase("I%s" UP "620" ENTER ENTER, fixture_source_path("samples/flight-control.csv").text)
            .text);
    assert_shows("14 to place");
    drive_keys("O" ENTER);
    assert_shows("an infeasible schedule is not exported to demos");
    drive_keys(ESC "s");
    drive_settle();
    drive_keys("aO" ENTER);
    assert_shows("Exported flight-control.yaml");
    drive_keys("O" ENTER);
    assert_shows("exists already");
    char *text = fixture_read("flight-control.yaml");
    assert_contains(text, "sc_partition: \"NAVIG\"");
    free(text);
}

static App *drive_large(void)
{
    Design design = fixture_packed(600, 1);
    edit_set_cores(&design, 0, 20);
    edit_set_cores(&design, 1, 12);
    edit_pack(design.problem, &design.schedule);
    design.problem->frame = 4300 * MILLISECOND;
    return drive_design(design);
}

TEST(a_large_chart_scrolls_zooms_and_finds)
{
    App *app = drive_large();
    drive_expect_screen("large");
    drive_select("599_");
    assert_int_equal(work_selected_task(&app->work, NULL), 599);
    assert_true(rect_contains(app->layout.chart.lanes, drive_seat(work_selected_seat(&app->work)).x,
                              drive_seat(work_selected_seat(&app->work)).y));
    drive_keys(HOME "0");
    assert_hides(" of 20 ");
    drive_keys("++++");
    assert_shows("W1-3 of 20");
    int32_t first_row = app->viewport.first_row;
    drive_mouse(64, drive_find("A53"));
    assert_int_equal(app->viewport.first_row, MAX(first_row - 1, 0));
    drive_click((Point){app->layout.gauge.bar.x + app->layout.gauge.bar.width - 1,
                        app->layout.gauge.row.y});
    assert_hides("W1-3 of 20");
}

TEST(the_chart_scrolls_while_a_drag_rests_at_its_border)
{
    App *app = drive_large();
    drive_mouse(0, drive_seat((Seat){0, 0, 0, UNSLICED}));
    drive_mouse(32, (Point){79, app->layout.gauge.row.y});
    drive_await("A72 20");
    assert_true(app->work.hold.active && app->viewport.scroll > 0 &&
                app->work.selection.window > 2);
}

TEST(a_window_of_one_millisecond_can_be_hit)
{
    Design design = fixture_packed(6, 1);
    design.schedule.windows[0].length = design.problem->frame = 400 * MILLISECOND;
    design.problem->frame += MILLISECOND;
    schedule_add_window(&design.schedule, MILLISECOND);
    App *app = drive_design(design);
    drive_click(drive_seat((Seat){1, 0, 0, UNSLICED}));
    assert_int_equal(work_selected_window(&app->work), 1);
    assert_shows("W2 is 1 ms, empty");
}

TEST(the_task_table_sorts_and_jumps)
{
    App *app = drive_sample("flight-control");
    drive_keys("t");
    drive_click(drive_find("intercept"));
    drive_expect_screen("tasks");
    drive_keys("r" ENTER);
    assert_string_equal(
        work_design(&app->work)->problem->tasks[work_selected_task(&app->work, NULL)].name,
        "BRAKES");
    drive_design(fixture_packed(12, 1));
    drive_keys("t");
    assert_int_equal(drive_find(" 10_").y, drive_find(" 9_").y + 1);
}

RUN_TESTS(CASE(tab_goes_through_the_best_places_in_order),
          CASE(best_moves_are_ranked_previewed_and_made), CASE(why_it_is_warm_follows_the_model),
          CASE(windows_are_edited_by_keyboard), CASE(windows_are_edited_by_mouse),
          CASE(cluster_and_window_are_pinned_separately),
          CASE(a_problem_is_made_from_nothing_and_saved),
          CASE(editing_a_task_keeps_exact_coefficients_and_tight_windows),
          CASE(clusters_and_the_platform_are_edited),
          CASE(a_table_is_imported_and_the_result_exported),
          CASE(a_large_chart_scrolls_zooms_and_finds),
          CASE(the_chart_scrolls_while_a_drag_rests_at_its_border),
          CASE(a_window_of_one_millisecond_can_be_hit), CASE(the_task_table_sorts_and_jumps))
