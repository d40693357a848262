/* The texts of the lessons fit on an 80×24 screen, and stay true as the learner goes on. */
#include "formats/lesson_file.h"
#include "model/edit.h"
#include "model/puzzle.h"
#include "support/driver.h"
#include "ui/views/lessons.h"

static App *drive_lesson(int32_t number)
{
    App *app = drive_start();
    Lesson lesson;
    Error error;
    require(lesson_load(phrase("%d", number).text, &lesson, &error), "%s", error.message);
    lessons_begin(&app->context, lesson, number);
    drive_settle();
    return app;
}

static App *drive_practice(int32_t level, int64_t seed)
{
    App *app = drive_start();
    lessons_begin_practice(&app->context, level, seed);
    drive_settle();
    return app;
}

/* Without white space, so that it does not matter where lines break. The caller frees it. */
static Buffer squeezed(const char *text)
{
    Buffer out = {0};
    buffer_add(&out, "");
    while (*text) {
        const char *start = text;
        uint32_t character = text_next(&text);
        if (character != ' ' && character != '\n' && character != 0xA0)
            buffer_add_bytes(&out, start, (size_t)(text - start));
    }
    return out;
}

static void assert_whole(const char *text)
{
    Buffer wanted = squeezed(text);
    Buffer screen = squeezed(drive_screen());
    require(strstr(screen.text, wanted.text), "\"%s\" is cut off:\n%s", text, drive_screen());
    buffer_free(&wanted);
    buffer_free(&screen);
}

static void assert_says(const App *app, const char *text)
{
    Situation situation = lesson_progress_situation(app->work.progress, work_design(&app->work));
    Buffer expanded = {0};
    Error error;
    require(lesson_expand(&situation, text, &expanded, &error), "%s", error.message);
    assert_whole(expanded.text);
    buffer_free(&expanded);
}

static void assert_nothing_is_cut(const App *app)
{
    const LessonProgress *progress = app->work.progress;
    const Stage *stage = &progress->lesson.stages[progress->stage];
    assert_whole(progress->lesson.title);
    assert_whole(app->message.text);
    assert_int_equal(app->layout.chart.rows.shown, app->layout.chart.rows.count);
    if (progress->finished) {
        assert_says(app, progress->lesson.why);
        return;
    }
    assert_says(app, stage->goal);
    if (progress->has_strayed && !progress->trapped && !progress->lesson.scored)
        assert_whole(phrase("Not yet: %s", progress->missing.text).text);
    assert_says(app, progress->trapped           ? stage->trap_text
                     : progress->hints_given > 0 ? stage->hints.items[progress->hints_given - 1]
                                                 : stage->text);
}

static void read_every_hint(App *app)
{
    for (int32_t i = 0;
         i <= app->work.progress->lesson.stages[app->work.progress->stage].hints.count; i++) {
        assert_nothing_is_cut(app);
        drive_keys("H");
    }
}

static void go_to_stage(App *app, int32_t stage)
{
    drive_keys("Z");
    while (app->work.progress->stage < stage) {
        drive_keys("M");
        assert_nothing_is_cut(app);
    }
}

/* Drops the task on every core of every window, in the slack and in the tray, in each phase. */
static void try_every_drop(App *app, int32_t stage, int32_t task)
{
    Design start = lesson_stage_start(&app->work.progress->lesson, stage);
    const Problem *problem = start.problem;
    Seat from = schedule_seat(&start.schedule, task);
    for (int32_t j = NONE; j <= start.schedule.window_count; j++) {
        for (int32_t row = 0; row < problem_core_count(problem); row++) {
            for (int32_t minor = 0; minor < problem_span(problem, task); minor++) {
                go_to_stage(app, stage);
                Seat to = edit_aim(problem, task, from, selection_seat_at(problem, j, row), minor);
                work_move_task(&app->work, task, from, to, &app->message);
                app_follow_changes(app);
                assert_nothing_is_cut(app);
            }
        }
    }
    read_every_hint(app);
    design_free(&start);
}

TEST(no_text_of_a_lesson_is_cut_off_after_any_move)
{
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        App *app = drive_lesson(number);
        for (int32_t stage = 0; stage < app->work.progress->lesson.stage_count; stage++) {
            go_to_stage(app, stage);
            read_every_hint(app);
            for (int32_t task = 0; task < work_design(&app->work)->problem->task_count; task++)
                try_every_drop(app, stage, task);
        }
        while (!app->work.progress->finished) {
            drive_keys("M");
            assert_nothing_is_cut(app);
            drive_settle();
        }
        read_every_hint(app);
        drive_keys("i");
        assert_nothing_is_cut(app);
        assert_whole("which you have changed since.");
    }
}

TEST(no_text_of_practice_is_cut_off)
{
    for (int32_t level = 1; level <= PUZZLE_LEVELS; level++) {
        App *app = drive_practice(level, PUZZLE_SEED_LIMIT);
        read_every_hint(app);
        drive_keys("X");
        assert_true(app->work.progress->trapped);
        read_every_hint(app);
        drive_keys("s");
        assert_contains(app->message.text, "The solvers are off");
        assert_nothing_is_cut(app);
        drive_keys("M");
        assert_true(app->work.progress->finished);
        assert_nothing_is_cut(app);
    }
}

