/* Importing, solving and comparing in the designer when there are periods. */
#include "support/driver.h"
#include "ui/views/open.h"

#define SOLVE_BRIEFLY "Sanneal" TAB TAB "0.3" ENTER

static const Problem *problem_of(const App *app)
{
    return work_design(&app->work)->problem;
}

TEST(the_table_of_four_rates_imports_as_its_sample)
{
    App *app = drive_sample("paper-example");
    drive_keys(
        phrase("I%s" TAB "0.1" ENTER, fixture_source_path("samples/four-rates.csv").text).text);
    assert_shows("the frame is 200 ms");
    drive_keys(ENTER);
    Document sample = fixture_sample("four-rates");
    const Problem *wanted = sample.design.problem;
    const Problem *problem = problem_of(app);
    assert_true(problem->task_count == wanted->task_count && problem->tick == wanted->tick &&
                problem->minor_count == wanted->minor_count);
    for (int32_t task = 0; task < wanted->task_count; task++) {
        assert_int_equal(problem_period(problem, task), problem_period(wanted, task));
        assert_int_equal(problem->tasks[task].max_slices, wanted->tasks[task].max_slices);
        for (int32_t k = 0; k < wanted->cluster_count; k++) {
            assert_int_equal(problem_option(problem, task, k)->time,
                             problem_option(wanted, task, k)->time);
            assert_near(problem_option(problem, task, k)->slope,
                        problem_option(wanted, task, k)->slope, 0.0005);
        }
    }
    document_free(&sample);
}

TEST(the_import_form_harmonises_and_allows_slices)
{
    fixture_write(
        "odd.csv",
        "task,kernel,A72_ms,period_ms\nA,matrix-4K,2,25\nB,matrix-4K,3,59\nC,matrix-4K,3,1000\n");
    App *app = drive_sample("paper-example");
    drive_keys("Iodd.csv" ENTER);
    assert_shows("Cannot import it like this");
    drive_keys(ESC TAB TAB "2" TAB "y" ENTER);
    assert_shows("from 59 to 50 ms");
    drive_keys(ENTER);
    assert_int_equal(problem_period(problem_of(app), 1), 50 * MILLISECOND);
    assert_int_equal(problem_of(app)->tasks[1].max_slices, 2);
}

TEST(a_table_without_periods_keeps_the_present_frame)
{
    App *app = drive_sample("flight-control");
    drive_keys(phrase("I%s", fixture_source_path("samples/flight-control.csv").text).text);
    assert_shows("or else 620");
    drive_keys(ENTER ENTER);
    assert_shows("14 to place");
    assert_int_equal(problem_of(app)->frame, 620 * MILLISECOND);
}

TEST(one_key_applies_what_would_help_and_solves_again)
{
    App *app = drive_sample("paparazzi");
    int32_t nav = problem_find_task(problem_of(app), "NAV");
    drive_select("NAV");
    drive_keys(DEL "e" UP "1" ENTER SOLVE_BRIEFLY);
    drive_settle();
    assert_shows("53.35");
    assert_shows("a do that and solve");
    drive_keys("a");
    assert_shows("Allow NAV 5 slices.");
    assert_int_equal(problem_of(app)->tasks[nav].max_slices, 5);
    drive_settle();
    drive_keys("a");
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
    drive_keys("uu");
    assert_int_equal(problem_of(app)->tasks[nav].max_slices, 1);
}

TEST(a_remedy_is_not_offered_for_a_changed_problem)
{
    App *app = drive_sample("infeasible");
    drive_keys("s");
    drive_settle();
    assert_shows("a do that and solve");
    drive_keys("d");
    assert_hides("do that");
    Duration frame = problem_of(app)->frame;
    drive_keys("a");
    assert_int_equal(problem_of(app)->frame, frame);
    drive_keys("ua");
    assert_true(problem_of(app)->frame > frame);
}

TEST(the_sample_has_room_to_improve_and_the_table_ranks_both)
{
    App *app = drive_sample("four-rates");
    drive_keys("Ngiven" ENTER SOLVE_BRIEFLY);
    drive_settle();
    drive_keys("a");
    assert_true(app->work.copy.evaluation.figures.above_idle[MODEL_SM] <
                app->work.copy.power_before[MODEL_SM] - 0.2);
    drive_keys("A");
    assert_true(drive_find("given").y > drive_find("anneal sm").y);
    assert_shows(" 0.8 ");
}

