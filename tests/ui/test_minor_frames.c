/* The board with periods: the strip of minor frames, phases, gaps and slices. */
#include "support/driver.h"
#include "support/rates.h"

#define assert_runs(task, ...) assert_true(seat_equal(drive_seat_of(task), (Seat){__VA_ARGS__}))

static Point strip_cell(const App *app, int32_t minor)
{
    drive_screen();
    const MinorStrip *strip = &app->layout.minors;
    return (Point){strip->cells.x + minor * strip->cell_width + strip->cell_width / 2,
                   strip->cells.y};
}

TEST(the_chart_shows_one_minor_frame_with_its_gaps)
{
    App *app = drive_design(rates_design());
    assert_shows("fullest 17.2/25 ms");
    assert_shows("NAV 1/4");
    assert_hides("FUEL");
    drive_keys(")");
    drive_expect_screen("minor-frame");
    drive_resize(120, 36);
    drive_expect_screen("minor-frame-large");
    drive_keys("((");
    assert_shows("NAV 4/4");
    drive_click(strip_cell(app, 2));
    assert_shows("│LOG ");
    assert_shows("│5 ms");
    drive_keys("@2" ENTER);
    assert_shows("FUEL");
    drive_keys("@5" ENTER);
    assert_int_equal(app->work.selection.minor, 1);
}

TEST(one_minor_frame_has_no_strip)
{
    App *app = drive_sample("flight-control");
    drive_keys(")");
    assert_shows("There is only one minor frame");
    assert_true(rect_is_empty(app->layout.minors.area));
}

TEST(the_strip_reaches_both_ends_of_any_number_of_minor_frames)
{
    for (int32_t count = 2; count <= MINOR_FRAME_LIMIT; count *= 2) {
        App *app = drive_design(fixture_periodic(12, count, 1));
        drive_screen();
        Rect cells = app->layout.minors.cells;
        assert_true(cells.x + cells.width <= 80);
        drive_click((Point){cells.x + cells.width - 1, cells.y});
        assert_true(app->work.selection.minor >= count - 1 - count / 64);
        drive_click((Point){cells.x, cells.y});
        assert_int_equal(app->work.selection.minor, 0);
        drive_keys("(");
        assert_int_equal(app->work.selection.minor, count - 1);
        if (count == 16 || count == MINOR_FRAME_LIMIT)
            drive_expect_screen(phrase("minor-frames-%d", count).text);
    }
}

TEST(the_minor_frame_sets_the_phase_of_a_held_task)
{
    App *app = drive_design(rates_design());
    drive_select("FUEL");
    assert_int_equal(app->work.selection.minor, 1);
    drive_keys(" ))" LEFT RIGHT " ");
    assert_runs("FUEL", 3, 0, 0, {1, 3});
    drive_keys("u");
    drive_select("FUEL");
    drive_drag(drive_find("FUEL"), strip_cell(app, 0));
    assert_runs("FUEL", 3, 0, 0, {1, 0});
    drive_mouse(0, drive_find("FUEL"));
    drive_mouse(32, strip_cell(app, 2));
    Point target = drive_seat((Seat){1, 0, 3, UNSLICED});
    drive_mouse(32, target);
    assert_int_equal(drive_seat((Seat){1, 0, 3, UNSLICED}).x, target.x);
    drive_release(target);
    assert_runs("FUEL", 1, 0, 3, {1, 2});
}

TEST(a_drag_that_is_cancelled_in_another_minor_frame_changes_nothing)
{
    App *app = drive_design(rates_design());
    drive_select("FUEL");
    drive_mouse(0, drive_find("FUEL"));
    drive_mouse(32, strip_cell(app, 3));
    drive_release((Point){20, 20});
    assert_false(history_modified(&app->work.copy.history));
    assert_int_equal(app->work.selection.minor, 1);
}

TEST(a_core_that_is_taken_in_another_minor_frame_says_so)
{
    drive_design(rates_design());
    drive_keys(RIGHT DOWN);
    assert_shows("Taken by LOG in minor frame 3.");
    drive_keys(UP " ");
    assert_shows("(LOG in 3)");
    drive_expect_screen("holding-periodic");
    drive_keys(DOWN);
    assert_shows("Swap RADAR with LOG, here in minor frame 3");
    drive_keys(" ");
    assert_runs("LOG", 1, 0, 0, {1, 2});
}

