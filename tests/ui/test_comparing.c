/* The working copy beside its earlier versions, a pending proposal and other problems. */
#include "base/resource.h"
#include "support/driver.h"
#include "support/rates.h"
#include "ui/views/open.h"

#define CHANGES "\004"

static void grow(App *app, const char *task, Duration time)
{
    Design design = working_copy_draft(&app->work.copy);
    Problem *problem = design_own_problem(&design);
    problem->tasks[problem_find_task(problem, task)].options[drive_seat_of(task).cluster].time =
        time * MILLISECOND;
    schedule_tighten(problem, &design.schedule);
    working_copy_push(&app->work.copy, &app->message, design, "Grow");
    app_follow_changes(app);
}

static Phrase reported(const App *app)
{
    int32_t count;
    const Alternatives *alternatives = &app->work.alternatives;
    int32_t *indices = alternatives_to_report(alternatives, work_design(&app->work), &count);
    Phrase names = {""};
    for (int32_t i = 0; i < count; i++)
        phrase_add_item(&names,
                        indices[i] == NONE ? "working" : alternatives->items[indices[i]].name);
    free(indices);
    return names;
}

TEST(the_changes_since_opening_need_no_preparation)
{
    App *app = drive_file("flight-control", "plan.json");
    drive_keys(CHANGES);
    assert_shows("Nothing has changed since this was opened.");
    assert_string_equal(reported(app).text, "working");
    grow(app, "NAVIG", 190);
    drive_resize(120, 36);
    assert_shows("Ctrl-D changes");
    drive_resize(80, 24);
    drive_select("DOORS");
    drive_keys("D" CHANGES);
    assert_shows("Changes from the opened version to the working copy");
    assert_shows("1 task removed, 1 task changed");
    assert_shows("time on A53  173 → 190 ms");
    assert_shows("start 17 ms later");
    drive_expect_screen("changes");
    drive_keys(DOWN ENTER);
    assert_int_equal(work_selected_task(&app->work, NULL),
                     problem_find_task(work_design(&app->work)->problem, "NAVIG"));
    assert_string_equal(reported(app).text, "opened version, working");
    drive_keys("uu");
    assert_string_equal(reported(app).text, "working");
}

TEST(a_save_keeps_the_baseline_and_adds_a_version)
{
    App *app = drive_file("flight-control", "plan.json");
    grow(app, "NAVIG", 180);
    drive_keys(SAVE "A");
    assert_shows("opened version");
    assert_hides("saved version");
    drive_keys(ESC);
    grow(app, "NAVIG", 190);
    assert_string_equal(reported(app).text, "opened version, working");
    drive_keys(CHANGES TAB);
    assert_shows("Changes from the saved version");
    assert_shows("180 → 190 ms");
}

TEST(another_problem_is_ranked_flipped_to_stacked_and_taken)
{
    App *app = drive_file("flight-control", "plan.json");
    drive_select("NAVIG");
    drive_keys("DA" END);
    assert_shows("Another problem, so no rank: it has 14 tasks, not 13.");
    assert_shows("8.772");
    assert_hides("#1");
    drive_keys(ESC "f");
    assert_shows("Preview of opened version, of another problem. Ctrl-D lists the changes.");
    assert_shows("NAVIG 173");
    assert_shows("14 tasks");
    drive_keys("V");
    assert_shows("─ opened version  ✓");
    assert_shows("NAVIG 173");
    drive_keys("Vfa");
    assert_int_equal(work_design(&app->work)->problem->task_count, 14);
}

TEST(the_working_copy_and_its_file_share_a_row)
{
    App *app = drive_file("flight-control", "plan.json");
    fixture_write("short.json", resource_find("samples", "infeasible")->text);
    open_alternative(&app->context, "plan.json");
    open_alternative(&app->context, "short.json");
    drive_keys("A");
    assert_shows("plan (working)");
    assert_hides("working copy ");
    assert_int_equal(drive_find("✗1").x + 2, drive_find("findings").x + 8);
    drive_keys(ESC DEL "A");
    assert_shows("working copy ");
    assert_hides("(working)");
    assert_hides("opened version");
    assert_string_equal(reported(app).text, "plan, working, short");
}

