/* The whole-frame view, drawn on a canvas without the designer. */
#include "base/memory.h"
#include "model/ruler.h"
#include "support/fixtures.h"
#include "ui/board/timeline.h"

#include <locale.h>

enum { ROUNDS = 150 };

/* What is being looked at. */
static Design design;
static Figures figures;
static Timeline *timeline;
static TimelineScene scene;
static TimelineLayout layout;
static Canvas canvas;
static Buffer screen;

static void forget(void)
{
    design_free(&design);
    figures_free(&figures);
    timeline_release(timeline);
    timeline = NULL;
}

/* Takes over the design. */
static void look_at(Design next)
{
    require(setlocale(LC_CTYPE, "C.UTF-8"), "there is no UTF-8 locale");
    forget();
    design = next;
    figures = design_figures(&design);
    timeline = design_timeline(&design);
    scene =
        (TimelineScene){design.problem, &design.schedule, timeline,      &figures.violations,
                        MODEL_SM,       .selected = NONE, .minor = NONE, .without_colour = true};
}

static const char *draw(TimeRange range, int32_t width)
{
    ChartShape shape = {.pitch = 1, .strip_height = 1};
    Rect area = {0, 0, width, timeline_height(design.problem, shape)};
    layout = timeline_lay_out(design.problem, timeline, range, area, shape);
    canvas_reset(&canvas, area.width, area.height);
    timeline_draw(&canvas, &scene, &layout);
    screen.size = 0;
    canvas_dump(&canvas, &screen);
    return screen.text;
}

static void expect_screen(const char *name)
{
    Phrase path = fixture_source_path(phrase("tests/ui/screens/timeline-%s.txt", name).text);
    if (getenv("UPDATE_SCREENS"))
        fixture_write(path.text, screen.text);
    char *expected = fixture_read(path.text);
    require(strcmp(expected, screen.text) == 0, "the screen is not %s:\n%s", path.text,
            screen.text);
    free(expected);
}

static Role role_at(int32_t x, int32_t row)
{
    return canvas.cells[(layout.lanes.y + row) * canvas.width + x].role;
}

/* One core and a frame of 100 ms, with a cool task and a hot one. */
static Design foreign_design(void)
{
    Problem *problem = problem_new(100 * MILLISECOND);
    problem->tick = 1;
    problem_add_cluster(problem, "P", 1);
    for (int32_t task = 0; task < 2; task++) {
        problem_add_task(problem, task ? "HOT" : "COOL", NULL);
        problem->tasks[task].options[0] = (Option){1, 1, task ? 1.5 : 0.1, NAN};
        problem->tasks[task].max_slices = 10000;
    }
    Design made = design_new(problem);
    made.foreign = timeline_new();
    return made;
}

static void add_run(const Design *to, int32_t task, Duration start, Duration length)
{
    timeline_add_slot(to->foreign, (Slot){task, 0, 0, start, length, length, NONE, 0});
}

TEST(periods_are_drawn_whole_and_zoomed)
{
    look_at(fixture_periodic(14, 4, 1));
    draw((TimeRange){0}, 80);
    expect_screen("whole");
    draw((TimeRange){24 * MILLISECOND, 0.005, 0}, 80);
    expect_screen("zoomed");
    setlocale(LC_CTYPE, "C");
    for (const char *at = draw((TimeRange){0}, 80); *at; at++)
        require(*at > 0 && *at != '?', "this is not plain ASCII:\n%s", screen.text);
}

TEST(six_hundred_tasks_fit_on_one_screen)
{
    look_at(fixture_packed(600, 1));
    draw((TimeRange){0}, 80);
    expect_screen("600-tasks");
}

TEST(an_overrun_is_marked_in_its_own_minor_frame)
{
    Design late = fixture_periodic(14, 4, 1);
    Seat once = schedule_seat(&late.schedule, 1);
    Window *gap = schedule_insert_window(&late.schedule, once.window, 25 * MILLISECOND);
    gap->when_empty = cycle_of_one(late.problem, once.rhythm.phase);
    look_at(late);
    draw((TimeRange){0}, 80);
    expect_screen("overrun");
    assert_contains(screen.text, phrase("┊%d✗+", once.rhythm.phase + 1).text);
    const Slot *slot = timeline->slots;
    while (slot->task != 1)
        slot++;
    assert_true(slot->start >= (once.rhythm.phase + 1) * 25 * MILLISECOND);
    assert_int_equal(timeline_minor_of(design.problem, &design.schedule, slot), once.rhythm.phase);
}