TEST(the_trade_off_stretches_every_period_with_the_minor_frame)
{
    App *app = drive_sample("four-rates");
    drive_keys("F");
    drive_await("A minor frame of 26 ms: SM");
    drive_keys(ENTER);
    const Problem *problem = problem_of(app);
    assert_true(problem->frame == 208 * MILLISECOND && problem->minor_count == 8);
    assert_int_equal(problem_period(problem, problem_find_task(problem, "NAVIG")),
                     104 * MILLISECOND);
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
}

/* FAST runs at 0 and at 60 ms, which is not evenly. */
static App *drive_foreign(void)
{
    drive_start();
    sandbox_clear();
    char *text = fixture_json(
        "{'environment': {'majorFrameLength': 100, 'scPart': 1, 'processors': [{'name': "
        "'A53', 'processingUnits': 1}]},"
        "'assignmentCharacteristics': [{'task': 'FAST', "
        "'resourceAssignments': [{'length': 10, 'slope': 1, 'intercept': 1, "
        "'processors': [{'processor': 'A53', 'processingUnits': 1}]}]}],"
        "'solution': {'feasible': true, 'windows': ["
        "{'length': 15, 'tasks': [{'task': 'FAST', 'processor': 'A53', "
        "'processingUnit': 0, 'length': 10}]}, {'length': 45},"
        "{'length': 15, 'tasks': [{'task': 'FAST', 'processor': 'A53', "
        "'processingUnit': 0, 'length': 10}]}]},"
        "'coolframe': {'version': 2, 'timing': {'FAST': {'periodMs': 50}}}}");
    fixture_write("theirs.json", text);
    free(text);
    App *app = drive_start();
    open_file(&app->context, "theirs.json");
    assert_non_null(work_design(&app->work)->foreign);
    return app;
}

TEST(the_trade_off_marks_a_foreign_timeline)
{
    App *app = drive_foreign();
    drive_keys("F");
    drive_settle();
    assert_shows(" yours, idle+0.500 W");
    assert_shows("SM power above idle, W");
    drive_keys(ENTER);
    assert_null(work_design(&app->work)->foreign);
}

static bool file_is_foreign(void)
{
    Document document;
    Error error;
    require(document_load("theirs.json", &document, &error), "%s", error.message);
    bool is_foreign = document.design.foreign != NULL;
    document_free(&document);
    return is_foreign;
}

TEST(no_edit_or_save_loses_a_foreign_timeline_unasked)
{
    static const char *const edits[] = {"d",
                                        "D",
                                        "rX" ENTER,
                                        "e" UP "2" ENTER,
                                        "E200" ENTER,
                                        "n" TAB TAB "5" ENTER,
                                        "K" ENTER TAB "2" ENTER,
                                        "Bt" ENTER,
                                        "b" ENTER,
                                        "tD",
                                        "cR",
                                        "P",
                                        "p",
                                        "i",
                                        DEL,
                                        " l "};
    App *app = drive_foreign();
    assert_contains(app->message.text, "cannot be dragged");
    assert_shows("✓ feasible");
    for (int32_t i = 0; i < COUNT_OF(edits); i++) {
        drive_keys(edits[i]);
        drive_settle();
        drive_keys(ESC ESC);
        require(work_design(&app->work)->foreign, "edit %d lost the timeline", i);
    }
    drive_keys(SAVE);
    assert_true(file_is_foreign());
}

TEST(a_proposal_is_compared_with_a_foreign_timeline)
{
    App *app = drive_foreign();
    drive_keys(SOLVE_BRIEFLY);
    drive_settle();
    assert_shows("0.100 W");
    drive_keys("a" SAVE);
    assert_shows("holds a timeline");
    assert_true(file_is_foreign() && !work_design(&app->work)->foreign);
    drive_keys(ESC "A" END);
    assert_shows("file's timeline");
    drive_keys("a");
    assert_non_null(work_design(&app->work)->foreign);
    drive_keys("u" SAVE "o");
    assert_false(file_is_foreign());
    drive_keys(SAVE);
    assert_hides("holds a timeline");
}

RUN_TESTS(CASE(the_table_of_four_rates_imports_as_its_sample),
          CASE(the_import_form_harmonises_and_allows_slices),
          CASE(a_table_without_periods_keeps_the_present_frame),
          CASE(one_key_applies_what_would_help_and_solves_again),
          CASE(a_remedy_is_not_offered_for_a_changed_problem),
          CASE(the_sample_has_room_to_improve_and_the_table_ranks_both),
          CASE(the_trade_off_stretches_every_period_with_the_minor_frame),
          CASE(the_trade_off_marks_a_foreign_timeline),
          CASE(no_edit_or_save_loses_a_foreign_timeline_unasked),
          CASE(a_proposal_is_compared_with_a_foreign_timeline))
