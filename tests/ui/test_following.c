/* After an event every part has followed it, so that the next frame is complete, and drawing that
 * frame changes nothing. */
#include "base/memory.h"
#include "support/driver.h"
#include "ui/views/open.h"
#include "ui/views/views.h"

static void assert_first_frame_is_final(void)
{
    char *first = memory_string(drive_screen());
    assert_string_equal(drive_screen(), first);
    free(first);
}

TEST(the_first_frame_after_a_change_under_a_list_is_complete)
{
    drive_sample("flight-control");
    drive_keys("Nfirst" ENTER "b");
    drive_settle();
    drive_keys(ENTER);
    assert_first_frame_is_final();
    drive_keys(ESC "Nsecond" ENTER "uA");
    drive_click(drive_find("second"));
    assert_shows("preview  second");
    drive_keys(END "D");
    assert_first_frame_is_final();
    drive_keys(ESC "t" DOWN "D");
    assert_first_frame_is_final();
}

TEST(a_list_shows_the_edits_that_its_keys_make)
{
    drive_sample("flight-control");
    drive_keys("t");
    assert_hides("-2 ");
    drive_keys("d");
    assert_shows("-2 ");
    drive_keys("u");
    assert_hides("-2 ");
    assert_shows("─ Tasks ─");
}

TEST(the_preview_of_a_best_move_survives_an_undo_that_does_nothing)
{
    drive_sample("flight-control");
    drive_keys("b");
    drive_settle();
    drive_keys("u");
    assert_shows("There is nothing to undo");
    assert_shows(" preview ");
}

TEST(a_stacked_schedule_stays_when_the_problem_changes)
{
    const App *app = drive_sample("flight-control");
    drive_keys("Nkept" ENTER "V");
    assert_true(alternatives_are_stacked(&app->work.alternatives));
    drive_keys("E0.7s" ENTER);
    assert_int_equal(work_design(&app->work)->problem->frame, 700 * MILLISECOND);
    assert_int_equal(app->work.alternatives.stacked.design.problem->frame, 620 * MILLISECOND);
    assert_shows("─ kept  ✓");
}

TEST(the_warning_of_an_edit_is_not_replaced_by_what_follows_it)
{
    App *app = drive_start();
    start_open(&app->context);
    drive_keys("n" ENTER "Nkept" ENTER "VK" ENTER TAB "9" TAB CLEAR ENTER);
    assert_true(alternatives_are_stacked(&app->work.alternatives));
    assert_contains(app->message.text, "The chip is no longer");
}

TEST(opening_a_view_ends_the_drag_of_an_edge)
{
    const App *app = drive_sample("flight-control");
    Point edge = drive_seat((Seat){1, 0, 0, UNSLICED});
    edge.x--;
    drive_mouse(0, edge);
    drive_mouse(32, (Point){edge.x + 5, edge.y});
    assert_int_equal(app->work.preview.kind, PREVIEW_GESTURE);
    drive_keys("?" ESC);
    assert_int_equal(app->work.preview.kind, PREVIEW_NONE);
    drive_release((Point){edge.x + 5, edge.y});
    assert_false(history_modified(&app->work.copy.history));
}

TEST(opening_other_work_resets_the_zoom)
{
    App *app = drive_sample("flight-control");
    char *fresh = memory_string(drive_screen());
    drive_keys("+++");
    assert_string_not_equal(drive_screen(), fresh);
    open_sample(&app->context, "flight-control");
    assert_string_equal(drive_screen(), fresh);
    free(fresh);
}

RUN_TESTS(CASE(the_first_frame_after_a_change_under_a_list_is_complete),
          CASE(a_list_shows_the_edits_that_its_keys_make),
          CASE(the_preview_of_a_best_move_survives_an_undo_that_does_nothing),
          CASE(a_stacked_schedule_stays_when_the_problem_changes),
          CASE(the_warning_of_an_edit_is_not_replaced_by_what_follows_it),
          CASE(opening_a_view_ends_the_drag_of_an_edge), CASE(opening_other_work_resets_the_zoom))
