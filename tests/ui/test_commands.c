/* Finding a command: by a right click, in the palette, in the help and in the hints. */
#include "support/driver.h"

TEST(a_right_click_on_a_task_begins_with_what_one_does_to_it)
{
    drive_sample("flight-control");
    drive_mouse(2, drive_find("FUEL"));
    assert_shows("type to search\n edit-task");
    drive_click(drive_find("put the task in the tray"));
    assert_int_equal(drive_seat_of("FUEL").window, NONE);
    drive_select("NAVIG");
    drive_mouse(2, drive_find("FUEL"));
    drive_keys(DOWN ENTER);
    assert_shows("Space drop");
    drive_keys(ESC);
    drive_mouse(2, (Point){0, 0});
    assert_shows("type to search\n left");
}

TEST(a_match_in_a_name_comes_first)
{
    drive_sample("flight-control");
    drive_keys(":review");
    assert_shows("> review\n review-page");
    drive_keys(ESC ":task");
    assert_true(drive_find("new-task").y == drive_find("> task").y + 2);
    drive_keys(ESC ":report");
    assert_shows("> report\n review-page");
}

TEST(the_review_page_is_offered_after_a_save_and_with_the_changes)
{
    drive_file("flight-control", "plan.json");
    drive_select("FUEL");
    drive_keys(DEL "\004");
    drive_click(drive_find("Ctrl-P review page"));
    assert_shows(".html");
    drive_keys(ESC SAVE);
    assert_shows("Ctrl-P writes a review page.");
}

TEST(the_common_keys_are_in_view)
{
    drive_sample("flight-control");
    drive_keys("?");
    assert_shows("add a task");
    assert_shows("edit the task");
    assert_shows("pick the task up");
    drive_keys(ESC);
    drive_select("FUEL");
    drive_keys(" ");
    assert_shows("/ find");
}

RUN_TESTS(CASE(a_right_click_on_a_task_begins_with_what_one_does_to_it),
          CASE(a_match_in_a_name_comes_first),
          CASE(the_review_page_is_offered_after_a_save_and_with_the_changes),
          CASE(the_common_keys_are_in_view))
