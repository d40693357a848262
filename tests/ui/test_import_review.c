/* The import shows how it understood a table, and takes corrections, before it replaces the work.
 */
#include "support/driver.h"
#include "ui/views/views.h"

#include <stdio.h>

#define TEAM_TABLE                                                                                 \
    "Partition,A53 WCET (us),A72 WCET (us),Rate (Hz),Owner\n"                                      \
    "NAV,2000,1000,50,avionics\nLOG,8000,5000,10,ground\nTotal,10000,6000,,\n"
#define PLAIN_TABLE "task,A53,Zorp\nNAV,200,40\nLOG,300,80\n"

static const Problem *problem_of(const App *app)
{
    return work_design(&app->work)->problem;
}

static App *drive_review(const char *table)
{
    sandbox_clear();
    fixture_write("team.csv", table);
    App *app = drive_sample("paper-example");
    drive_keys("Iteam.csv" ENTER);
    return app;
}

TEST(columns_rows_and_notes_are_shown_before_anything_changes)
{
    App *app = drive_review(TEAM_TABLE);
    drive_expect_screen("import-review");
    assert_shows("NAV takes 2 ms on A53, 1 ms on A72");
    assert_shows("Total");
    drive_keys(ESC);
    assert_shows("Import a table");
    assert_string_equal(app->work.copy.name.text, "paper-example");
    assert_null(app->work.named_platform.platform.chip);
    drive_keys(ENTER ENTER);
    assert_null(view_stack_top(&app->views));
    assert_true(problem_of(app)->task_count == 2 && problem_of(app)->frame == 100 * MILLISECOND);
    assert_true(work_is_unsaved(&app->work));
}

TEST(keys_correct_a_meaning_and_a_unit)
{
    App *app = drive_review(PLAIN_TABLE);
    assert_shows("NAV takes 200 ms on A53");
    drive_keys(DOWN "u");
    assert_shows("NAV takes 0.2 ms on A53");
    drive_keys("r");
    assert_shows("NAV takes 200 ms on A53");
    drive_keys("u" DOWN RIGHT);
    assert_shows("*task ▸");
    drive_keys(LEFT);
    assert_shows("*ignored ▸");
    drive_keys(" period" ENTER);
    assert_shows("period ▸");
    drive_keys("uuuu");
    assert_shows("every 40 ms");
    drive_keys(ENTER);
    assert_int_equal(problem_option(problem_of(app), 1, 0)->time, 300);
    assert_int_equal(problem_of(app)->frame, 80 * MILLISECOND);
}

TEST(corrections_outlast_a_change_to_the_form_but_not_to_their_column)
{
    drive_review(PLAIN_TABLE);
    drive_keys(DOWN "uKmatrix-4K" ENTER ESC UP "900" ENTER);
    assert_shows("frame of 900 ms. NAV takes 0.2 ms");
    assert_shows("matrix-4K");
    fixture_write("team.csv", "task,A72\nNAV,200\n");
    drive_keys(ESC ENTER);
    assert_shows("NAV takes 200 ms on A72");
}

TEST(the_mouse_does_the_same)
{
    App *app = drive_review(PLAIN_TABLE);
    drive_click(drive_find("ignored ▸"));
    drive_click(drive_find("time on A72"));
    assert_shows("200 ms on A53, 40 ms on A72");
    drive_click(drive_find("ms ▸"));
    assert_shows("0.2 ms on A53");
    drive_click(drive_find("Enter import"));
    assert_int_equal(problem_option(problem_of(app), 0, 0)->time, 200);
}

TEST(a_table_that_is_refused_is_shown_and_can_be_mended)
{
    App *app = drive_review("task,A53_ms,Offset (ms)\nNAV,20,5\nLOG,30,0\nTotal,50,\n");
    assert_shows("left out row 4");
    drive_expect_screen("import-refused");
    drive_keys(ENTER);
    assert_string_equal(app->work.copy.name.text, "paper-example");
    drive_keys(" ignored" ENTER ENTER);
    assert_int_equal(problem_of(app)->task_count, 2);

    app = drive_review("Wer,Wie lang\nNAV,20\nLOG,30\n");
    assert_shows("Cannot import it like this");
    drive_keys(HOME " task" ENTER DOWN " time on A72" ENTER ENTER);
    assert_int_equal(problem_option(problem_of(app), 1, 1)->time, 30 * MILLISECOND);
}

TEST(a_kernel_is_lent_to_the_tasks_without_coefficients)
{
    App *app = drive_review(TEAM_TABLE);
    assert_hides("--");
    drive_keys("Kmatrix-4K" ENTER);
    assert_shows("matrix-4K");
    drive_keys(ENTER);
    assert_string_equal(problem_of(app)->tasks[1].lent_kernel, "matrix-4K");
    assert_shows("Assumed: SM");

    drive_review(TEAM_TABLE);
    drive_keys("Kmatrix-4K" ENTER "K" HOME ENTER ENTER);
    assert_shows("Power unknown");
}

TEST(a_table_that_is_opened_goes_onto_a_board_of_ones_own)
{
    sandbox_clear();
    fixture_write("team.tsv", "task\tlittle (ms)\tbig (ms)\nNAV\t40\t20\nLOG\t30\t25\n");
    App *app = drive_start();
    start_open(&app->context);
    drive_keys("oteam" ENTER "m" TAB "rover" TAB "little 1, big 1" ENTER);
    assert_shows("Import team.tsv onto rover");
    assert_shows("time on big");
    assert_hides("lend a kernel");
    drive_keys(ENTER "s");
    drive_settle();
    drive_keys("a");
    assert_int_equal(app->work.copy.evaluation.figures.used, 30 * MILLISECOND);
}

TEST(many_columns_scroll_and_long_notes_can_be_read_in_full)
{
    Buffer table = {0};
    buffer_add(&table, "task,A53_ms");
    for (int32_t i = 1; i <= 60; i++)
        buffer_format(&table, ",a remark of reviewer %d", i);
    buffer_add(&table, "\nNAV,20");
    for (int32_t i = 1; i <= 60; i++)
        buffer_add(&table, ",fine");
    drive_review(table.text);
    buffer_free(&table);
    assert_hides("reviewer 60");
    drive_click(drive_find("read all the notes"));
    assert_shows("Notes on the import");
    drive_keys(ESC END);
    assert_shows("a remark of reviewer 60");
    for (int32_t width = 30; width < 80; width += 7) {
        drive_resize(width, 10);
        assert_shows("Enter import");
    }
}

TEST(a_file_that_is_missing_or_goes_away_leaves_the_work)
{
    App *app = drive_review(PLAIN_TABLE);
    remove("team.csv");
    drive_keys(END "r u" ENTER);
    assert_shows("Cannot import it like this");
    drive_keys(ESC ENTER);
    assert_shows("Import a table");
    assert_shows("team.csv: ");
    assert_string_equal(app->work.copy.name.text, "paper-example");
}

RUN_TESTS(CASE(columns_rows_and_notes_are_shown_before_anything_changes),
          CASE(keys_correct_a_meaning_and_a_unit),
          CASE(corrections_outlast_a_change_to_the_form_but_not_to_their_column),
          CASE(the_mouse_does_the_same), CASE(a_table_that_is_refused_is_shown_and_can_be_mended),
          CASE(a_kernel_is_lent_to_the_tasks_without_coefficients),
          CASE(a_table_that_is_opened_goes_onto_a_board_of_ones_own),
          CASE(many_columns_scroll_and_long_notes_can_be_read_in_full),
          CASE(a_file_that_is_missing_or_goes_away_leaves_the_work))