TEST(a_power_model_that_gave_way_returns_when_it_is_sorted_by)
{
    drive_sample("flight-control");
    drive_keys("A");
    assert_hides("9.623 #1");
    drive_keys(RIGHT RIGHT);
    assert_shows("9.623 #1");
    assert_shows("findings");
}

TEST(a_pending_proposal_is_ranked_flipped_to_stacked_and_listed)
{
    App *app = drive_sample("flight-control");
    drive_keys("s");
    drive_settle();
    drive_keys("A");
    assert_int_equal(drive_find("0 W").y, drive_find(" proposal  ").y);
    drive_keys(DOWN);
    assert_shows("K above the optimum.");
    drive_keys(ESC "f");
    assert_int_equal(app->work.preview.kind, PREVIEW_PROPOSAL);
    drive_keys("fV");
    assert_shows("─ proposal  ✓");
    drive_keys(CHANGES);
    assert_shows("Changes from the working copy to the proposal");
    drive_keys(ESC "a");
    assert_false(alternatives_are_stacked(&app->work.alternatives));
    assert_string_equal(reported(app).text, "opened version, working");
}

TEST(a_file_of_another_problem_is_saved_without_the_keys_of_strangers)
{
    App *app = drive_file("flight-control", "plan.json");
    fixture_write("rates.json", resource_find("samples", "four-rates")->text);
    open_alternative(&app->context, "rates.json");
    drive_keys("fa");
    const Problem *problem = work_design(&app->work)->problem;
    const Problem *opened = app->work.copy.document.design.problem;
    for (int32_t task = 0; task < problem->task_count; task++)
        assert_int_equal(problem->tasks[task].origin,
                         problem_find_task(opened, problem->tasks[task].name));
    drive_keys(SAVE);
    open_file(&app->context, "plan.json");
    open_alternative(&app->context, "rates.json");
    drive_keys("A");
    assert_shows("rates (working)");
}

/* Whatever is selected must exist in the design that is shown. */
TEST(any_key_is_safe_beside_designs_of_other_shapes)
{
    static const char *const keys[] = {"f",   "f", "f",  "V", ")", "(", UP,  DOWN, DOWN, LEFT,
                                       RIGHT, TAB, HOME, END, "+", "-", "0", "w",  "m",  CHANGES,
                                       ESC,   " ", "A",  "c", "u", DEL, "a", ENTER};
    Random random = {(uint64_t)fixture_setting("SEED", 3)};
    App *app = drive_design(rates_design());
    Alternatives *alternatives = &app->work.alternatives;
    alternatives_add(alternatives, ALTERNATIVE_FILE, "many", fixture_packed(30, 1));
    alternatives_add(alternatives, ALTERNATIVE_FILE, "unplaced", fixture_generated(40, 1));
    alternatives_add(alternatives, ALTERNATIVE_FILE, "long", fixture_periodic(12, 16, 1));
    alternatives_add(alternatives, ALTERNATIVE_FILE, "foreign", rates_foreign());
    alternatives_add(alternatives, ALTERNATIVE_FILE, "odd", fixture_random(&random, 4));
    for (int64_t step = fixture_setting("ROUNDS", 1500); step > 0; step--) {
        const char *key = keys[random_below(&random, COUNT_OF(keys))];
        drive_keys(view_stack_top(&app->views) && key[0] == '+' ? ESC : key);
        const Problem *shown = work_shown(&app->work)->design->problem;
        assert_true(work_selected_task(&app->work, NULL) < shown->task_count);
        assert_true(app->work.selection.minor < shown->minor_count);
        assert_true(app->work.selection.row <= problem_core_count(shown));
    }
}

RUN_TESTS(CASE(the_changes_since_opening_need_no_preparation),
          CASE(a_save_keeps_the_baseline_and_adds_a_version),
          CASE(another_problem_is_ranked_flipped_to_stacked_and_taken),
          CASE(the_working_copy_and_its_file_share_a_row),
          CASE(a_power_model_that_gave_way_returns_when_it_is_sorted_by),
          CASE(a_pending_proposal_is_ranked_flipped_to_stacked_and_listed),
          CASE(a_file_of_another_problem_is_saved_without_the_keys_of_strangers),
          CASE(any_key_is_safe_beside_designs_of_other_shapes))
