/* The overview of the whole frame on the board: zooming, going somewhere, and foreign timelines. */
#include "support/driver.h"
#include "support/rates.h"

static Point cell_at(const App *app, Duration time, int32_t row)
{
    drive_screen();
    return (Point){timeline_x_of(&app->layout.overview, time), app->layout.overview.lanes.y + row};
}

static double shown_scale(const App *app)
{
    drive_screen();
    return app->layout.shows_overview ? app->layout.overview.range.scale
                                      : app->layout.chart.viewport.scale;
}

TEST(a_click_in_the_overview_goes_there)
{
    App *app = drive_design(rates_design());
    drive_keys("0");
    drive_expect_screen("overview");
    drive_click(cell_at(app, 56 * MILLISECOND, 1));
    assert_shows("─ LOG ─");
    assert_false(app->layout.shows_overview);
    assert_int_equal(app->work.selection.minor, 2);
    drive_keys("0");
    drive_click(cell_at(app, 82 * MILLISECOND, 3));
    assert_shows("─ Gap ─");
    assert_int_equal(app->work.selection.minor, 3);
}

TEST(arrows_go_from_run_to_run)
{
    App *app = drive_design(rates_design());
    drive_keys("0" RIGHT RIGHT RIGHT RIGHT RIGHT);
    assert_shows("─ FUEL ─");
    drive_keys(DOWN);
    assert_shows("─ LOG ─");
    assert_true(app->layout.shows_overview);
    drive_keys(" ");
    assert_shows("Holding LOG");
    assert_false(app->layout.shows_overview);
}

TEST(zoom_is_gradual_both_ways)
{
    Design designs[] = {fixture_periodic(60, 8, 1), fixture_periodic(600, 64, 1),
                        fixture_packed(600, 1)};
    for (int32_t i = 0; i < COUNT_OF(designs); i++) {
        App *app = drive_design(designs[i]);
        drive_select(designs[i].problem->tasks[1].name);
        double before;
        do {
            before = shown_scale(app);
            drive_keys("-");
            assert_true(shown_scale(app) <= before && shown_scale(app) >= before / 1.6);
        } while (shown_scale(app) < before);
        assert_true(app->layout.shows_overview && !app->layout.gauge.scrolls);
        for (int32_t steps = 0; app->layout.shows_overview; steps++) {
            before = shown_scale(app);
            drive_keys("+");
            assert_true(steps < 30 && shown_scale(app) > before &&
                        shown_scale(app) <= before * 1.6);
        }
        assert_int_equal(work_selected_task(&app->work, NULL), 1);
    }
}

TEST(the_wheel_zooms_towards_the_pointer)
{
    App *app = drive_design(rates_design());
    drive_keys("0");
    Point log = cell_at(app, 57 * MILLISECOND, 1);
    for (int32_t steps = 0; steps < 10 && app->work.wants_overview; steps++)
        drive_mouse(80, log);
    assert_shows("─ LOG ─");
    assert_false(app->layout.shows_overview);
}

TEST(the_overview_is_only_for_what_the_chart_cannot_show)
{
    drive_sample("flight-control");
    drive_keys("++0--");
    drive_expect_screen("board");
    App *app = drive_design(fixture_packed(600, 1));
    drive_keys("0");
    drive_expect_screen("overview-600");
    drive_keys(ESC);
    drive_screen();
    assert_false(app->layout.shows_overview);
}

TEST(the_key_for_the_whole_frame_is_offered_and_leads_back)
{
    App *app = drive_design(fixture_packed(600, 1));
    assert_shows("0 whole");
    drive_keys("0+0");
    assert_true(app->work.wants_overview);
    drive_keys("0");
    assert_false(app->work.wants_overview);
}

TEST(short_names_run_on_and_the_ends_of_the_frame_line_up)
{
    App *app = drive_sample("four-rates");
    drive_keys("0");
    assert_shows("YAW");
    assert_int_equal(drive_find("200 ms ┃").x + 7, cell_at(app, 200 * MILLISECOND, 0).x);
}

TEST(a_foreign_timeline_is_browsed_but_not_edited)
{
    App *app = drive_design(rates_foreign());
    drive_select("FUEL");
    assert_shows("Its slot is 3 ms, from 40.2 ms.");
    drive_expect_screen("foreign");
    drive_keys("++++++++" LEFT " ");
    assert_shows("cannot be edited");
    assert_shows("─ NAV ─");
    assert_true(app->layout.shows_overview);
    drive_keys("0");
    drive_click(cell_at(app, 56 * MILLISECOND, 1));
    assert_shows("─ LOG ─");
    drive_keys("}p" DEL "XiP");
    assert_false(history_modified(&app->work.copy.history));
}

TEST(a_foreign_alternative_is_previewed_and_stacked)
{
    App *app = drive_design(rates_design());
    alternatives_add(&app->work.alternatives, ALTERNATIVE_FILE, "theirs.xml", rates_foreign());
    drive_keys("f");
    assert_shows(" preview ");
    assert_true(app->layout.shows_overview);
    drive_keys(ESC "V)");
    drive_expect_screen("foreign-stacked");
    assert_false(app->layout.shows_overview);
}

RUN_TESTS(CASE(a_click_in_the_overview_goes_there), CASE(arrows_go_from_run_to_run),
          CASE(zoom_is_gradual_both_ways), CASE(the_wheel_zooms_towards_the_pointer),
          CASE(the_overview_is_only_for_what_the_chart_cannot_show),
          CASE(the_key_for_the_whole_frame_is_offered_and_leads_back),
          CASE(short_names_run_on_and_the_ends_of_the_frame_line_up),
          CASE(a_foreign_timeline_is_browsed_but_not_edited),
          CASE(a_foreign_alternative_is_previewed_and_stacked))
