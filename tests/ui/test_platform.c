/* A problem names a platform only while its chip is that board, and kernels say what they lack. */
#include "support/driver.h"
#include "ui/views/open.h"
#include "ui/views/views.h"

#include <stdio.h>

#define MEK "NXP i.MX8QM MEK"
#define RENAME_BOTH "K" ENTER "A55" ENTER DOWN ENTER "A76" ENTER ESC

static App *drive_new_problem(void)
{
    sandbox_clear();
    App *app = drive_start();
    start_open(&app->context);
    drive_keys("n" ENTER);
    assert_shows(MEK);
    return app;
}

/* Its kernel `half` has no speed on `big`, and `lone` was not measured there. */
static App *drive_own_board(void)
{
    App *app = drive_new_problem();
    char *json = fixture_json(
        "{'name': 'ours', 'title': 'Our board', 'idlePowerW': 2, 'clusters': ["
        "{'name': 'little', 'coreIds': [0, 1]}, {'name': 'big', 'coreIds': [2]}], 'kernels': {"
        "'half': {'little': {'slope': 1, 'intercept': 2, 'iterationsPerS': 5},"
        "         'big': {'slope': 3, 'intercept': 4}},"
        "'lone': {'little': {'slope': 1, 'intercept': 2, 'iterationsPerS': 5}}}}");
    fixture_write("ours.json", json);
    free(json);
    drive_keys("B" TAB "ours.json" ENTER);
    assert_shows("Our board");
    return app;
}

/* The caller frees the file's text. */
static char *save_and_reopen(App *app)
{
    drive_keys(SAVE "saved.json" ENTER);
    open_file(&app->context, "saved.json");
    return fixture_read("saved.json");
}

/* In the header and in the SVG. NULL stands for no platform. */
static void assert_titled(const char *title)
{
    assert_shows(title ? title : "no platform");
    remove("chart.svg");
    drive_keys("Os" TAB "chart.svg" ENTER);
    char *svg = fixture_read("chart.svg");
    assert_contains(svg, title ? title : "unknown platform");
    free(svg);
}

TEST(a_renamed_or_added_cluster_ends_the_platform)
{
    static const char *const edits[] = {RENAME_BOTH, "K" ENTER "A55" ENTER ESC, "KnDSP" ENTER ESC};
    for (int32_t i = 0; i < COUNT_OF(edits); i++) {
        App *app = drive_new_problem();
        drive_keys(edits[i]);
        assert_titled(NULL);
        assert_true(isnan(work_design(&app->work)->problem->thermal.kelvin_per_watt));
        char *saved = save_and_reopen(app);
        assert_lacks(saved, "imx8");
        assert_lacks(saved, "thermal");
        assert_null(work_design(&app->work)->problem->platform);
        assert_near(work_design(&app->work)->problem->idle_w, 5.49, 0);
        free(saved);
    }
}

TEST(leaving_is_announced_and_can_be_taken_back)
{
    App *app = drive_new_problem();
    drive_keys("K" ENTER "A55" ENTER);
    assert_shows("The chip is no longer imx8-mek");
    assert_shows("with E.");
    drive_keys("u" ESC);
    assert_titled(MEK);
    assert_true(work_design(&app->work)->problem->platform_stated);
    drive_keys("K" ENTER "A55" ENTER ENTER "A53" ENTER);
    assert_shows(MEK " (assumed)");
}

TEST(a_part_of_the_board_keeps_its_name)
{
    App *app = drive_new_problem();
    drive_keys("K" ENTER TAB "2" TAB CLEAR ENTER ESC);
    assert_titled(MEK);
    drive_keys("K" ENTER TAB "4" ENTER END "D" ESC);
    free(save_and_reopen(app));
    assert_int_equal(problem_core_count(work_design(&app->work)->problem), 4);
    assert_titled(MEK);
    assert_true(work_design(&app->work)->problem->platform_stated);
}

TEST(more_cores_than_the_board_has_only_borrow_its_coefficients)
{
    App *app = drive_new_problem();
    drive_keys("K" ENTER TAB "8" TAB CLEAR ENTER ESC);
    assert_titled("custom chip");
    char *saved = save_and_reopen(app);
    assert_lacks(saved, "imx8");
    assert_titled("custom chip");
    assert_string_equal(figures_assumption(work_design(&app->work)->problem).text,
                        "Platform imx8-mek is assumed for: thermal line");
    free(saved);
}