TEST(a_crowded_cell_shows_what_mostly_fills_it)
{
    /* Of each 0.1 ms the hot task has 60%, then 20%, then 10% alone; the last quarter is free. */
    Design made = foreign_design();
    for (Duration start = 0; start < 75 * MILLISECOND; start += 100) {
        Duration hot = start < 25 * MILLISECOND ? 60 : start < 50 * MILLISECOND ? 20 : 10;
        add_run(&made, 1, start, hot);
        if (hot > 10)
            add_run(&made, 0, start + hot, 30 + (hot == 20 ? 20 : 0));
    }
    add_run(&made, 0, 75 * MILLISECOND - 10, 1);
    look_at(made);
    assert_contains(draw((TimeRange){0}, 30), "│■■■■■─────▁▁▁▁▁░░░░░┃");
    assert_int_equal(role_at(layout.lanes.x, 0), ROLE_BAR_HOT);
    assert_int_equal(role_at(layout.lanes.x + 5, 0), ROLE_BAR_COOL);

    scene.selected = 0;
    draw((TimeRange){0}, 30);
    for (int32_t x = 0; x < 20; x++)
        assert_int_equal(role_at(layout.lanes.x + x, 0) == ROLE_SELECTED, x < 10 || x == 14);
    scene.selected = NONE;
    scene.moved = (const bool[]){true, false};
    assert_contains(draw((TimeRange){0}, 30), "│**********▁▁▁▁*░░░░░┃");
}

TEST(names_stand_where_they_fit_and_faults_are_marked)
{
    Design made = foreign_design();
    add_run(&made, 0, 0, 20 * MILLISECOND);
    add_run(&made, 1, 20 * MILLISECOND, 6 * MILLISECOND);
    add_run(&made, 1, 85 * MILLISECOND, 40 * MILLISECOND);
    look_at(made);
    draw((TimeRange){0}, 60);
    assert_contains(screen.text, "│COOL 20│HOT░");
    assert_contains(screen.text, "░✗HOT 40■■■■■■■■■");
    assert_contains(screen.text, "┃▒▒▒");
    assert_int_equal(role_at(timeline_x_of(&layout, 90 * MILLISECOND), 0), ROLE_BAR_BAD);
}

TEST(a_click_finds_the_slot_that_is_drawn_there)
{
    look_at(fixture_periodic(30, 8, 2));
    int32_t checked = 0;
    for (scene.selected = 0; scene.selected < 30; scene.selected++) {
        draw((TimeRange){scene.selected * 6 * MILLISECOND, 0.02, 0}, 400);
        for (int32_t row = 0; row < layout.rows.shown; row++) {
            for (int32_t x = layout.lanes.x; x < layout.lanes.x + layout.lanes.width; x++) {
                if (role_at(x, row) != ROLE_SELECTED)
                    continue;
                TimelineHit hit =
                    timeline_hit(design.problem, timeline, &layout, x, layout.lanes.y + row);
                const Slot *slot = &timeline->slots[hit.slot];
                assert_true(hit.on_slot);
                assert_int_equal(slot->task, scene.selected);
                assert_true(hit.cluster == slot->cluster && hit.core == slot->core);
                assert_int_equal(hit.minor, slot->start / (25 * MILLISECOND));
                checked++;
            }
        }
    }
    assert_true(checked > 100);
    draw((TimeRange){0}, 80);
    TimelineHit corner = timeline_hit(design.problem, timeline, &layout, 500, -5);
    assert_true(corner.minor == 7 && corner.row == 0 && corner.slot != NONE && !corner.on_slot);
}

TEST(zooming_keeps_the_time_under_the_pointer)
{
    look_at(fixture_periodic(30, 8, 2));
    draw((TimeRange){0}, 80);
    Duration time = timeline_hit(design.problem, timeline, &layout, 50, 3).time;
    for (int32_t step = 0; step < 12; step++) {
        draw(timeline_zoomed(&layout, 1.25, 50), 80);
        assert_in_range(timeline_x_of(&layout, time), 50, 51);
    }
    assert_near(layout.range.scale / layout.fitting_scale, pow(1.25, 12), 1e-6);
    int32_t x = timeline_x_of(&layout, time);
    draw(timeline_scrolled(&layout, 10, 0), 80);
    assert_int_equal(timeline_x_of(&layout, time), x - 10);
    draw(timeline_revealing(&layout, 3 * MILLISECOND, MILLISECOND, NONE), 80);
    assert_int_equal(timeline_x_of(&layout, 3 * MILLISECOND), layout.lanes.x);
    assert_contains(draw(timeline_scrolled(&layout, 100000, 0), 80), "┃");
    assert_true(timeline_zoomed(&layout, 0.001, 50).scale == 0);
}