TEST(a_drop_in_a_gap_opens_a_window_there)
{
    App *app = drive_design(rates_design());
    drive_select("FUEL");
    drive_keys(" " LEFT LEFT);
    assert_shows("Move FUEL to A53 in a new window  ✓ fits, -3 ms");
    drive_keys(" ");
    assert_runs("FUEL", 2, 0, 0, {1, 1});
    assert_shows("gap 3");
    drive_keys("u");
    drive_select("FUEL");
    drive_drag(drive_find("FUEL"), drive_seat((Seat){edit_gap_before(2), 1, 0, UNSLICED}));
    assert_runs("FUEL", 2, 1, 0, {1, 1});
    assert_int_equal(app->work.copy.evaluation.figures.used, 14200);
}

TEST(keys_cut_a_task_into_slices_up_to_its_limit)
{
    App *app = drive_design(rates_design());
    drive_select("LOG");
    drive_keys("}");
    assert_runs("LOG", 1, 0, 1, {2, 0});
    assert_shows("Run LOG as 2 slices of 2.5 ms.");
    drive_keys("}");
    assert_shows("LOG is limited to 2 slices. Press e and raise its limit to 4.");
    drive_keys("{{");
    assert_shows("LOG is in one piece already.");
    assert_runs("LOG", 1, 0, 1, {1, 2});
    drive_select("NAV");
    drive_keys("}");
    assert_shows("NAV runs in every minor frame already.");
    int32_t steps = app->work.copy.history.present;
    drive_keys(" {)");
    assert_shows("2 slices: Move NAV");
    drive_keys(" ");
    assert_runs("NAV", 2, 0, 0, {2, 1});
    assert_int_equal(app->work.copy.history.present, steps + 1);
}

TEST(more_slices_displace_no_other_task)
{
    drive_design(rates_design());
    drive_select("FUEL");
    drive_keys(" (" LEFT LEFT DOWN " ");
    assert_runs("FUEL", 1, 0, 1, {1, 0});
    drive_select("LOG");
    drive_keys("}");
    assert_runs("LOG", 1, 0, 2, {2, 0});
    assert_runs("FUEL", 1, 0, 1, {1, 0});
}

TEST(more_slices_do_not_take_a_pinned_task_out_of_its_window)
{
    Design design = rates_design();
    /* LOG shares the only core of its cluster with FUEL, which has minor frame 1. */
    edit_set_cores(&design, 1, 1);
    edit_drop(design.problem, &design.schedule, 2, schedule_seat(&design.schedule, 2),
              (Seat){1, 1, 0, {1, 2}});
    edit_drop(design.problem, &design.schedule, 4, schedule_seat(&design.schedule, 4),
              (Seat){1, 1, 0, {1, 0}});
    drive_design(design);
    drive_select("LOG");
    drive_keys("p");
    assert_shows("a solver may change its slices and phase.");
    drive_keys("}");
    assert_shows("LOG is pinned to W2, which has no free core for 2 slices.");
    assert_runs("LOG", 1, 1, 0, {1, 2});
    drive_keys("p}");
    assert_runs("LOG", 2, 1, 0, {2, 0});
}

TEST(a_slice_key_in_the_tray_says_what_to_do)
{
    Design design = rates_design();
    design.problem->tasks[4].options[0].time = design.problem->tasks[4].options[1].time =
        30 * MILLISECOND;
    drive_design(design);
    drive_select("LOG");
    drive_keys(DEL "}");
    assert_shows("Drop LOG in the chart first. It takes the fewest slices that fit");
    drive_select("FUEL");
    drive_keys(DEL "}");
    assert_shows("FUEL needs 2 slices to fit a minor frame. Press e and raise its limit to 2");
}

TEST(a_window_that_a_held_task_brings_along_is_shown_and_explained)
{
    App *app = drive_sample("four-rates");
    drive_select("CABIN");
    drive_keys(" )");
    assert_shows("All of W3 comes here too, so W4");
    assert_shows("starts later wherever it runs.");
    assert_shows("✗ 2 minor frames up to 7.3 ms over");
    drive_keys(ESC);
    drive_mouse(0, drive_find("CABIN 7.4"));
    drive_mouse(32, strip_cell(app, 3));
    assert_shows("│W3 8.1 ms");
    assert_shows("│CABIN 7.4");
}

TEST(a_sentence_about_the_window_is_shortened_and_not_cut_off)
{
    drive_design(rates_design());
    drive_select("RADAR");
    assert_shows("Sets its length and max intercept.");
}

TEST(a_narrow_strip_brackets_the_shown_minor_frame)
{
    drive_design(fixture_periodic(12, 16, 1));
    assert_shows("[1•]");
    drive_keys("(");
    assert_shows("[16]");
}

