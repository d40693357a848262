/* A scheduler's configuration on its way through the designer: opened, compared and written back,
 * and never saved over. */
#include "base/file.h"
#include "base/memory.h"
#include "support/driver.h"
#include "ui/views/open.h"

#include <sys/stat.h>
#include <unistd.h>

#define WINDOW(id, start, length, cores)                                                           \
    "      <Window_Schedule WindowIdentifier='" id "' WindowStartSeconds='" start                  \
    "' WindowDurationSeconds='" length "'/>\n"                                                     \
    "      <WindowConfiguration WindowIdentifier='" id "' Cores='" cores "'/>\n"
#define PARTITION(id, name, period, duration, windows)                                             \
    "    <Partition_Schedule PartitionIdentifier='" id "' PartitionName='" name                    \
    "' PeriodSeconds='" period "' PeriodDurationSeconds='" duration "'>\n" windows                 \
    "    </Partition_Schedule>\n"
#define MODE(id, name, frame, partitions)                                                          \
    "  <Module_Schedule ScheduleIdentifier='" id "' ScheduleName='" name                           \
    "' MajorFrameSeconds='" frame "'>\n" partitions "  </Module_Schedule>\n"
#define MODULE(modes)                                                                              \
    "<ARINC_653_Module>\n  <!-- our remark -->\n"                                                  \
    "  <Partition PartitionIdentifier='1' PartitionName='NAV' Criticality='LEVEL_B'/>\n"           \
    "  <Partition PartitionIdentifier='2' PartitionName='LOG' Criticality='LEVEL_D'/>\n" modes     \
    "</ARINC_653_Module>\n"

/* clang-format off */
#define TAXI MODE("1", "taxi", "0.1", \
    PARTITION("1", "NAV", "0.1", "0.01", WINDOW("1", "0", "0.01", "4")) \
    PARTITION("2", "LOG", "0.1", "0.01", WINDOW("2", "0.01", "0.01", "4")))
static const char two_modes[] = MODULE(TAXI MODE("2", "cruise", "0.2",
    PARTITION("1", "NAV", "0.2", "0.01", WINDOW("1", "0", "0.01", "4"))
    PARTITION("2", "LOG", "0.2", "0.01", WINDOW("2", "0.01", "0.01", "4"))));
/* NAV's runs are unevenly spaced. */
static const char uneven[] = MODULE(MODE("1", "taxi", "0.1",
    PARTITION("1", "NAV", "0.05", "0.01", WINDOW("1", "0", "0.01", "4") WINDOW("2", "0.07", "0.01", "4"))
    PARTITION("2", "LOG", "0.1", "0.01", WINDOW("3", "0.02", "0.01", "4"))));
static const char on_two_cores[] = MODULE(MODE("1", "taxi", "0.1",
    PARTITION("1", "NAV", "0.1", "0.01", WINDOW("1", "0", "0.01", "4;5"))
    PARTITION("2", "LOG", "0.1", "0.01", WINDOW("2", "0.02", "0.01", "4"))));
/* clang-format on */

static void close_views(App *app)
{
    while (view_stack_top(&app->views))
        drive_keys(ESC);
}

static App *open_bare(const char *text)
{
    App *app = drive_start();
    sandbox_clear();
    fixture_write("module.xml", text);
    fixture_write("tasks.csv", "task,kernel\nNAV,matrix-4K\nLOG,membench-4M-RW-S\n");
    drive_keys(":e module.xml" ENTER);
    return app;
}

static App *open_with_table(const char *text)
{
    App *app = open_bare(text);
    close_views(app);
    drive_keys("Bimx8-mek" TAB TAB "tasks.csv" ENTER);
    assert_hides("Platform and table");
    close_views(app);
    return app;
}

static void solve(void)
{
    drive_keys("s");
    drive_settle();
}

static bool holds(const char *path, const char *text)
{
    char *content = fixture_read(path);
    bool is_same = strcmp(content, text) == 0;
    free(content);
    return is_same;
}

static void assert_has_part(const char *path, const char *part)
{
    char *content = fixture_read(path);
    assert_contains(content, part);
    free(content);
}

TEST(the_modes_are_offered_and_then_the_notes)
{
    App *app = open_bare(two_modes);
    drive_expect_screen("configuration-modes");
    drive_keys(DOWN ENTER);
    assert_int_equal(work_design(&app->work)->problem->frame, 200 * MILLISECOND);
    assert_shows("Notes on module.xml");
    assert_shows("B chooses a platform and a table");
    assert_hides("--schedule");
    drive_keys(ENTER "!");
    assert_shows("Notes on module.xml");
}

TEST(a_lent_kernel_is_kept_when_the_file_is_read_again)
{
    App *app = open_bare(two_modes);
    close_views(app);
    drive_keys("Bimx8-mek" ENTER);
    close_views(app);
    drive_keys("wKmatrix-4K" ENTER ":e!" ENTER);
    close_views(app);
    assert_string_equal(work_design(&app->work)->problem->tasks[0].lent_kernel, "matrix-4K");
    assert_false(work_is_unsaved(&app->work));
    assert_shows("matrix-4K");
}

