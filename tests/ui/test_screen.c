/* How the board spends the screen, and the hints at its bottom. */
#include "support/driver.h"

static const Point sizes[] = {{80, 24}, {100, 30}, {120, 36}, {200, 50}};

static const Cell *cell_at(const App *app, int32_t x, int32_t y)
{
    drive_screen();
    return &app->canvas.cells[y * app->canvas.width + x];
}

/* Valid until the next call. */
static const char *row_text(const App *app, int32_t y)
{
    static Buffer row;
    row.size = 0;
    for (int32_t x = 0; x < app->canvas.width; x++)
        cell_dump(cell_at(app, x, y), &row);
    return row.text;
}

static const char *hints(const App *app)
{
    drive_screen();
    return row_text(app, app->canvas.height - 1);
}

static const BoardLayout *layout_at(const App *app, int32_t width, int32_t height)
{
    drive_resize(width, height);
    drive_screen();
    return &app->layout;
}

TEST(bars_grow_taller_before_the_panels_do)
{
    const int32_t bar_heights[COUNT_OF(sizes)] = {1, 2, 2, 4};
    App *app = drive_sample("flight-control");
    for (int32_t i = 0; i < COUNT_OF(sizes); i++) {
        const BoardLayout *layout = layout_at(app, sizes[i].x, sizes[i].y);
        assert_int_equal(layout->chart.rows.shown, 6);
        assert_in_range(layout->dock.height, 8, 10);
        Point bar = drive_find("WXMAP");
        int32_t height = 0;
        while (height < layout->chart.rows.pitch &&
               cell_at(app, bar.x, bar.y + height)->role == ROLE_BAR_HOT)
            height++;
        assert_int_equal(height, bar_heights[i]);
    }
    app = drive_sample("four-rates");
    assert_int_equal(layout_at(app, 120, 36)->chart.rows.bar_height, 2);
    drive_keys("0");
    assert_int_equal(layout_at(app, 120, 36)->overview.rows.bar_height, 2);
    assert_int_equal(app->layout.overview.rows.shown, 6);
}

TEST(an_empty_panel_takes_no_room)
{
    App *app = drive_sample("flight-control");
    assert_hides("Checks");
    assert_int_equal(app->layout.inspector.width, 80);
    drive_resize(120, 36);
    assert_hides("Checks");
    assert_shows("Why W1 is warm");
    drive_keys(END);
    assert_hides("is warm");
    assert_int_equal(app->layout.inspector.width, 120);
    drive_keys(HOME DEL);
    assert_shows("─ 1 violation ─");
}

static void expect_same_chart(const App *app, const BoardLayout *before)
{
    drive_screen();
    assert_memory_equal(&app->layout.chart.lanes, &before->chart.lanes, sizeof(Rect));
    assert_memory_equal(&app->layout.tray, &before->tray, sizeof(Rect));
}

TEST(the_chart_keeps_its_size_through_selections_holds_and_drags)
{
    /* Among them are a violation, the slack, the tray, and a panel that opens during a hold. */
    static const char *const steps[] = {RIGHT, END, "jjjjjj", ("k" HOME), "kkkkk ", "ljjjj",
                                        "w",   END, "jj",     "w",        " ",      "u"};
    for (int32_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        App *app = drive_sample(i % 2 ? "four-rates" : "flight-control");
        BoardLayout before = *layout_at(app, sizes[i / 2].x, sizes[i / 2].y);
        for (int32_t step = 0; step < COUNT_OF(steps); step++) {
            drive_keys(steps[step]);
            expect_same_chart(app, &before);
        }
        drive_mouse(0, drive_seat((Seat){0, 0, 1, UNSLICED}));
        for (int32_t y = before.chart.lanes.y; y <= before.tray.y; y++) {
            drive_mouse(32, (Point){sizes[i / 2].x / 2, y});
            assert_true(app->work.hold.active);
            expect_same_chart(app, &before);
        }
    }
}

TEST(every_row_of_a_bar_can_be_dragged_and_dropped_on)
{
    for (int32_t i = 0; i < COUNT_OF(sizes); i++) {
        App *app = drive_sample("flight-control");
        int32_t low = layout_at(app, sizes[i].x, sizes[i].y)->chart.rows.bar_height - 1;
        Point from = drive_find("RADIO");
        Point to = drive_find("TERRAIN");
        drive_drag((Point){from.x, from.y + low}, (Point){to.x, to.y + low});
        assert_seat("RADIO", 1, 1, 0);
    }
}