TEST(a_file_does_not_name_a_platform_that_lacks_its_clusters)
{
    Document document = fixture_document(
        "{'environment': {'majorFrameLength': 9, 'processors': [{'name': 'A55', "
        "'processingUnits': 4}]}, 'coolframe': {'platform': 'imx8-mek', 'thermal': "
        "{'kelvinPerWatt': 3, 'offsetK': 1}}}");
    const Problem *problem = document.design.problem;
    assert_true(!problem->platform && !problem->platform_title && isnan(problem->idle_w));
    assert_near(problem->thermal.kelvin_per_watt, 3, 0);
    document_free(&document);
}

TEST(a_thermal_line_of_the_users_own_stays)
{
    Document document = fixture_sample("flight-control");
    Design design = design_copy(&document.design);
    document_free(&document);
    design.problem->thermal.kelvin_per_watt = 3;
    design.problem->thermal_stated = true;
    App *app = drive_design(design);
    drive_keys(RENAME_BOTH);
    assert_null(work_design(&app->work)->problem->platform);
    assert_near(work_design(&app->work)->problem->thermal.kelvin_per_watt, 3, 0);
}

TEST(an_own_platform_is_left_too_whether_or_not_it_is_loaded)
{
    App *app = drive_own_board();
    drive_keys("K" ENTER "tiny" ENTER ESC);
    assert_titled(NULL);
    drive_keys("u");
    free(save_and_reopen(app));
    app = drive_start();
    open_file(&app->context, "saved.json");
    drive_keys("n" TAB);
    assert_shows("the platform's file is not");
    drive_keys(ESC "K" ENTER TAB "1" TAB CLEAR ENTER);
    assert_string_equal(work_design(&app->work)->problem->platform, "ours");
    drive_keys(ENTER "tiny" ENTER ESC);
    assert_titled(NULL);
}

TEST(without_a_platform_the_form_says_why_it_has_no_kernels)
{
    drive_new_problem();
    drive_keys(RENAME_BOTH "n" TAB RIGHT);
    assert_shows("none: type the coefficients");
    assert_shows("There are no kernels, because these clusters belong to no");
}

TEST(a_kernel_says_what_it_cannot_fill_in)
{
    App *app = drive_own_board();
    drive_keys("n" TAB "l");
    assert_shows("This kernel was not measured on big.");
    drive_keys("h");
    assert_shows("This kernel's speed on big is unknown.");
    drive_keys(TAB TAB TAB TAB "10" ENTER);
    assert_shows("The kernel gives no time here");
    drive_keys("20" ENTER);
    const Option *options = work_design(&app->work)->problem->tasks[0].options;
    assert_true(options[0].time == 20 * MILLISECOND && options[0].slope == 1 &&
                options[1].time == 10 * MILLISECOND && options[1].intercept == 4);

    drive_new_problem();
    drive_keys("n" TAB RIGHT TAB TAB TAB TAB "1000000000" ENTER);
    assert_shows("that would pass the");
}

TEST(the_form_warns_when_one_task_makes_all_power_unknown)
{
    drive_new_problem();
    drive_keys("n" TAB);
    assert_shows("(optional)");
    assert_shows("memory-bound.");
    drive_keys(RIGHT TAB "10" ENTER "n");
    assert_shows("(or a Kernel, else all power is unknown)");
    drive_keys(TAB TAB "10" ENTER);
    assert_shows("The schedule's power is unknown until you edit task-2 and choose a Kernel.");
}

RUN_TESTS(CASE(the_form_warns_when_one_task_makes_all_power_unknown),
          CASE(a_renamed_or_added_cluster_ends_the_platform),
          CASE(leaving_is_announced_and_can_be_taken_back),
          CASE(a_part_of_the_board_keeps_its_name),
          CASE(more_cores_than_the_board_has_only_borrow_its_coefficients),
          CASE(a_file_does_not_name_a_platform_that_lacks_its_clusters),
          CASE(a_thermal_line_of_the_users_own_stays),
          CASE(an_own_platform_is_left_too_whether_or_not_it_is_loaded),
          CASE(without_a_platform_the_form_says_why_it_has_no_kernels),
          CASE(a_kernel_says_what_it_cannot_fill_in))
