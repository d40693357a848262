/* From "my own board" to a schedule, with times alone, and on to measuring the power. */
#include "support/driver.h"
#include "ui/views/open.h"
#include "ui/views/views.h"

#define OWN_BOARD(clusters) "nm" TAB "rover" TAB clusters
#define TASK(name, little, big) "n" name TAB TAB little TAB big ENTER

static const Problem *problem_of(const App *app)
{
    return work_design(&app->work)->problem;
}

static App *drive_from_start(const char *keys)
{
    sandbox_clear();
    App *app = drive_start();
    start_open(&app->context);
    drive_keys(keys);
    return app;
}

TEST(new_offers_a_board_of_a_name_and_clusters)
{
    App *app = drive_from_start("n");
    assert_shows("my own board");
    assert_hides("Board name");
    drive_keys("m");
    assert_hides("or its file");
    drive_keys(TAB "rover" TAB "little 3, big 2");
    drive_expect_screen("own-board-form");
    drive_keys(TAB "200" ENTER);
    const Problem *problem = problem_of(app);
    assert_string_equal(problem->platform, "rover");
    assert_true(problem->frame == 200 * MILLISECOND && isnan(problem->idle_w));
    assert_true(problem->cluster_count == 2 && problem->clusters[0].cores == 3 &&
                problem->clusters[1].cores == 2);
    drive_expect_screen("own-board-empty");
    drive_click(drive_find("add a task"));
    assert_shows("unknown: times are enough");
    assert_hides("slope, W");
    drive_keys(TAB RIGHT TAB "5" TAB "0.5" TAB "1" ENTER "e");
    assert_shows("slope, W");
    assert_near(problem_option(problem_of(app), 0, 0)->intercept, 1, 0);
    drive_keys(TAB LEFT ENTER);
    assert_true(isnan(problem_option(problem_of(app), 0, 0)->intercept));
}

TEST(clusters_are_read_as_people_type_them)
{
    static const char *const lines[] = {"Cortex A53 4, x86 2",   "4 Cortex A53; 2 x86",
                                        "4x Cortex A53 + 2xx86", "4 x Cortex A53, 2 x x86,",
                                        "Cortex A53: 4, x86=2",  " Cortex A53 x4 , x86 x 2"};
    for (int32_t i = 0; i < COUNT_OF(lines); i++) {
        const Problem *problem =
            problem_of(drive_from_start(phrase(OWN_BOARD("%s") ENTER, lines[i]).text));
        assert_string_equal(problem->clusters[0].name, "Cortex A53");
        assert_string_equal(problem->clusters[1].name, "x86");
        assert_true(problem->clusters[0].cores == 4 && problem->clusters[1].cores == 2);
    }
}

TEST(a_board_that_is_unclear_is_refused)
{
    static const struct {
        const char *keys, *error;
    } cases[] = {{OWN_BOARD(""), "Give each cluster's name"},
                 {OWN_BOARD("A53, A72"), "\"A53\" is not a name and a number"},
                 {OWN_BOARD("4 2"), "\"4 2\" is not a name"},
                 {OWN_BOARD("A53 4 A72 2"), "Put a comma"},
                 {OWN_BOARD("4 A53 2 A72"), "Put a comma"},
                 {OWN_BOARD("big 0"), "big needs at least one core"},
                 {OWN_BOARD("big 2, BIG 1"), "Two clusters are called BIG"},
                 {OWN_BOARD("a 200, b 57"), "256 cores"},
                 {"nm" TAB "IMX8-mek" TAB "a 1", "A built-in platform has this name"},
                 {"nm" TAB CLEAR TAB "a 1", "The board needs a name"}};
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        App *app = drive_from_start(cases[i].keys);
        drive_keys(ENTER);
        assert_shows(cases[i].error);
        assert_false(app->work.copy.is_open);
    }
}