TEST(the_solvers_refusal_is_whole_in_every_lesson)
{
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        App *app = drive_lesson(number);
        drive_keys("s");
        assert_nothing_is_cut(app);
    }
}

TEST(the_closing_text_keeps_the_figures_that_met_the_goal)
{
    drive_lesson(3);
    drive_keys("M");
    assert_hides("changed since");
    drive_keys("u");
    assert_whole("now take 260 ms where they took 390 ms");
    assert_shows("changed since");
}

TEST(a_hint_says_when_it_is_about_another_schedule)
{
    drive_lesson(3);
    drive_keys("HHH");
    assert_hides("Hints speak of");
    drive_keys(">");
    assert_whole("Hints speak of the schedule that the worked solution (M) starts from.");
}

static void move_to(const char *task, Seat to, App *app)
{
    work_move_task(&app->work, problem_find_task(work_design(&app->work)->problem, task),
                   drive_seat_of(task), to, &app->message);
}

TEST(the_coach_says_what_is_still_missing)
{
    App *app = drive_lesson(2);
    assert_hides("Not yet");
    move_to("NAVIG", (Seat){0, 1, 0, UNSLICED}, app);
    assert_shows("Not yet: RADAR ");
    move_to("RADAR", (Seat){0, 0, 0, UNSLICED}, app);
    assert_whole("Not yet: NAVIG must be on the A53.");
    drive_keys("Z");
    assert_hides("Not yet");
    move_to("RADAR", (Seat){2, 1, 0, UNSLICED}, app);
    assert_whole("Not yet: The windows overrun the 220 ms frame by 80 ms");
}

TEST(each_kind_of_condition_is_put_in_words)
{
    static const char *const cases[][2] = {
        {"on:NAVIG:A53 = 0", "NAVIG must not be on the A53."},
        {"pinned:NAVIG:A72 = 1", "NAVIG must be pinned to the A72."},
        {"40 <= slack", "The slack is 26 ms, and must be at least 40 ms."},
        {"windows < start.windows", "The number of windows is 3, and must be below 3."},
        {"saved > 0.0001", "The saving is 0.0000 W, and must be above 0.0001 W."},
        {"slices:NAVIG = 2", "The number of slices of NAVIG is 1, and must be 2."},
        {"sm <= optimum", "The goal depends on a figure that is not known yet."},
        {"tasks = 14", ""},
    };
    Document sample = fixture_sample("flight-control");
    Lesson lesson = {.start = sample.design};
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        Phrase text = phrase("%s", cases[i][0]);
        char *condition = text.text;
        Phrase missing = lesson_still_missing(&(Situation){&lesson, &lesson.start, NAN, NAN},
                                              &(Stage){.conditions = {&condition, 1}});
        Buffer said = squeezed(missing.text);
        Buffer wanted = squeezed(cases[i][1]);
        assert_string_equal(said.text, wanted.text);
        buffer_free(&said);
        buffer_free(&wanted);
    }
    document_free(&sample);
}

TEST(practice_rates_only_a_feasible_schedule_of_its_own_problem)
{
    drive_practice(2, 42);
    assert_shows("SM 8.790 W");
    assert_whole("Reach SM 7.879 W. You are 0.911 W above it: score 0.");
    drive_keys("X");
    assert_whole("You are … above it: score ….");
    assert_whole("a schedule that breaks a rule has no score");
    drive_keys("uE9000" ENTER);
    assert_whole("Reach SM 7.879 W. You are 0.911 W above it: score 0.");
}

TEST(the_keys_that_lessons_name_do_what_is_said)
{
    drive_lesson(2);
    drive_select("RADAR");
    drive_keys(" ");
    assert_shows("✗+");
    App *app = drive_lesson(5);
    drive_keys("w");
    assert_true(app->work.explains_power);
    app = drive_lesson(6);
    drive_keys("m");
    assert_int_equal(app->work.model, MODEL_LR);
    app = drive_lesson(7);
    drive_keys("c" ENTER);
    assert_int_equal(app->work.selection.window, 2);
    drive_lesson(8);
    drive_keys("MMMs");
    drive_settle();
    drive_keys("uu");
    assert_shows("0.20 W, 0.6 K above the optimum");
}

RUN_TESTS(CASE(no_text_of_a_lesson_is_cut_off_after_any_move), CASE(no_text_of_practice_is_cut_off),
          CASE(the_solvers_refusal_is_whole_in_every_lesson),
          CASE(the_closing_text_keeps_the_figures_that_met_the_goal),
          CASE(a_hint_says_when_it_is_about_another_schedule),
          CASE(the_coach_says_what_is_still_missing), CASE(each_kind_of_condition_is_put_in_words),
          CASE(practice_rates_only_a_feasible_schedule_of_its_own_problem),
          CASE(the_keys_that_lessons_name_do_what_is_said))
