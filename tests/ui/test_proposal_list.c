/* Taking single moves from a proposal, and the key that repairs. */
#include "model/compare.h"
#include "model/edit.h"
#include "support/driver.h"

#define SOLVE_BRIEFLY "Sanneal" TAB TAB "0.2" ENTER

static App *with_proposal(const char *sample, const char *keys)
{
    App *app = drive_sample(sample);
    drive_keys(keys);
    drive_settle();
    return app;
}

static int32_t moved_in_preview(const App *app)
{
    return compare_moved(&work_design(&app->work)->schedule,
                         &work_shown(&app->work)->design->schedule, NULL);
}

static bool shows_feasible(const App *app)
{
    return figures_feasible(&work_shown(&app->work)->figures);
}

TEST(the_figures_follow_the_moves_that_are_taken)
{
    App *app = with_proposal("flight-control", "s");
    assert_shows("y pick");
    drive_keys("y");
    assert_shows("[✓] AUTOPILOT  W1 A72 → W2 A53  80 → 230 ms");
    assert_shows("10 of 10 moves, SM 7.847 W, saves 0.926 W");
    drive_keys("n");
    assert_shows("0 of 10 moves, SM 8.772 W, saves nothing");
    drive_keys(ENTER);
    assert_shows("nothing to apply");
    drive_click(drive_find("[ ] AUTOPILOT"));
    assert_shows("1 of 10 moves, infeasible");
    assert_shows("✗ The windows overrun the 620 ms frame by 24 ms");
    assert_shows("*AUTOPILOT 230");
    drive_keys(ESC);
    assert_int_equal(app->work.preview.kind, PREVIEW_NONE);
    assert_false(history_modified(&app->work.copy.history));
}

TEST(moves_that_need_each_other_are_named)
{
    App *app = with_proposal("flight-control", "s");
    drive_keys("y ");
    assert_shows("NAVIG keeps its core, so this also leaves RECORDER, CABIN.");
    assert_int_equal(moved_in_preview(app), 7);
    drive_keys("n" END);
    drive_click(drive_find("[ ] RECORDER"));
    drive_keys(HOME DOWN DOWN " ");
    assert_shows("TERRAIN needs a free core, so this also takes");
    assert_int_equal(work_shown(&app->work)->tray_count, 0);
}

TEST(the_chosen_moves_are_one_step_and_the_rest_stay_on_offer)
{
    App *app = with_proposal("flight-control", "s");
    drive_keys("yn");
    drive_click(drive_find("[ ] NAVIG"));
    drive_click(drive_find("[ ] AUTOPILOT"));
    drive_keys(ENTER);
    assert_shows("Take 3 moves, though that is infeasible");
    assert_hides("Outdated");
    assert_int_equal(drive_seat_of("AUTOPILOT").cluster, 0);
    assert_int_equal(app->work.proposal.moved_count, 7);
    drive_keys("u");
    assert_false(history_modified(&app->work.copy.history));
    assert_hides("Outdated");
    drive_keys(REDO "y" ENTER);
    assert_shows("Accept the proposal: SM 7.847 W, 7 tasks moved");
    assert_int_equal(work_design(&app->work)->claims.status, STATUS_OPTIMAL);
}

TEST(a_shows_the_whole_proposal_before_it_accepts_it)
{
    App *app = with_proposal("flight-control", "s");
    drive_keys("y");
    drive_settle();
    static const char *const choices[] = {"n", TAB TAB};
    for (int32_t i = 0; i < COUNT_OF(choices); i++) {
        drive_keys(choices[i]);
        assert_shows("a show all 10");
        drive_keys("a");
        assert_false(history_modified(&app->work.copy.history));
        assert_int_equal(moved_in_preview(app), 10);
        assert_shows("a accept all 10");
    }
    drive_keys("a");
    assert_shows("Accept the proposal: SM 7.847 W, 10 tasks moved");
    assert_true(view_stack_top(&app->views) == NULL);
    drive_keys("y");
    assert_shows("There is no proposal");
}

static void check_offers(App *app)
{
    static const int32_t limits[] = {1, 2, 3, 5};
    drive_keys("y");
    assert_shows("searching");
    drive_settle();
    double last = app->work.copy.evaluation.figures.above_idle[MODEL_SM];
    for (int32_t i = 0; i < COUNT_OF(limits); i++) {
        drive_keys(TAB);
        double watts = work_shown(&app->work)->figures.above_idle[MODEL_SM];
        assert_shows(phrase("▸ %d move", limits[i]).text);
        assert_true(shows_feasible(app) && watts <= last + 1e-9);
        assert_in_range(moved_in_preview(app), 1, limits[i]);
        last = watts;
    }
}

TEST(a_few_moves_are_offered_as_feasible_schedules)
{
    App *app = with_proposal("flight-control", "s");
    check_offers(app);
    drive_keys(TAB);
    assert_shows("▸ proposal");
    assert_shows("1 move   saves 0.405 W");
    drive_click(drive_find("1 move "));
    drive_keys(ENTER);
    assert_shows("Take 1 move.");
    assert_near(app->work.copy.power_before[MODEL_SM] -
                    app->work.copy.evaluation.figures.above_idle[MODEL_SM],
                0.405, 0.0005);
    assert_true(proposal_differs(&app->work.proposal, &app->work.copy));
}