TEST(the_figures_of_the_power_stand_beside_its_blocks)
{
    App *app = drive_sample("flight-control");
    assert_shows(" SM W   9.56 ▅▅▅▅▅▅▅▅▅▅▅▅▅ 8.87 ▄▄▄▄▄▄▄▄▄▄▄▄▄ 8.48 ▄");
    Rect strip = layout_at(app, 120, 36)->chart.strip;
    assert_int_equal(drive_find("9.56").y, strip.y);
    assert_lacks(row_text(app, strip.y), "█");
    Rect window = layout_cell(&app->layout.chart, 0, 0);
    for (int32_t x = window.x; x < window.x + window.width; x++)
        assert_int_equal(cell_at(app, x, strip.y + 1)->character, 0x2588);
    drive_keys("0");
    assert_lacks(row_text(app, layout_at(app, 120, 36)->overview.strip.y), "█");
}

/* One core, with a window of 1 ms at 12.5 W among two of 400 ms at 3 W. */
static Design design_with_spike(int32_t spike)
{
    Problem *problem = problem_new(801 * MILLISECOND);
    problem->idle_w = 2;
    problem_add_cluster(problem, "P", 1);
    for (int32_t task = 0; task < 3; task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        problem->tasks[task].options[0] = task == spike
                                              ? (Option){MILLISECOND, 10, 0.5, NAN}
                                              : (Option){400 * MILLISECOND, 0.5, 0.5, NAN};
    }
    Design design = design_new(problem);
    for (int32_t task = 0; task < 3; task++) {
        schedule_insert_window(&design.schedule, task, problem->tasks[task].options[0].time);
        window_add(&design.schedule.windows[task], (Placement){task, 0, 0, UNSLICED});
    }
    return design;
}

TEST(the_hottest_window_has_a_figure_however_narrow)
{
    for (int32_t i = 0; i < 6; i++) {
        App *app = drive_design(design_with_spike(i % 3));
        const Layout *chart = &layout_at(app, 80, i < 3 ? 14 : 24)->chart;
        assert_int_equal(chart->strip.height > 1, i >= 3);
        Rect window = layout_cell(chart, i % 3, 0);
        assert_int_equal(window.width, 2);
        assert_contains(row_text(app, chart->strip.y), " 12.5 ");
        assert_int_equal(cell_at(app, window.x, chart->strip.y)->character, '1');
        assert_int_equal(cell_at(app, window.x, chart->strip.y)->role, ROLE_STRONG);
    }
}

TEST(unknown_power_has_no_strip)
{
    Design design = design_with_spike(0);
    design.problem->tasks[1].options[0].slope = NAN;
    App *app = drive_design(design);
    const BoardLayout *layout = layout_at(app, 120, 36);
    assert_int_equal(layout->gauge.row.y, layout->chart.lanes.y + layout->chart.lanes.height);
    assert_hides("SM W");
    drive_keys("0");
    assert_int_equal(layout_at(app, 120, 36)->overview.strip.height, 0);
}

TEST(the_ruler_gives_the_edges_and_round_times)
{
    App *app = drive_sample("flight-control");
    for (int32_t i = 0; i < COUNT_OF(sizes); i++) {
        const Layout *chart = &layout_at(app, sizes[i].x, sizes[i].y)->chart;
        assert_int_equal(drive_find("│173").x, drive_find("│W2").x);
        assert_int_equal(drive_find("│353").x, drive_find("│W3").x);
        assert_int_equal(drive_find("┃620").x, chart->lanes.x + chart->frame_end);
        assert_near(drive_find("┊500").x - (chart->lanes.x - 1),
                    500 * MILLISECOND * chart->viewport.scale, 1.5);
    }
}

TEST(a_slack_that_is_drawn_short_has_round_times_of_its_own)
{
    Design design = design_with_spike(0);
    design.problem->frame = 1000000000 * MILLISECOND;
    App *app = drive_design(design);
    const Layout *chart = &layout_at(app, 120, 36)->chart;
    assert_contains(row_text(app, chart->ruler.y), "┊1000000 ");
}

TEST(a_line_parts_the_clusters)
{
    App *app = drive_sample("three-clusters");
    for (int32_t i = 0; i < 4; i++) {
        drive_keys(i == 2 ? "0" : "");
        drive_resize(120, i % 2 ? 36 : 26);
        assert_contains(row_text(app, drive_find(" middle 3").y - 1), " ────────");
        assert_contains(row_text(app, drive_find(" big 5").y - 1), " ────────");
        assert_lacks(row_text(app, drive_find(" middle 4").y - 1), "──");
    }
    /* Without a row to spare, it is an underline. */
    app = drive_sample("four-rates");
    int32_t y = drive_find("A53 3").y;
    assert_int_equal(drive_find("A72 4").y, y + 1);
    for (int32_t x = 1; x < 79; x++)
        assert_true(cell_at(app, x, y)->underlined);
    assert_false(cell_at(app, 1, y - 1)->underlined);
}

