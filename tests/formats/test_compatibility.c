/* Files of version 1 must open whole in every later release. Never edit those in version-1/. */
#include "base/file.h"
#include "formats/lesson_file.h"
#include "formats/platform_file.h"
#include "formats/preferences.h"
#include "formats/recovery.h"
#include "formats/theme.h"
#include "model/figures.h"
#include "support/fixtures.h"

static Phrase kept(const char *name)
{
    return fixture_source_path(phrase("tests/formats/version-1/%s.json", name).text);
}

TEST(a_schedule_opens_whole_and_saves_unchanged)
{
    Document document;
    Error error;
    require(document_load(kept("schedule").text, &document, &error), "%s", error.message);
    const Design *design = &document.design;
    const Problem *problem = design->problem;
    assert_true(problem->frame == 200 * MILLISECOND && problem->tick == 5 * MILLISECOND &&
                problem->guard == MILLISECOND && problem->ambient_c == 40);
    assert_true(design->schedule.pins[0].cluster == 1 && design->schedule.pins[0].window == 0);
    assert_true(problem_option(problem, 1, 0)->energy == 7 &&
                design->claims.status == STATUS_OPTIMAL);
    Figures figures = figures_of(problem, &design->schedule);
    assert_true(figures_feasible(&figures));
    assert_near(figures.above_idle[MODEL_SM], (40 + 50 * 0.25 + 55 * 0.25) / 200, 1e-12);
    assert_near(figures.above_idle[MODEL_LR], (40 * 1.125 + 50 * 0.375) / 200, 1e-12);
    assert_near(figures.temperature.celsius, 40 + 3 + 4 * (2 + (40 + 50 * 0.25 + 50 * 0.25) / 200),
                1e-9);

    Buffer saved = {0};
    document_print(&saved, &document, design);
    char *original = fixture_read(kept("schedule").text);
    assert_string_equal(saved.text, original);
    free(original);
    buffer_free(&saved);
    figures_free(&figures);
    document_free(&document);
}

TEST(a_platform_opens_whole)
{
    Platform platform;
    Error error;
    require(platform_load(kept("platform").text, &platform, &error), "%s", error.message);
    const Problem *chip = platform.chip;
    assert_true(chip->idle_w == 2 && chip->clusters[0].lr_slope == 1.25 &&
                problem_core_id(chip, 1, 1) == 3);
    assert_true(chip->thermal.kelvin_per_watt == 4 && chip->thermal.fitted_to_w == 7 &&
                platform.model_error_w[MODEL_LR] == 0.25);
    Option option = platform_kernel_option(&platform, platform_find_kernel(&platform, "fft"), 0, 1,
                                           40 * MILLISECOND);
    assert_true(option.time == 100 * MILLISECOND && option.slope == 0.25 &&
                option.intercept == 0.25);
    platform_free(&platform);
}

TEST(a_theme_and_a_lesson_open_whole)
{
    Theme theme;
    Lesson lesson;
    Error error;
    require(theme_load(kept("theme").text, &theme, &error) &&
                lesson_load(kept("lesson").text, &lesson, &error),
            "%s", error.message);
    assert_true(theme_style(&theme, ROLE_GOOD, 256).background == 17 &&
                theme_style(&theme, ROLE_GOOD, 8).flags == STYLE_UNDERLINE);
    assert_true(lesson.objective == OBJECTIVE_LR && lesson.allows_solvers &&
                lesson.start.problem->task_count == 2);
    const Stage *stage = &lesson.stages[0];
    assert_true(stage->solution.count == 4 && stage->trap.count == 1 &&
                stage->trap_conditions.count == 1 && stage->hints.count == 1);
    lesson_free(&lesson);
}

TEST(a_recovery_file_opens_whole)
{
    Recovered work;
    Error error;
    require(recovery_read(kept("recovery").text, &work, &error), "%s", error.message);
    assert_string_equal(work.path, "/plans/plan.json");
    assert_true(work.disk_hash == 0xA60C7D9068FC05B3U && work.snapshot_count == 1 &&
                strcmp(work.snapshots[0].name, "first") == 0);
    assert_true(work.document.design.schedule.pins[0].cluster == NONE &&
                work.snapshots[0].design.schedule.pins[0].cluster == 1);
    recovered_free(&work);
}

static void install(const char *name, const char *folder)
{
    Error error;
    char *text = fixture_read(kept(name).text);
    assert_true(file_make_folders(folder, &error));
    fixture_write(phrase("%s/%s.json", folder, name).text, text);
    free(text);
}

TEST(preferences_and_progress_open_whole)
{
    install("config", ".config/coolframe");
    install("progress", ".local/state/coolframe");
    Phrase theme = {""};
    Lesson lesson;
    Error error;
    require(preferences_theme(&theme, &error) && lesson_load("3", &lesson, &error), "%s",
            error.message);
    assert_string_equal(theme.text, "light");
    assert_int_equal(preferences_score(lesson.name), 100);
    lesson_free(&lesson);
}

RUN_TESTS(CASE(a_schedule_opens_whole_and_saves_unchanged), CASE(a_platform_opens_whole),
          CASE(a_theme_and_a_lesson_open_whole), CASE(a_recovery_file_opens_whole),
          CASE(preferences_and_progress_open_whole))