TEST(a_violation_leads_to_its_minor_frame)
{
    App *app = drive_design(rates_design());
    drive_select("FUEL");
    drive_keys("#12" ENTER "))");
    assert_hides("✗W");
    drive_click(drive_find("Minor frame 2 overruns"));
    assert_int_equal(app->work.selection.minor, 1);
    assert_shows("✗W4");
    assert_shows("1.2 ms over");
}

TEST(tab_goes_on_into_the_next_minor_frame)
{
    App *app = drive_design(rates_design());
    drive_keys(TAB TAB TAB TAB);
    assert_int_equal(app->work.selection.minor, 1);
    assert_shows("─ NAV ─");
    drive_keys(LEFT);
    assert_shows("─ Gap ─");
    drive_keys(TAB);
    assert_shows("─ NAV ─");
}

TEST(windows_and_pins_are_edited_within_the_minor_frame)
{
    App *app = drive_design(rates_design());
    drive_keys(")p>");
    assert_runs("PITCH", 2, 0, 0, {1, 0});
    assert_shows("◆ Pinned to A53 and W3.");
    assert_shows("✓ feasible");
    drive_keys("i#1" ENTER);
    const Duration *ends = app->work.copy.evaluation.offsets.ends;
    assert_int_equal(ends[1], 18200);
    assert_int_equal(work_selected_window(&app->work), 2);
    drive_keys(")");
    assert_shows("NAV 3/4");
    assert_int_equal(app->layout.chart.places[2].window, edit_gap_before(3));
}

TEST(the_power_of_a_window_is_that_of_its_run)
{
    App *app = drive_design(rates_design());
    double idle = work_design(&app->work)->problem->idle_w;
    drive_keys(RIGHT "w");
    assert_shows(phrase(" %.2f ", idle + 0.3 + 0.4).text);
    drive_select("LOG");
    assert_shows(phrase(" %.2f ", idle + 0.3 + 0.3 * 5 / 6 + 0.6).text);
    assert_shows("max term: 6 ms × 0.60 W");
}

TEST(guidance_and_preview_agree_with_the_drop)
{
    static const char *const keys[] = {LEFT, RIGHT, RIGHT, UP, DOWN, ")", "(", "}", "{", TAB};
    Random random = {(uint64_t)fixture_setting("SEED", 1)};
    int32_t gaps = 0;
    for (int32_t round = 0; round < 40; round++) {
        Design design = fixture_random_periodic(&random, 9);
        for (int32_t i = 0; i < 30; i++)
            fixture_random_drop(&random, &design);
        Work *work = &drive_design(design)->work;
        for (int32_t move = 0; move < 15; move++) {
            work_select_task(work, random_below(&random, work_design(work)->problem->task_count));
            drive_keys(" ");
            for (int32_t i = random_below(&random, 6); i >= 0; i--)
                drive_keys(keys[random_below(&random, COUNT_OF(keys))]);
            const Hold hold = work->hold;
            Duration previewed = work_shown(work)->figures.used;
            if (hold.active && hold.to.window != NONE)
                assert_int_equal(work->copy.evaluation.figures.used +
                                     move_judge(hold.judge, hold.task, hold.from, hold.to).growth,
                                 previewed);
            gaps += hold.active && edit_is_gap(hold.to.window);
            drive_keys(" ");
            assert_int_equal(work->copy.evaluation.figures.used, previewed);
        }
    }
    assert_true(gaps > 3);
}

RUN_TESTS(CASE(the_chart_shows_one_minor_frame_with_its_gaps), CASE(one_minor_frame_has_no_strip),
          CASE(the_strip_reaches_both_ends_of_any_number_of_minor_frames),
          CASE(the_minor_frame_sets_the_phase_of_a_held_task),
          CASE(a_drag_that_is_cancelled_in_another_minor_frame_changes_nothing),
          CASE(a_core_that_is_taken_in_another_minor_frame_says_so),
          CASE(a_drop_in_a_gap_opens_a_window_there),
          CASE(keys_cut_a_task_into_slices_up_to_its_limit),
          CASE(more_slices_displace_no_other_task),
          CASE(more_slices_do_not_take_a_pinned_task_out_of_its_window),
          CASE(a_slice_key_in_the_tray_says_what_to_do),
          CASE(a_window_that_a_held_task_brings_along_is_shown_and_explained),
          CASE(a_sentence_about_the_window_is_shortened_and_not_cut_off),
          CASE(a_narrow_strip_brackets_the_shown_minor_frame),
          CASE(a_violation_leads_to_its_minor_frame), CASE(tab_goes_on_into_the_next_minor_frame),
          CASE(windows_and_pins_are_edited_within_the_minor_frame),
          CASE(the_power_of_a_window_is_that_of_its_run),
          CASE(guidance_and_preview_agree_with_the_drop))