TEST(bars_of_one_heat_have_one_colour_and_a_line_between_them)
{
    App *app = drive_sample("flight-control");
    Point upper = drive_find("FUEL");
    Point lower = drive_find("AIRDATA");
    assert_int_equal(upper.y - lower.y, 1);
    assert_int_equal(cell_at(app, upper.x, upper.y)->role, cell_at(app, lower.x, lower.y)->role);
    assert_true(cell_at(app, lower.x, lower.y)->underlined);
    assert_false(cell_at(app, upper.x, upper.y)->underlined);
}

TEST(a_theme_may_still_name_shades_for_odd_rows)
{
    static const char text[] =
        "{\"version\": 1, \"roles\": {\"bar-hot\": \"1 on 2\", \"bar-hot-odd\": \"3 on 4\"}}";
    Theme theme;
    Error error;
    require(theme_parse(text, strlen(text), &theme, &error), "%s", error.message);
    assert_int_equal(theme_style(&theme, ROLE_BAR_HOT, 256).background, 2);
}

TEST(stacked_charts_have_the_same_shape)
{
    App *app = drive_sample("flight-control");
    drive_keys("Nkept" ENTER DEL "V");
    const BoardLayout *layout = layout_at(app, 200, 50);
    assert_int_equal(layout->stacked.rows.bar_height, 2);
    assert_int_equal(layout->stacked.lanes.height, layout->chart.lanes.height);
    assert_contains(row_text(app, layout->stacked.ruler.y), "┃620");
    assert_contains(row_text(app, layout->stacked.strip.y), "9.56");
}

TEST(hints_offer_to_save_while_there_is_something_to_save)
{
    static const char *const samples[] = {"flight-control", "four-rates"};
    for (int32_t i = 0; i < COUNT_OF(samples); i++) {
        App *app = drive_file(samples[i], "plan.json");
        drive_resize(200, 50);
        assert_lacks(hints(app), "save");
        drive_resize(80, 24);
        drive_keys("p");
        assert_contains(hints(app), "? help  Ctrl-S save");
        drive_keys(SAVE);
        assert_lacks(hints(app), "save");
    }
}

TEST(hints_offer_to_repair_what_is_infeasible)
{
    App *app = drive_sample("flight-control");
    assert_lacks(hints(app), "repair");
    drive_keys(" ljjjj");
    assert_lacks(hints(app), "repair");
    drive_keys(" ");
    assert_contains(hints(app), "? help  R repair  Ctrl-S save");
    drive_click(drive_find("R repair  Ctrl-S"));
    drive_settle();
    assert_contains(hints(app), "? help  a accept");
    drive_keys("a");
    assert_shows("✓ feasible");
    assert_lacks(hints(app), "repair");
}

TEST(hints_lead_to_the_changes_and_the_review_page)
{
    App *app = drive_file("flight-control", "plan.json");
    drive_resize(120, 36);
    assert_lacks(hints(app), "changes");
    assert_lacks(hints(app), "review");
    drive_keys(" ljjj " SAVE);
    drive_click(drive_find("Ctrl-P review page"));
    assert_shows(".html");
    drive_keys(ESC);
    drive_resize(80, 24);
    drive_click(drive_find("Ctrl-D changes"));
    assert_shows("W1 A53 → W2 A53");
    drive_keys(ESC "u" SAVE);
    assert_lacks(hints(app), "changes");
}

TEST(hints_offer_to_add_a_task_to_an_empty_problem)
{
    Problem *problem = problem_new(100 * MILLISECOND);
    problem_add_cluster(problem, "P", 1);
    App *app = drive_design(design_new(problem));
    assert_contains(hints(app), "? help  n add a task");
    drive_keys("nONE" TAB TAB "5" ENTER);
    assert_contains(hints(app), "Ctrl-S save");
    assert_lacks(hints(app), "? help  n add a task");
}

RUN_TESTS(CASE(bars_grow_taller_before_the_panels_do), CASE(an_empty_panel_takes_no_room),
          CASE(the_chart_keeps_its_size_through_selections_holds_and_drags),
          CASE(every_row_of_a_bar_can_be_dragged_and_dropped_on),
          CASE(the_figures_of_the_power_stand_beside_its_blocks),
          CASE(the_hottest_window_has_a_figure_however_narrow), CASE(unknown_power_has_no_strip),
          CASE(the_ruler_gives_the_edges_and_round_times),
          CASE(a_slack_that_is_drawn_short_has_round_times_of_its_own),
          CASE(a_line_parts_the_clusters),
          CASE(bars_of_one_heat_have_one_colour_and_a_line_between_them),
          CASE(a_theme_may_still_name_shades_for_odd_rows),
          CASE(stacked_charts_have_the_same_shape),
          CASE(hints_offer_to_save_while_there_is_something_to_save),
          CASE(hints_offer_to_repair_what_is_infeasible),
          CASE(hints_lead_to_the_changes_and_the_review_page),
          CASE(hints_offer_to_add_a_task_to_an_empty_problem))
