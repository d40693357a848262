#include "base/resource.h"
#include "formats/lesson_file.h"
#include "formats/preferences.h"
#include "model/puzzle.h"
#include "support/driver.h"
#include "ui/board/panels.h"
#include "ui/views/lessons.h"
#include "ui/views/views.h"

#include <ctype.h>

static App *drive_lesson(int32_t number)
{
    App *app = drive_start();
    lessons_open(&app->context);
    drive_keys(phrase("%d", number % 10).text);
    drive_settle();
    require(app->work.progress, "lesson %d did not start", number);
    return app;
}

static void play_step(App *app, Step step)
{
    if (step.kind == STEP_POLISH) {
        drive_keys("o");
        drive_settle();
        drive_keys("a");
        return;
    }
    Seat target;
    Error error;
    require(lesson_step_target(work_design(&app->work), step, &target, &error), "%s",
            error.message);
    drive_select(work_design(&app->work)->problem->tasks[step.task].name);
    if (step.kind == STEP_SLICE) {
        drive_keys("}");
        assert_true(
            seat_equal(schedule_seat(&work_design(&app->work)->schedule, step.task), target));
        return;
    }
    drive_keys(step.kind == STEP_PIN ? "C" : step.kind == STEP_UNPLACE ? DEL : " ");
    if (!app->work.hold.active)
        return;
    while (app->work.selection.minor != target.rhythm.phase)
        drive_keys(")");
    int32_t row = problem_core_row(work_design(&app->work)->problem, target.cluster, target.core);
    while (app->work.selection.row != row)
        drive_keys(app->work.selection.row < row ? DOWN : UP);
    while (app->work.selection.window != target.window)
        drive_keys(places_rank(app->work.selection.window) < places_rank(target.window) ? RIGHT
                                                                                        : LEFT);
    drive_keys(" ");
}

/* At 80×24 no text of the lesson is cut off, and the chart keeps all its rows. */
static void assert_all_is_legible(const App *app)
{
    drive_screen();
    assert_int_equal(app->layout.chart.rows.shown, app->layout.chart.rows.count);
    assert_true(panel_lesson_rows(&app->work, app->layout.dock.width) <= app->layout.dock.height);
    assert_hides("{{");
    assert_hides("{time");
}

static void play_stage(App *app, int32_t index)
{
    const LessonProgress *progress = app->work.progress;
    const Stage *stage = &progress->lesson.stages[index];
    require(progress->stage == index && !progress->finished && !progress->trapped,
            "%s: the start of part %d is not open", progress->lesson.title, index + 1);
    assert_shows(index > 0 ? "\n Next goal: " : "\n Goal: ");
    for (int32_t hint = 0; hint <= stage->hints.count; hint++) {
        assert_all_is_legible(app);
        drive_keys("H");
    }
    for (int32_t i = 0; i < stage->trap.count; i++)
        play_step(app, stage->trap.items[i]);
    require(progress->stage == index && !progress->finished, "%s: the tempting move meets goal %d",
            progress->lesson.title, index + 1);
    assert_shows("Tempting, but:");
    assert_all_is_legible(app);
    for (int32_t i = 0; i < stage->trap.count; i++)
        drive_keys("u");
    for (int32_t i = 0; i < stage->solution.count; i++)
        play_step(app, stage->solution.items[i]);
}

TEST(each_lesson_resists_its_trap_and_yields_to_its_solution)
{
    sandbox_clear();
    assert_int_equal(lesson_built_in_count(), 10);
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        App *app = drive_lesson(number);
        assert_int_equal(app->work.progress->optimum.status,
                         app->work.progress->lesson.needs_references ? STATUS_OPTIMAL
                                                                     : STATUS_UNKNOWN);
        assert_int_equal(preferences_score(app->work.progress->lesson.name), NONE);
        for (int32_t stage = 0; stage < app->work.progress->lesson.stage_count; stage++)
            play_stage(app, stage);
        assert_shows("✓ Done.");
        assert_all_is_legible(app);
        assert_int_equal(preferences_score(app->work.progress->lesson.name), 100);
    }
    drive_keys("G");
    assert_shows("✓ done");
}