TEST(another_schedule_is_not_called_a_part_of_the_proposal)
{
    App *app = with_proposal("flight-control", "s");
    drive_keys("y");
    drive_settle();
    drive_keys(TAB TAB TAB);
    assert_shows("Another schedule: 3 of 3 moves");
    assert_shows("its moves need not be among the proposal's.");
    drive_keys(ENTER);
    assert_shows("The proposal is another schedule; y lists the 9 moves to it.");
    assert_int_equal(app->work.proposal.moved_count, 9);
}

TEST(nothing_is_offered_below_what_a_repair_has_proved)
{
    App *app = with_proposal("flight-control", "s");
    app->work.proposal.best.repair = (RepairClaim){.is_made = true, .moves = 10, .least_moves = 3};
    drive_keys("y");
    drive_settle();
    assert_hides("2 moves");
    drive_keys(TAB);
    assert_shows("▸ 3 moves");
    drive_keys(ESC);
    app->work.proposal.best.repair.least_moves = 10;
    drive_keys("y");
    assert_hides("Other schedules");
}

TEST(a_stacked_chart_gives_way)
{
    App *app = with_proposal("flight-control", "s");
    static const char *const keys[] = {ESC, "y"};
    for (int32_t i = 0; i < COUNT_OF(keys); i++) {
        drive_keys("V");
        assert_true(alternatives_are_stacked(&app->work.alternatives));
        drive_keys(keys[i]);
        assert_false(alternatives_are_stacked(&app->work.alternatives));
    }
}

TEST(with_periods_too)
{
    App *app = with_proposal("four-rates", SOLVE_BRIEFLY);
    check_offers(app);
    drive_keys(ENTER);
    assert_true(shows_feasible(app) && history_modified(&app->work.copy.history));
}

TEST(the_list_survives_every_size)
{
    with_proposal("flight-control", "s");
    drive_keys("y");
    for (int32_t height = 10; height < 30; height += 3) {
        drive_resize(3 * height, height);
        drive_keys(END " " HOME);
        assert_shows("Proposal");
    }
}

TEST(a_repair_is_offered_and_says_what_is_proved)
{
    Document document = fixture_sample("flight-control");
    Design design = design_copy(&document.design);
    document_free(&document);
    int32_t task = problem_find_task(design.problem, "AUTOPILOT");
    edit_drop(design.problem, &design.schedule, task, schedule_seat(&design.schedule, task),
              (Seat){1, 0, 3, UNSLICED});
    design_drop_claims(&design);
    App *app = drive_design(design);
    drive_resize(120, 36);
    assert_shows("R repair");
    drive_keys("R");
    drive_settle();
    assert_shows("Solver: repair");
    assert_shows("1 move, proved the fewest");
    drive_keys("y");
    assert_shows("1 of 1 move");
    assert_hides("Other schedules");
    assert_hides("Tab fewer");
    drive_keys(ESC);
    assert_false(history_modified(&app->work.copy.history));
    drive_keys("a");
    assert_true(shows_feasible(app));
    assert_hides("R repair");
}

TEST(the_solver_panel_lists_moves_and_gives_its_gap_in_watts)
{
    App *app = with_proposal("flight-control", "s");
    SolveResult *best = &app->work.proposal.best;
    best->status = STATUS_FEASIBLE;
    best->bound = best->cost - 0.046;
    drive_resize(120, 36);
    assert_shows("at most 0.046 W, 0.3 K above the optimum");
    assert_hides("not proved");
    drive_click(drive_find("NAVIG  W1 A53 → W2 A53"));
    assert_shows("10 of 10 moves");
}

TEST(a_foreign_timeline_has_no_single_moves)
{
    App *app = drive_sample("four-rates");
    Design design = design_copy(work_design(&app->work));
    Timeline *timeline = design_timeline(&design);
    design_set_schedule(&design, schedule_blank(&design.schedule));
    design.foreign = timeline;
    drive_design(design);
    drive_keys(SOLVE_BRIEFLY);
    drive_settle();
    assert_hides("y pick");
    drive_keys("y");
    assert_shows("This timeline has no windows to move single tasks");
}

RUN_TESTS(CASE(the_figures_follow_the_moves_that_are_taken),
          CASE(moves_that_need_each_other_are_named),
          CASE(the_chosen_moves_are_one_step_and_the_rest_stay_on_offer),
          CASE(a_shows_the_whole_proposal_before_it_accepts_it),
          CASE(another_schedule_is_not_called_a_part_of_the_proposal),
          CASE(a_stacked_chart_gives_way), CASE(a_few_moves_are_offered_as_feasible_schedules),
          CASE(nothing_is_offered_below_what_a_repair_has_proved), CASE(with_periods_too),
          CASE(the_list_survives_every_size), CASE(a_repair_is_offered_and_says_what_is_proved),
          CASE(the_solver_panel_lists_moves_and_gives_its_gap_in_watts),
          CASE(a_foreign_timeline_has_no_single_moves))