TEST(the_ruler_has_round_numbers_that_fit_the_minor_frames)
{
    look_at(fixture_periodic(5, 4, 1));
    static const Duration cases[][2] = {{1, 1},        {3, 5},         {1500, 2500},
                                        {9000, 10000}, {11000, 25000}, {60000, 100000}};
    for (int32_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(ruler_step(design.problem, (double)cases[i][0]), cases[i][1]);
}

TEST(the_mean_of_the_power_over_time_is_the_power)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        Design made = fixture_periodic(40, 8, seed);
        /* In longer minor frames the same windows are sure to fit. */
        made.problem->frame *= 4;
        for (int32_t task = 0; task < 40; task++)
            made.problem->tasks[task].period *= 4;
        fixture_settle(made.problem);
        look_at(made);
        require(figures_feasible(&figures), "seed %d is infeasible", (int)seed);
        for (PowerModel model = 0; model < MODEL_COUNT; model++) {
            Intervals parts = {37 / (double)design.problem->frame, 0, 37};
            double *watts = power_profile(design.problem, timeline, model, parts, NULL);
            double sum = 0;
            for (int32_t i = 0; i < parts.count; i++)
                sum += watts[i];
            assert_near(sum / parts.count, figures.above_idle[model], 1e-9);
            free(watts);
        }
    }
}

TEST(the_peak_is_the_highest_power_of_any_microsecond)
{
    for (uint64_t seed = 0; seed < 3; seed++) {
        look_at(fixture_periodic(20, 4, seed));
        int32_t steps = (int32_t)design.problem->frame;
        for (PowerModel model = 0; model < MODEL_COUNT; model++) {
            double *watts =
                power_profile(design.problem, timeline, model, (Intervals){1, 0, steps}, NULL);
            double highest = 0;
            for (int32_t i = 0; i < steps; i++)
                highest = fmax(highest, watts[i]);
            free(watts);
            double peak;
            free(power_profile(design.problem, timeline, model, (Intervals){3.0 / steps, 0, 3},
                               &peak));
            assert_near(peak, highest, 1e-9);
        }
    }
}

TEST(any_schedule_stays_inside_any_area)
{
    Random random = {7};
    for (int32_t round = 0; round < ROUNDS; round++) {
        Design made = fixture_random_periodic(&random, 9);
        for (int32_t i = 0; i < 12; i++)
            fixture_random_drop(&random, &made);
        look_at(made);
        Rect area = {2, 2, random_below(&random, 50), random_below(&random, 14)};
        TimeRange range = {random_below(&random, 400000), random_below(&random, 30) / 5000.0,
                           random_below(&random, 5)};
        ChartShape shape = {.pitch = random_between(&random, 1, 5), .has_line_rows = round % 2};
        shape.strip_height = random_below(&random, 3);
        layout = timeline_lay_out(design.problem, timeline, range, area, shape);
        canvas_reset(&canvas, 56, 20);
        timeline_draw(&canvas, &scene, &layout);
        for (int32_t i = 0; i < 56 * 20; i++)
            require(canvas.cells[i].character == ' ' || rect_contains(area, i % 56, i / 56),
                    "round %d draws outside its area", round);
        TimelineHit hit = timeline_hit(design.problem, timeline, &layout, round % 56, round % 20);
        assert_in_range(hit.core, 0, design.problem->clusters[hit.cluster].cores - 1);
    }
}

RUN_TESTS(CASE(periods_are_drawn_whole_and_zoomed), CASE(six_hundred_tasks_fit_on_one_screen),
          CASE(an_overrun_is_marked_in_its_own_minor_frame),
          CASE(a_crowded_cell_shows_what_mostly_fills_it),
          CASE(names_stand_where_they_fit_and_faults_are_marked),
          CASE(a_click_finds_the_slot_that_is_drawn_there),
          CASE(zooming_keeps_the_time_under_the_pointer),
          CASE(the_ruler_has_round_numbers_that_fit_the_minor_frames),
          CASE(the_mean_of_the_power_over_time_is_the_power),
          CASE(the_peak_is_the_highest_power_of_any_microsecond),
          CASE(any_schedule_stays_inside_any_area))