TEST(the_browser_lists_configurations)
{
    close_views(open_bare(uneven));
    fixture_write("demos.yaml", "");
    drive_keys("\017");
    assert_shows("demos.yaml");
    assert_shows("module.xml");
}

TEST(another_mode_keeps_the_platform_and_the_table_and_guards_the_work)
{
    App *app = open_with_table(two_modes);
    drive_keys("pJ" DOWN ENTER);
    assert_shows("has changes that are not saved");
    drive_keys("d");
    const Problem *problem = work_design(&app->work)->problem;
    assert_int_equal(problem->frame, 200 * MILLISECOND);
    assert_string_equal(problem->platform, "imx8-mek");
    assert_true(problem_option(problem, 0, 0)->time > 0 &&
                problem_option(problem, 0, 1)->slope > 0);
    close_views(app);
    drive_keys(":e" ENTER);
    assert_int_equal(work_design(&app->work)->problem->frame, 200 * MILLISECOND);
    assert_int_equal(work_objective(&app->work), OBJECTIVE_SM);
}

TEST(a_table_that_is_missing_leaves_the_form_and_the_work)
{
    App *app = open_bare(uneven);
    close_views(app);
    drive_keys("B" TAB TAB "none.csv" ENTER);
    assert_shows("Platform and table");
    assert_shows("none.csv: ");
    assert_true(work_design(&app->work)->foreign && app->work.copy.source.path);
}

TEST(a_timeline_is_ranked_beside_the_proposal_before_and_after_accepting)
{
    App *app = open_with_table(uneven);
    assert_hides("best moves");
    solve();
    assert_shows("saves");
    drive_keys("A");
    assert_true(drive_find("proposal  ").y < drive_find("file's timeline").y);
    drive_keys(HOME "a");
    assert_true(!work_design(&app->work)->foreign);
    drive_keys("A");
    assert_true(drive_find("(working)").y < drive_find("file's timeline").y);
}

TEST(a_task_that_keeps_its_runs_has_not_moved_from_a_timeline)
{
    App *app = open_with_table(uneven);
    solve();
    drive_resize(160, 45);
    assert_shows("The proof");
    drive_resize(80, 24);
    drive_keys("a");
    Design accepted = design_copy(work_design(&app->work));
    Design as_timeline = design_new(problem_copy(accepted.problem));
    as_timeline.foreign = design_timeline(&accepted);
    alternatives_add(&drive_design(as_timeline)->work.alternatives, ALTERNATIVE_FILE, "same",
                     accepted);
    drive_keys("f");
    assert_shows("the 0 tasks that it moves");
}

TEST(a_partition_on_several_cores_is_named_when_solving)
{
    App *app = open_with_table(on_two_cores);
    assert_shows("can only be reviewed");
    drive_keys("s");
    assert_shows("Cannot solve");
    assert_contains(app->message.text, "NAV");
    assert_true(!app->work.proposal.active);
}

TEST(a_configuration_to_compare_is_read_like_the_work)
{
    App *app = open_with_table(two_modes);
    drive_keys("J" DOWN ENTER);
    close_views(app);
    fixture_write("other.xml", two_modes);
    drive_keys("A+other.xml" ENTER);
    close_views(app);
    drive_keys("A");
    assert_shows("other (working)");
}

TEST(the_schedule_is_written_back_into_its_mode)
{
    App *app = open_with_table(two_modes);
    drive_keys("J" DOWN ENTER);
    close_views(app);
    solve();
    drive_keys("aO");
    assert_shows("write back");
    drive_keys(ENTER);
    assert_shows("Updated");
    assert_true(!holds("module.xml", two_modes) && !work_is_unsaved(&app->work));
    assert_has_part("module.xml", TAXI);
    assert_has_part("module.xml", "<!-- our remark -->");
    close_views(app);
    drive_keys("pO" ENTER);
    assert_shows("Updated");
    assert_true(work_is_unsaved(&app->work));
}

TEST(writing_back_asks_about_a_changed_file_another_file_and_another_mode)
{
    App *app = open_with_table(two_modes);
    solve();
    drive_keys("aO" TAB TAB "2" ENTER);
    assert_shows("may not be the mode that you opened");
    fixture_write("module.xml", MODULE(TAXI));
    fixture_write("other.xml", two_modes);
    close_views(app);
    drive_keys("O" ENTER);
    assert_shows("has changed on disk");
    close_views(app);
    drive_keys("O" TAB "other.xml" ENTER);
    assert_shows("is not the file that you opened");
    assert_true(holds("other.xml", two_modes));
    drive_keys(ENTER);
    assert_true(!holds("other.xml", two_modes));
    close_views(app);
    drive_keys("O" TAB TAB TAB "new.xml" ENTER);
    assert_has_part("new.xml", "<!-- our remark -->");
    close_views(app);
    drive_keys("Ocsv" TAB "module.xml" ENTER ENTER);
    assert_true(holds("module.xml", MODULE(TAXI)));
}

