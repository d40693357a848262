/* The main worker: moving tasks with live figures, and the background solver. */
#include "support/driver.h"
#include "ui/actions.h"
#include "ui/views/views.h"

TEST(a_sample_is_one_key_from_the_start_screen)
{
    start_open(&drive_start()->context);
    drive_expect_screen("start");
    drive_keys("1");
    drive_expect_screen("board");
    drive_resize(140, 45);
    drive_expect_screen("board-large");
    for (Key key = '2'; key <= '5'; key++) {
        drive_keys(phrase(":start" ENTER "%c", key).text);
        assert_shows(key == '5' ? "✗ infeasible" : "✓ feasible");
    }
}

TEST(figures_and_violations_follow_a_task_held_by_keyboard)
{
    App *app = drive_sample("flight-control");
    drive_keys(" " RIGHT DOWN DOWN DOWN DOWN);
    drive_expect_screen("holding");
    assert_false(history_modified(&app->work.copy.history));
    drive_keys(ESC);
    drive_expect_screen("board");
    drive_keys(" ljjj ");
    assert_seat("NAVIG", 1, 0, 3);
    assert_shows("SM 8.751 W ▼0.022");
    drive_keys("u");
    assert_seat("NAVIG", 0, 0, 0);
    drive_keys(REDO);
    assert_seat("NAVIG", 1, 0, 3);
}

TEST(a_drop_moves_swaps_opens_a_window_or_unplaces)
{
    drive_sample("flight-control");
    drive_drag(drive_find("RADIO"), drive_seat((Seat){2, 1, 1, UNSLICED}));
    assert_seat("RADIO", 2, 1, 1);
    drive_drag(drive_find("TRIM"), drive_find("BRAKES"));
    assert_seat("TRIM", 1, 1, 1);
    assert_seat("BRAKES", 2, 0, 0);
    drive_drag(drive_find("DOORS"), drive_seat((Seat){3, 1, 0, UNSLICED}));
    assert_seat("DOORS", 3, 1, 0);
    assert_shows("overrun the 620 ms frame");
    drive_drag(drive_seat((Seat){3, 1, 0, UNSLICED}), drive_find("tray"));
    assert_shows("DOORS is in no window");
    assert_shows("594/620 ms");
    drive_drag(drive_find("DOORS"), drive_seat((Seat){0, 0, 3, UNSLICED}));
    assert_seat("DOORS", 0, 0, 3);
}

TEST(targets_do_not_shift_under_the_pointer)
{
    drive_sample("flight-control");
    Point target = drive_seat((Seat){1, 0, 3, UNSLICED});
    Point heading = drive_find("W2");
    drive_mouse(0, drive_find("RADAR"));
    drive_mouse(32, drive_seat((Seat){0, 0, 3, UNSLICED}));
    assert_shows("RADAR 338");
    assert_shows("would overrun the frame by 139 ms");
    assert_int_equal(drive_find("W2").x, heading.x);
    drive_mouse(32, target);
    drive_release(target);
    assert_seat("RADAR", 1, 0, 3);
}

TEST(a_lost_release_is_ended_by_escape_or_the_next_press)
{
    App *app = drive_sample("flight-control");
    for (int32_t round = 0; round < 2; round++) {
        drive_mouse(0, drive_find("FUEL"));
        drive_mouse(32, drive_find("CABIN"));
        assert_shows("Swap FUEL with CABIN");
        if (round == 0)
            drive_keys(ESC);
        else
            drive_click(drive_find("TRIM"));
        drive_release(drive_find("CABIN"));
        assert_false(app->work.hold.active || history_modified(&app->work.copy.history));
    }
}