TEST(show_me_finishes_each_lesson_from_wherever_the_learner_is)
{
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        App *app = drive_lesson(number);
        drive_keys("i");
        for (int32_t press = 0; press < 10 && !app->work.progress->finished; press++) {
            drive_keys("M");
            drive_settle();
        }
        assert_shows("✓ Done.");
        drive_keys("Z");
        assert_true(!app->work.progress->finished &&
                    schedule_equal(&work_design(&app->work)->schedule,
                                   &app->work.progress->lesson.start.schedule));
    }
}

TEST(the_texts_quote_the_learners_own_figures)
{
    drive_lesson(3);
    drive_expect_screen("lesson");
    drive_keys("s");
    assert_shows("The solvers are off until");
    drive_keys("E900" ENTER);
    assert_shows("You have changed the problem itself");
    drive_keys("uM");
    assert_shows("now take 260 ms where they took 390 ms");
}

static void assert_no_typed_figure(const char *text)
{
    for (const char *at = text; *at; at++) {
        bool starts_number =
            isdigit((unsigned char)*at) && (at == text || !isalnum((unsigned char)at[-1]));
        require(!starts_number || strncmp(at, "653", 3) == 0, "a typed figure in: %s", text);
    }
}

TEST(figures_in_lesson_texts_are_computed)
{
    for (int32_t number = 1; number <= lesson_built_in_count(); number++) {
        const Lesson *lesson = &drive_lesson(number)->work.progress->lesson;
        assert_no_typed_figure(lesson->why);
        for (const Stage *stage = lesson->stages; stage < lesson->stages + lesson->stage_count;
             stage++) {
            assert_no_typed_figure(stage->text);
            assert_no_typed_figure(stage->goal);
            assert_no_typed_figure(stage->trap_text);
            for (int32_t hint = 0; hint < stage->hints.count; hint++)
                assert_no_typed_figure(stage->hints.items[hint]);
        }
    }
}

TEST(lesson_six_ends_with_the_models_at_odds)
{
    App *app = drive_lesson(6);
    drive_keys("MMM");
    assert_true(app->work.progress->finished &&
                app->work.copy.evaluation.figures.above_idle[MODEL_LR] <
                    app->work.copy.power_before[MODEL_LR] &&
                app->work.copy.evaluation.figures.above_idle[MODEL_SM] >
                    app->work.copy.power_before[MODEL_SM]);
    assert_shows("0.67 W");
}

TEST(practice_repeats_from_its_seed_and_is_scored)
{
    sandbox_clear();
    App *app = drive_start();
    for (int32_t level = 1; level <= PUZZLE_LEVELS; level++) {
        for (int64_t seed = 0; seed < 6; seed++) {
            lessons_begin_practice(&app->context, level, seed);
            drive_settle();
            assert_true(figures_feasible(&app->work.copy.evaluation.figures) &&
                        app->work.progress->optimum.status == STATUS_OPTIMAL &&
                        !app->work.progress->finished);
            assert_all_is_legible(app);
        }
    }
    drive_keys("L" END UP ENTER "42" ENTER);
    drive_settle();
    drive_expect_screen("practice");
    drive_keys("b");
    drive_settle();
    drive_keys(ENTER ESC);
    int32_t score = preferences_score("practice-2");
    assert_in_range(score, 1, 99);
    assert_shows(phrase("score %d", score).text);
    drive_keys("M");
    assert_true(app->work.progress->finished);
    assert_int_equal(preferences_score("practice-2"), score);
}

static bool load_own(const char *stage, Lesson *lesson, Error *error)
{
    char *json = fixture_json(phrase("{'title': 'Ours', 'why': 'Saved {saved}.', 'problem': "
                                     "'system.json', 'stages': [{'text': 't', 'goal': 'g', %s}]}",
                                     stage)
                                  .text);
    fixture_write("system.json", resource_find("samples", "flight-control")->text);
    fixture_write("ours.json", json);
    free(json);
    return lesson_load("ours.json", lesson, error);
}