TEST(the_task_table_shows_criticality_and_edits_keep_it)
{
    App *app = open_with_table(two_modes);
    drive_select("NAV");
    drive_keys("eGPS" ENTER "dt");
    drive_expect_screen("configuration-tasks");
    assert_string_equal(work_design(&app->work)->problem->tasks[0].criticality, "LEVEL_B");
    assert_string_equal(work_design(&app->work)->problem->tasks[2].criticality, "LEVEL_B");
    drive_sample("flight-control");
    drive_keys("t");
    assert_hides("DAL");
}

TEST(no_way_of_saving_replaces_a_configuration)
{
    static const char *const ways[] = {
        SAVE,
        "qs",
        ":w" ENTER,
        ":w!" ENTER,
        ":wq!" ENTER,
        ":w! link.json" ENTER,
        ":w! hard.json" ENTER,
        ":w! other.xml" ENTER,
        ":w! demos.yaml" ENTER,
        "\027./module.xml" ENTER,
    };
    static const char yaml[] = "windows:\n  - length: 10\n";
    App *app = open_with_table(two_modes);
    fixture_write("other.xml", "<SystemDescription>");
    fixture_write("demos.yaml", yaml);
    require(symlink("module.xml", "link.json") == 0 && link("module.xml", "hard.json") == 0,
            "no links");
    drive_keys("p");
    for (int32_t i = 0; i < COUNT_OF(ways); i++) {
        drive_keys(ways[i]);
        assert_shows("Save as JSON?");
        close_views(app);
    }
    drive_keys(SAVE "w");
    assert_shows("write back");
    drive_keys(ESC ":wq" ENTER "j" ENTER);
    assert_int_equal(app->request, REQUEST_QUIT);
    assert_has_part("module.json", "\"pins\"");
    assert_true(holds("module.xml", two_modes) && holds("demos.yaml", yaml) &&
                holds("other.xml", "<SystemDescription>"));
}

TEST(a_file_that_becomes_a_configuration_during_the_question_is_spared)
{
    drive_file("flight-control", "plan.json");
    fixture_write("plan.json", "theirs");
    drive_keys("p" SAVE);
    fixture_write("plan.json", two_modes);
    drive_keys("o");
    assert_shows("Not saved");
    assert_true(holds("plan.json", two_modes));
}

TEST(recovered_work_can_be_written_back_from_another_folder)
{
    App *app = open_with_table(two_modes);
    drive_keys("J" DOWN ENTER);
    close_views(app);
    solve();
    drive_keys("a");
    autosave_flush(&app->work.autosave, work_unsaved(&app->work));
    recovery_release(&app->work.autosave.file, false);
    app = drive_start();
    require(mkdir("elsewhere", 0700) == 0 && chdir("elsewhere") == 0, "no folder");
    drive_keys(":e ../module.xml" ENTER "r" SAVE);
    assert_shows("Save as JSON?");
    drive_keys("w" ENTER);
    assert_shows("Updated");
    close_views(app);
    drive_keys("J" UP ENTER "d");
    assert_int_equal(work_design(&app->work)->problem->frame, 100 * MILLISECOND);
    assert_int_equal(work_objective(&app->work), OBJECTIVE_SM);
    require(chdir("..") == 0 && rmdir("elsewhere") == 0, "no way back");
    assert_true(!holds("module.xml", two_modes));
    assert_has_part("module.xml", TAXI);
}

TEST(the_import_form_speaks_of_its_fields)
{
    fixture_write("fine.csv", "task,kernel,A72_ms,period_ms\nA,matrix-4K,0.125,25\n"
                              "B,matrix-4K,3,50\n");
    drive_sample("paper-example");
    drive_keys("Ifine.csv");
    assert_shows("(times in ms round up to whole ms)");
    drive_keys("\033[Z60" ENTER);
    assert_shows("Frame left");
    assert_hides("--");
    drive_keys(ESC "\033[Z" CLEAR ENTER);
    assert_shows("go back and give a Tick");
    assert_hides("--");
}

RUN_TESTS(CASE(the_modes_are_offered_and_then_the_notes), CASE(the_browser_lists_configurations),
          CASE(a_lent_kernel_is_kept_when_the_file_is_read_again),
          CASE(another_mode_keeps_the_platform_and_the_table_and_guards_the_work),
          CASE(a_table_that_is_missing_leaves_the_form_and_the_work),
          CASE(a_timeline_is_ranked_beside_the_proposal_before_and_after_accepting),
          CASE(a_task_that_keeps_its_runs_has_not_moved_from_a_timeline),
          CASE(a_partition_on_several_cores_is_named_when_solving),
          CASE(a_configuration_to_compare_is_read_like_the_work),
          CASE(the_schedule_is_written_back_into_its_mode),
          CASE(writing_back_asks_about_a_changed_file_another_file_and_another_mode),
          CASE(the_task_table_shows_criticality_and_edits_keep_it),
          CASE(no_way_of_saving_replaces_a_configuration),
          CASE(a_file_that_becomes_a_configuration_during_the_question_is_spared),
          CASE(recovered_work_can_be_written_back_from_another_folder),
          CASE(the_import_form_speaks_of_its_fields))
