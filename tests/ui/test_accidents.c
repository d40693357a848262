/* Nothing is edited by a slip of the hand, and nothing that loses a task looks like a gain. */
#include "support/driver.h"
#include "ui/widgets/form.h"

static const char *field(const App *app, int32_t index)
{
    return form_text((const Form *)view_stack_top(&app->views), index);
}

TEST(no_key_with_alt_does_anything)
{
    App *app = drive_sample("flight-control");
    drive_burst(ESC "d");
    assert_shows("Alt-d does nothing.");
    for (int32_t round = 0; round < 2; round++) {
        const View *view = view_stack_top(&app->views);
        for (char key = 1; key < 0x7F; key++)
            if (key != K_ESCAPE)
                drive_burst(phrase(ESC "%c", key).text);
        drive_burst(ESC DEL ESC "\177\033[3;3~");
        assert_true(view_stack_top(&app->views) == view && app->request == REQUEST_NONE);
        assert_false(history_modified(&app->work.copy.history) || app->work.proposal.active ||
                     app->work.hold.active);
        if (!view)
            drive_keys("r");
    }
    assert_string_equal(field(app, 0), "NAVIG");
}

TEST(a_pasted_row_fills_field_after_field)
{
    App *app = drive_sample("flight-control");
    drive_burst("n" PASTED("SONAR\ta2time-4M\t77\n"));
    assert_string_equal(field(app, 0), "SONAR");
    assert_string_equal(field(app, 1), "a2time-4M");
    assert_string_equal(field(app, 2), "77");
    drive_keys(ESC "n" PASTED("SONAR\tmud\t12\n34"));
    assert_shows("Kernel: \"mud\" is not one of the choices");
    assert_contains(field(app, 1), "none");
    assert_string_equal(field(app, 2), "12 34");
    drive_keys(ESC "r" PASTED("one\ttwo\r"));
    assert_string_equal(field(app, 0), "one two");
    assert_false(history_modified(&app->work.copy.history));
}

TEST(a_paste_runs_no_command)
{
    App *app = drive_sample("flight-control");
    drive_burst(PASTED("dp\t \r\177"));
    assert_shows("Pasted text is ignored here.");
    drive_burst(":" PASTED("q!\r"));
    assert_shows("> q!");
    assert_false(history_modified(&app->work.copy.history) || app->request == REQUEST_QUIT);
}

TEST(a_task_let_go_off_the_seats_stays_where_it_was)
{
    App *app = drive_sample("flight-control");
    Point source = drive_find("TRIM");
    Point seat = drive_find("BRAKES");
    for (int32_t y = 0; y < 26; y++) {
        for (int32_t x = 0; x < 82; x += 3) {
            if (rect_contains(app->layout.chart.lanes, x, y) ||
                rect_contains(app->layout.tray, x, y))
                continue;
            drive_mouse(0, source);
            drive_mouse(32, seat);
            assert_shows("Swap TRIM with BRAKES");
            drive_mouse(32, (Point){x, y});
            assert_shows("Let go here to cancel.");
            assert_true(schedule_equal(&work_shown(&app->work)->design->schedule,
                                       &work_design(&app->work)->schedule));
            drive_release((Point){x, y});
            assert_shows("The drag is cancelled");
            assert_false(history_modified(&app->work.copy.history) || app->work.hold.active);
        }
    }
    drive_keys(" ");
    drive_click(drive_find("W2"));
    assert_true(app->work.hold.active && !history_modified(&app->work.copy.history));
    drive_keys(ESC);
    drive_mouse(0, source);
    drive_mouse(32, (Point){0, 0});
    drive_release(seat);
    assert_seat("TRIM", 1, 1, 1);
}

TEST(a_window_let_go_off_the_chart_stays_as_it_was)
{
    App *app = drive_sample("flight-control");
    Point second = drive_seat((Seat){1, 0, 0, UNSLICED});
    const Point sources[] = {drive_find("W1"), {second.x - 1, second.y}};
    for (int32_t i = 0; i < COUNT_OF(sources); i++) {
        drive_drag(sources[i], (Point){second.x + 4, 0});
        drive_drag(sources[i], (Point){second.x + 4, 20});
        assert_false(history_modified(&app->work.copy.history) ||
                     app->work.preview.kind != PREVIEW_NONE);
        drive_drag(sources[i], (Point){second.x + 4, second.y});
        assert_true(history_modified(&app->work.copy.history));
        drive_keys("u");
    }
}

/* The header's figures, and the message. */
static void assert_no_saving(const App *app)
{
    const char *line = drive_screen();
    for (int32_t y = 0; y < app->canvas.height; y++, line = strchr(line, '\n') + 1)
        if (y == 1 || y == app->layout.message.y)
            assert_lacks(phrase("%.*s", (int)strcspn(line, "\n"), line).text, "▼");
}

TEST(an_unplaced_task_is_no_saving)
{
    App *app = drive_sample("flight-control");
    drive_mouse(0, drive_find("RADAR"));
    drive_mouse(32, drive_find("tray"));
    assert_shows("Unplace RADAR  ✗ it would not run");
    assert_no_saving(app);
    drive_release(drive_find("tray"));
    assert_shows("1 unplaced");
    assert_no_saving(app);
    static const char *const ways[] = {"u" REDO, "u/FUEL" ENTER DEL, "u/FUEL" ENTER "X"};
    for (int32_t i = 0; i < COUNT_OF(ways); i++) {
        drive_keys(ways[i]);
        assert_true(app->work.copy.evaluation.figures.unplaced > 0);
        assert_no_saving(app);
    }
}

TEST(pushing_a_task_into_the_tray_is_no_saving)
{
    App *app = drive_sample("flight-control");
    drive_keys("/DOORS" ENTER DEL);
    drive_keys(" ");
    assert_shows("out│");
    for (const char *at = drive_screen(); (at = strstr(at, "▼")); at++)
        assert_true(strncmp(at, "▼▲", strlen("▼▲")) == 0);
    drive_keys(ESC);
    Point radar = drive_find("RADAR");
    drive_mouse(0, (Point){app->layout.chart.lanes.x + 1, app->layout.tray.y});
    drive_mouse(32, radar);
    assert_shows("Swap DOORS with RADAR  ✗ RADAR would not run");
    assert_no_saving(app);
    drive_release(radar);
    assert_int_equal(drive_seat_of("RADAR").window, NONE);
    assert_no_saving(app);
}

TEST(a_real_saving_is_shown_while_another_task_waits)
{
    drive_sample("flight-control");
    drive_keys("/DOORS" ENTER DEL "/NAVIG" ENTER " ljjj ");
    assert_shows("▼0.022");
}

TEST(the_window_that_a_held_task_has_left_is_no_finding)
{
    drive_sample("four-rates");
    drive_select("FUEL");
    drive_keys(" " TAB);
    assert_shows("Move FUEL to A53 in W5");
    assert_hides("is empty");
}

RUN_TESTS(CASE(the_window_that_a_held_task_has_left_is_no_finding),
          CASE(no_key_with_alt_does_anything), CASE(a_pasted_row_fills_field_after_field),
          CASE(a_paste_runs_no_command), CASE(a_task_let_go_off_the_seats_stays_where_it_was),
          CASE(a_window_let_go_off_the_chart_stays_as_it_was), CASE(an_unplaced_task_is_no_saving),
          CASE(pushing_a_task_into_the_tray_is_no_saving),
          CASE(a_real_saving_is_shown_while_another_task_waits))