TEST(times_alone_lead_to_the_shortest_frame_and_to_the_plan)
{
    App *app = drive_from_start(OWN_BOARD("little 1, big 1") ENTER);
    drive_keys(TASK("NAV", "40", "20") TASK("LOG", "30", "25") TASK("GPS", "50", "10") LEFT);
    assert_shows("s finds the shortest frame");
    drive_keys("s");
    drive_settle();
    assert_shows("seeks the");
    drive_keys("a");
    /* LOG on little, beside NAV on big, and then GPS on big. */
    assert_int_equal(app->work.copy.evaluation.figures.used, 40 * MILLISECOND);
    assert_shows("Power unknown");
    assert_shows("shortest frame (proved)");
    assert_hides("n/a");
    drive_keys("w" SAVE "rover.json" ENTER);
    drive_click(drive_find("how to find it"));
    assert_shows("coolframe calibrate --plan bench rover.json");
    assert_shows("give each task its command");
    assert_hides("lend a kernel");
}

TEST(the_measured_board_gives_the_tasks_their_power)
{
    App *app = drive_from_start(OWN_BOARD("little 1, big 1") ENTER TASK("NAV", "40", "20"));
    char *json = fixture_json(
        "{'name': 'rover', 'idlePowerW': 2, 'clusters': [{'name': 'little', 'coreIds': [0]},"
        "{'name': 'big', 'coreIds': [1]}], 'kernels': {'NAV': {"
        "'little': {'slope': 1, 'intercept': 2}, 'big': {'slope': 3, 'intercept': 4}}}}");
    fixture_write("board.json", json);
    free(json);
    drive_keys("wB" TAB "board.json" ENTER);
    assert_shows("measured for 1 task");
    assert_hides("Power unknown");
    assert_hides("ssumed");
    assert_near(problem_option(problem_of(app), 0, 1)->intercept, 4, 0);
}

TEST(the_board_keeps_its_name_through_edits_and_a_file)
{
    drive_from_start(OWN_BOARD("A53 4, A72 2") ENTER);
    drive_keys("KnDSP" ENTER ESC SAVE "rover.json" ENTER);
    App *app = drive_start();
    open_file(&app->context, "rover.json");
    assert_string_equal(problem_of(app)->platform, "rover");
    assert_true(isnan(problem_of(app)->idle_w));
    drive_keys("I");
    assert_shows("my own board");
    assert_shows("A53 4, A72 2, DSP 1");
}

TEST(a_lent_kernel_shows_as_assumed_until_the_figures_are_typed)
{
    App *app = drive_from_start("n" ENTER TASK("NAV", "40" TAB TAB, "20") "wKmatrix-4K" ENTER "s");
    drive_settle();
    drive_keys("a");
    drive_select("NAV");
    assert_shows("Assumed: SM");
    assert_shows("Assumed from matrix-4K.");
    drive_keys("t");
    assert_shows("~ is assumed from a kernel");
    assert_shows("~0.");
    drive_keys(ESC "e");
    assert_shows("assumed from matrix-4K");
    assert_shows("slope, W (assumed)");
    drive_keys(TAB TAB "41" ENTER "d");
    assert_string_equal(problem_of(app)->tasks[0].lent_kernel, "matrix-4K");
    assert_string_equal(problem_of(app)->tasks[1].lent_kernel, "matrix-4K");
    drive_keys("D");
    drive_select("NAV");
    drive_keys("e" TAB TAB TAB "0.9" ENTER);
    assert_hides("ssumed");
}

RUN_TESTS(CASE(new_offers_a_board_of_a_name_and_clusters),
          CASE(clusters_are_read_as_people_type_them), CASE(a_board_that_is_unclear_is_refused),
          CASE(times_alone_lead_to_the_shortest_frame_and_to_the_plan),
          CASE(the_measured_board_gives_the_tasks_their_power),
          CASE(the_board_keeps_its_name_through_edits_and_a_file),
          CASE(a_lent_kernel_shows_as_assumed_until_the_figures_are_typed))
