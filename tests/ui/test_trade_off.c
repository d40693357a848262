/* The curve of the least power against the frame. */
#include "support/driver.h"
#include "ui/work/trade_curve.h"

#include <locale.h>
#include <math.h>
#include <poll.h>
#include <string.h>

static int32_t count_shown(const char *text)
{
    int32_t count = 0;
    for (const char *at = drive_screen(); (at = strstr(at, text)); at++)
        count++;
    return count;
}

static App *drive_curve(void)
{
    App *app = drive_sample("flight-control");
    drive_keys("F");
    drive_settle();
    return app;
}

TEST(both_axes_are_labelled_and_the_schedule_lies_where_they_say)
{
    drive_curve();
    assert_shows("SM power, W");
    assert_shows("frame, ms");
    assert_shows("14/14 proved");
    assert_hides("refining");
    assert_int_equal(count_shown("●"), CURVE_POINTS + 1);
    Point own = drive_find("◆ yours, 8.772 W");
    assert_int_equal(own.x, drive_find("now").x + 1);
    assert_int_equal(own.x, drive_find("620").x + 1);
    assert_true(drive_find("9.2 ┤").y < own.y && own.y < drive_find("8.4 ┤").y);
    assert_shows("▼1.102 W against yours, ▼0.176 W against the best in 620 ms");
    drive_click(drive_find("820"));
    assert_shows("A frame of 820 ms: SM 7.2");
}

TEST(an_optimal_schedule_does_not_hide_its_point)
{
    drive_curve();
    drive_keys(LEFT ENTER "F");
    drive_settle();
    assert_shows("↓ yours, 7.847 W");
    assert_int_equal(count_shown("●"), CURVE_POINTS + 1);
}

TEST(frames_that_nothing_fits_are_marked)
{
    drive_curve();
    drive_keys(LEFT LEFT LEFT LEFT LEFT ENTER "F");
    drive_settle();
    assert_shows("✗ nothing fits");
    assert_shows("14/14 proved");
    assert_int_equal(count_shown("●") + count_shown("✗"), CURVE_POINTS + 2);
}

TEST(a_curve_with_periods_is_whole_and_marked_in_ascii_while_it_is_refined)
{
    setlocale(LC_CTYPE, "C");
    drive_sample("four-rates");
    drive_keys("F");
    drive_await("W against the best in 25 ms");
    assert_shows("minor frame, ms");
    assert_shows("o best found");
    assert_shows("refining, ");
    assert_shows("* yours, 8.130 W");
    assert_shows("8.0 +");
    setlocale(LC_CTYPE, "C.UTF-8");
}

TEST(unknown_power_has_no_curve)
{
    Design design = fixture_packed(8, 1);
    design_own_problem(&design)->tasks[0].options[0].slope = NAN;
    design.problem->tasks[0].options[1].slope = NAN;
    drive_design(design);
    drive_keys("F");
    assert_shows("The power is unknown, so there is nothing to plot.");
}

TEST(the_plot_can_be_drawn_at_any_size)
{
    drive_curve();
    for (int32_t width = 1; width < 210; width += 7) {
        drive_resize(width, 1 + width % 40);
        if (width >= 80 && width % 40 >= 20)
            assert_int_equal(count_shown("●"), CURVE_POINTS + 1);
    }
}

/* Counts results and not time: one is enough for the present frame and all longer ones. */
TEST(the_first_result_fills_the_longer_frames_and_the_curve_never_rises)
{
    Design design = fixture_packed(60, 1);
    TradeCurve curve;
    Error error;
    assert_true(trade_curve_start(&curve, &design, MODEL_SM, &error));
    while (!curve.points[CURVE_POINTS - 1].was_tried) {
        poll(&(struct pollfd){.fd = curve.worker.descriptor, .events = POLLIN}, 1, 1000);
        assert_true(trade_curve_poll(&curve, &error));
        for (int32_t i = CURVE_PRESENT + 1;
             i < CURVE_POINTS && curve.points[CURVE_PRESENT].was_tried; i++)
            assert_true(curve.points[i].best.cost < curve.points[i - 1].best.cost);
    }
    assert_true(curve.worker.running);
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        const CurvePoint *point = &curve.points[i];
        assert_true(point->was_tried);
        assert_true(!point->best.has_schedule ||
                    rules_hold(point->design.problem, &point->best.schedule));
    }
    trade_curve_free(&curve);
    design_free(&design);
}

RUN_TESTS(CASE(both_axes_are_labelled_and_the_schedule_lies_where_they_say),
          CASE(an_optimal_schedule_does_not_hide_its_point),
          CASE(frames_that_nothing_fits_are_marked),
          CASE(a_curve_with_periods_is_whole_and_marked_in_ascii_while_it_is_refined),
          CASE(unknown_power_has_no_curve), CASE(the_plot_can_be_drawn_at_any_size),
          CASE(the_first_result_fills_the_longer_frames_and_the_curve_never_rises))