TEST(a_team_can_write_a_lesson_and_is_told_its_faults)
{
    static const char *const faults[][2] = {
        {"'conditions': ['sm is low']", "stages[0].conditions[0]: expected a condition"},
        {"'hints': ['{watts}']", "stages[0].hints[0]: unknown figure 'watts'"},
        {"'hint': []", "stages[0].hint: unknown key"},
        {"'solution': [{'swap': 'RADAR', 'with': 'SONAR'}]",
         "stages[0].solution[0].with: expected the name of a task"},
        {"'solution': [{'move': 'RADAR', 'window': 'W9', 'cluster': 'A53'}]",
         "there is no W9 at this step"},
        {"'solution': [{'polish': true}]", "polish can only end"},
        {"'solution': [{'slice': 'RADAR', 'slices': 2}]",
         "solution[0].slices: this needs \"version\": 2"},
        {"'hints': []", "stages[0].solution: is missing"},
    };
    Lesson lesson;
    Error error;
    for (int32_t i = 0; i < COUNT_OF(faults); i++) {
        assert_false(load_own(faults[i][0], &lesson, &error));
        assert_contains(error.message, "ours.json: ");
        assert_contains(error.message, faults[i][1]);
    }
    require(
        load_own(
            "'conditions': ['saved > 0.4'], 'solution': [{'swap': 'BRAKES', 'with': 'RECORDER'}]",
            &lesson, &error),
        "%s", error.message);
    lessons_begin(&drive_start()->context, lesson, 0);
    drive_keys("M");
    assert_shows("Saved 0.425 W.");
}

static bool parse_changed(const char *from, const char *to, Error *error)
{
    char *kept = fixture_read(fixture_source_path("tests/formats/version-2/lesson.json").text);
    const char *at = strstr(kept, from);
    Buffer text = {0};
    buffer_format(&text, "%.*s%s%s", (int)(at - kept), kept, to, at + strlen(from));
    Lesson lesson;
    bool parsed = lesson_parse(text.text, text.size, NULL, &lesson, error);
    lesson_free(&lesson);
    buffer_free(&text);
    free(kept);
    return parsed;
}

TEST(a_lesson_of_version_2_names_minor_frames_and_slices)
{
    static const char *const faults[][3] = {
        {"\"version\": 2", "\"version\": 3", "version 3 is newer"},
        {"\"minorFrame\": 4", "\"minorFrame\": 5", "solution[0].minorFrame: expected"},
        {"\"slices\": 2", "\"slices\": 4", "NAV cannot have 4 slices"},
        {", \"slices\": 2", "", "solution[1].slices: is missing"},
    };
    Lesson lesson;
    Error error;
    for (int32_t i = 0; i < COUNT_OF(faults); i++) {
        assert_false(parse_changed(faults[i][0], faults[i][1], &error));
        assert_contains(error.message, faults[i][2]);
    }
    require(lesson_load(fixture_source_path("tests/formats/version-2/lesson.json").text, &lesson,
                        &error),
            "%s", error.message);
    lessons_begin(&drive_start()->context, lesson, 0);
    drive_keys("M");
    assert_shows("Not yet: The number of slices of NAV is 1, and must be 2.");
    drive_keys("M");
    assert_shows("✓ Done.");
}

TEST(the_glossary_is_one_key_away_and_explains_every_rule)
{
    App *app = drive_sample("flight-control");
    static const char *const ways[] = {"g", " g", "tg", "?g", "e" F2, ":" F2, "pqg"};
    for (int32_t i = 0; i < COUNT_OF(ways); i++) {
        drive_keys(ways[i]);
        assert_shows("Glossary");
        drive_keys(ESC ESC);
    }
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        glossary_open_at(&app->context, rule_code(rule));
        assert_shows(phrase("%-21srule:", rule_code(rule)).text);
        drive_keys(ESC);
    }
}

RUN_TESTS(CASE(each_lesson_resists_its_trap_and_yields_to_its_solution),
          CASE(show_me_finishes_each_lesson_from_wherever_the_learner_is),
          CASE(the_texts_quote_the_learners_own_figures),
          CASE(figures_in_lesson_texts_are_computed), CASE(lesson_six_ends_with_the_models_at_odds),
          CASE(practice_repeats_from_its_seed_and_is_scored),
          CASE(a_team_can_write_a_lesson_and_is_told_its_faults),
          CASE(a_lesson_of_version_2_names_minor_frames_and_slices),
          CASE(the_glossary_is_one_key_away_and_explains_every_rule))
