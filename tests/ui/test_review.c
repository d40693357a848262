/* Reviewing: several schedules of one problem, the audit, and the trade-off. */
#include "base/resource.h"
#include "model/edit.h"
#include "support/driver.h"
#include "ui/views/open.h"

static void save(const char *path, Document *document)
{
    Error error;
    design_drop_claims(&document->design);
    assert_true(document_save(path, document, &document->design, NULL, &error));
}

/* "shuffled" is the sample in another order; "swapped" also swaps two tasks. */
static App *drive_with_alternatives(void)
{
    App *app = drive_file("flight-control", "plan.json");
    Document other = fixture_sample("flight-control");
    Schedule *schedule = &other.design.schedule;
    edit_move_window(schedule, 0, 2);
    edit_drop(other.design.problem, schedule, problem_find_task(other.design.problem, "NAVIG"),
              (Seat){2, 0, 0, UNSLICED}, (Seat){2, 0, 3, UNSLICED});
    save("shuffled.json", &other);
    edit_drop(other.design.problem, schedule, problem_find_task(other.design.problem, "RECORDER"),
              (Seat){1, 0, 1, UNSLICED}, (Seat){0, 1, 1, UNSLICED});
    save("swapped.json", &other);
    document_free(&other);
    fixture_write("short.json", resource_find("samples", "infeasible")->text);
    open_alternative(&app->context, "swapped.json");
    open_alternative(&app->context, "shuffled.json");
    drive_keys("A+short" ENTER ESC);
    return app;
}

TEST(a_table_ranks_the_schedules_and_names_the_stranger)
{
    App *app = drive_with_alternatives();
    drive_keys("A");
    drive_expect_screen("schedules");
    drive_keys(END "a");
    assert_int_equal(work_design(&app->work)->problem->frame, 340 * MILLISECOND);
    drive_keys("uA" HOME "a");
    assert_seat("RECORDER", 1, 1, 1);
    drive_keys("u");
    assert_false(history_modified(&app->work.copy.history));
}

TEST(one_key_flips_and_another_stacks)
{
    drive_with_alternatives();
    drive_keys("f");
    assert_shows("Preview of swapped: * marks the 2 tasks");
    drive_keys("f");
    assert_shows("Preview of shuffled: * marks the 0 tasks");
    drive_keys("f");
    assert_shows("Preview of short");
    drive_keys("f");
    assert_hides("preview");
    drive_keys("V");
    drive_expect_screen("stacked");
}

TEST(a_stacked_schedule_with_an_unplaced_task_shows_no_saving)
{
    drive_sample("flight-control");
    drive_keys(DEL "Nshort" ENTER "uV");
    assert_shows("short  ✗ infeasible");
    assert_hides("▼");
}

TEST(snapshots_and_accepted_proposals_join_the_table)
{
    drive_sample("flight-control");
    drive_keys("Nbefore lunch" ENTER "s");
    drive_settle();
    drive_keys("aA");
    assert_shows("gap to the proved optimum of SM");
    assert_shows("auto sm");
    drive_click(drive_find("before lunch"));
    drive_click(drive_find("a take"));
    assert_shows("SM 8.772 W");
}

TEST(false_claims_and_waste_are_found_and_repaired_at_once)
{
    char *text = fixture_json(
        "{'environment': {'majorFrameLength': 100, 'scPart': 1, 'processors': [{'name': 'A', "
        "'processingUnits': 1}]},"
        " 'assignmentCharacteristics': [{'task': 'T', 'resourceAssignments': [{'length': 50, "
        "'slope': 1, 'intercept': 2, 'processors': [{'processor': 'A'}]}]}],"
        " 'solution': {'feasible': true, 'solverName': 'ILP-SM', 'solverMetadata': {'objective': "
        "'1.2'}, 'windows': [{'length': 45, 'tasks': []},"
        " {'length': 60, 'tasks': [{'task': 'T', 'processor': 'A', 'processingUnit': 0, 'length': "
        "40}]}]}}");
    fixture_write("claims.json", text);
    free(text);
    App *app = drive_start();
    open_file(&app->context, "claims.json");
    drive_keys("c");
    drive_expect_screen("audit");
    assert_int_equal(app->work.selection.window, 1);
    drive_keys("g");
    assert_shows("The windows add up to at most the frame");
    drive_keys(ESC "R" ESC SAVE);
    open_file(&app->context, "claims.json");
    assert_true(app->work.copy.evaluation.findings.count == 0 &&
                figures_feasible(&app->work.copy.evaluation.figures) &&
                app->work.copy.evaluation.figures.used == 50 * MILLISECOND);
}

TEST(a_task_without_a_core_waits_in_the_tray)
{
    Document document = fixture_sample("flight-control");
    document.design.schedule.windows[0].placements[1].core = 0;
    App *app = drive_design(design_copy(&document.design));
    document_free(&document);
    drive_keys(END);
    drive_click(drive_find("NAVIG and AIRDATA share"));
    drive_keys(" kkk" HOME " ");
    assert_seat("AIRDATA", 0, 0, 3);
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
}

TEST(the_trade_off_shows_what_more_time_buys)
{
    App *app = drive_sample("flight-control");
    drive_keys("F");
    drive_settle();
    drive_expect_screen("trade-off");
    drive_keys(ENTER);
    assert_true(work_design(&app->work)->problem->frame == 670 * MILLISECOND &&
                figures_feasible(&app->work.copy.evaluation.figures));
    drive_keys("u");
    assert_int_equal(work_design(&app->work)->problem->frame, 620 * MILLISECOND);
}

RUN_TESTS(CASE(a_table_ranks_the_schedules_and_names_the_stranger),
          CASE(one_key_flips_and_another_stacks),
          CASE(a_stacked_schedule_with_an_unplaced_task_shows_no_saving),
          CASE(snapshots_and_accepted_proposals_join_the_table),
          CASE(false_claims_and_waste_are_found_and_repaired_at_once),
          CASE(a_task_without_a_core_waits_in_the_tray),
          CASE(the_trade_off_shows_what_more_time_buys))