TEST(a_proposal_is_shown_previewed_and_accepted_as_one_step)
{
    App *app = drive_sample("flight-control");
    drive_keys("s");
    drive_settle();
    assert_shows("Proved optimal");
    assert_shows("SM 7.847 W, saves 0.926 W");
    assert_shows("0.93 W, 4.3 K above the optimum");
    assert_false(history_modified(&app->work.copy.history));
    drive_keys("v");
    assert_shows(" preview  flight-control");
    assert_shows("SM 7.847 W ▼0.926");
    assert_shows("*TERRAIN");
    drive_keys("D");
    assert_shows("This is a preview");
    drive_keys("a");
    assert_shows("  proved optimal\n");
    assert_int_equal(work_design(&app->work)->claims.status, STATUS_OPTIMAL);
    drive_keys("u");
    assert_false(history_modified(&app->work.copy.history));
    assert_shows("0.93 W, 4.3 K above");
}

TEST(edits_outdate_a_proposal_and_pins_end_a_proof)
{
    App *app = drive_sample("flight-control");
    drive_keys("s ljjj ");
    drive_settle();
    assert_seat("NAVIG", 1, 0, 3);
    assert_shows("Outdated by your edits");
    assert_shows(" optimum\n");
    drive_keys("p");
    assert_hides(" optimum\n");
    drive_keys("a");
    assert_shows("The problem or the pins have changed since this proposal");
    drive_keys("s");
    drive_settle();
    drive_keys("a");
    assert_int_equal(drive_seat_of("NAVIG").cluster, 0);
    assert_true(figures_feasible(&app->work.copy.evaluation.figures));
}

TEST(polish_and_the_solver_menu_run_in_the_background)
{
    App *app = drive_sample("flight-control");
    drive_keys("o");
    drive_settle();
    assert_in_range(app->work.proposal.moved_count, 1, DEFAULT_MAX_MOVES);
    drive_keys("x");
    assert_hides("Solver:");
    drive_keys("Sh" ENTER);
    drive_settle();
    assert_shows("Solver: heur, sm");
    drive_keys("Se" TAB RIGHT RIGHT RIGHT ENTER);
    assert_shows("method exact cannot optimise ism");
    drive_keys(ESC "mmms");
    drive_await("x stop");
    drive_keys("x");
    assert_false(app->work.proposal.worker.running);
    assert_shows("not proved");
}

TEST(an_impossible_frame_is_explained)
{
    drive_sample("infeasible");
    drive_keys("s");
    drive_settle();
    assert_shows("nothing fits (proved)");
    assert_shows("353 ms");
}

TEST(every_action_is_in_the_help_and_the_palette_with_keys_of_its_own)
{
    App *app = drive_sample("flight-control");
    drive_resize(100, 100);
    for (int32_t i = 0; i < action_count(); i++) {
        const Action *action = action_at(i);
        for (int32_t k = 0; k < ACTION_KEY_LIMIT; k++)
            assert_true(action->info.keys[k] == K_NONE ||
                        action_for_key(action->info.keys[k]) == action);
        drive_keys("?");
        assert_shows(action->info.help);
        drive_keys(phrase(ESC ":%s", action->info.name).text);
        assert_shows(
            phrase("> %s\n %-15s%s", action->info.name, action->info.name, action->info.help).text);
        drive_keys(ESC);
    }
    drive_mouse(2, drive_find("FUEL"));
    drive_click(drive_find("pin-cluster"));
    assert_shows("Pin FUEL to A53.");
    drive_click(drive_find("u undo"));
    assert_false(history_modified(&app->work.copy.history));
}

RUN_TESTS(CASE(a_sample_is_one_key_from_the_start_screen),
          CASE(figures_and_violations_follow_a_task_held_by_keyboard),
          CASE(a_drop_moves_swaps_opens_a_window_or_unplaces),
          CASE(targets_do_not_shift_under_the_pointer),
          CASE(a_lost_release_is_ended_by_escape_or_the_next_press),
          CASE(a_proposal_is_shown_previewed_and_accepted_as_one_step),
          CASE(edits_outdate_a_proposal_and_pins_end_a_proof),
          CASE(polish_and_the_solver_menu_run_in_the_background),
          CASE(an_impossible_frame_is_explained),
          CASE(every_action_is_in_the_help_and_the_palette_with_keys_of_its_own))
