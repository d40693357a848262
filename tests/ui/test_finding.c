/* Finding a place for the task in hand, filtering the table of tasks, and turning pages. */
#include "support/driver.h"
#include "ui/widgets/list.h"

#define PAGE_UP "\033[5~"
#define PAGE_DOWN "\033[6~"

static const List *top_list(const App *app)
{
    return (const List *)view_stack_top(&app->views);
}

static const char *selected_name(const App *app)
{
    return work_design(&app->work)->problem->tasks[work_selected_task(&app->work, NULL)].name;
}

TEST(a_search_takes_the_task_in_hand_along)
{
    App *app = drive_sample("flight-control");
    Seat wanted = drive_seat_of("DOORS");
    drive_select("NAVIG");
    drive_keys(" /doo" ENTER);
    assert_true(app->work.hold.active);
    assert_shows("Swap NAVIG with DOORS");
    drive_keys(" ");
    assert_true(seat_equal(drive_seat_of("NAVIG"), wanted));
    drive_keys(" /w2" ENTER);
    assert_int_equal(app->work.hold.to.window, 1);
}

TEST(a_cancelled_search_leaves_the_task_where_it_was_carried)
{
    App *app = drive_sample("flight-control");
    drive_keys(" " RIGHT);
    Seat carried = app->work.hold.to;
    drive_keys("/");
    assert_true(seat_equal(app->work.hold.to, carried));
    drive_keys("cabin");
    assert_true(seat_equal(app->work.hold.to, drive_seat_of("CABIN")));
    drive_keys(ESC);
    assert_true(app->work.hold.active);
    assert_true(seat_equal(app->work.hold.to, carried));
}

TEST(a_search_leads_into_the_minor_frame_of_what_it_finds)
{
    App *app = drive_design(fixture_periodic(20, 8, 1));
    const Design *design = work_design(&app->work);
    int32_t held = work_selected_task(&app->work, NULL);
    drive_keys(" ");
    for (int32_t task = 0; task < design->problem->task_count; task++) {
        Seat seat = schedule_seat(&design->schedule, task);
        drive_select(design->problem->tasks[task].name);
        assert_int_equal(app->work.hold.task, held);
        assert_int_equal(app->work.hold.to.window, seat.window);
        assert_int_equal(app->work.hold.to.core, seat.core);
        assert_true(cycle_has(placement_cycle(design->problem, seat_placement(seat, task)),
                              app->work.selection.minor));
    }
}

TEST(the_table_filters_by_name_cluster_and_window)
{
    App *app = drive_sample("flight-control");
    drive_keys("t");
    assert_shows("/ filter");
    drive_keys("/rd");
    assert_shows("2 of 14");
    assert_hides("NAVIG");
    assert_true(drive_find("AIRDATA").y < drive_find("RECORDER").y);
    drive_keys(CLEAR "a72");
    assert_shows("5 of 14");
    drive_keys(CLEAR "W3");
    assert_shows("4 of 14");
    assert_false(work_is_unsaved(&app->work));
    drive_keys(ENTER "r");
    assert_string_equal(selected_name(app), "TRIM");
    drive_keys(ESC);
    assert_shows("NAVIG");
    assert_string_equal(selected_name(app), "TRIM");
    drive_keys(ESC);
    assert_null(view_stack_top(&app->views));
}

TEST(the_keys_of_the_table_never_act_on_a_hidden_task)
{
    App *app = drive_sample("flight-control");
    drive_keys("t/zz" ENTER "D");
    assert_shows("Nothing matches.");
    assert_false(work_is_unsaved(&app->work));
    drive_keys(CLEAR "trim" ENTER "D");
    assert_int_equal(problem_find_task(work_design(&app->work)->problem, "TRIM"), NONE);
    assert_int_equal(top_list(app)->shown_count, 13);
}

TEST(the_first_page_key_turns_a_whole_page_of_every_list)
{
    static const char *const lists[] = {"?", "t", ":", "/"};
    for (int32_t i = 0; i < COUNT_OF(lists); i++) {
        App *app = drive_design(fixture_packed(100, 1));
        drive_keys(phrase("%s" HOME, lists[i]).text);
        drive_screen();
        const List *list = top_list(app);
        drive_keys(PAGE_DOWN);
        drive_screen();
        assert_int_equal(list->top, list->areas.items.height);
        drive_keys(END);
        drive_screen();
        drive_keys(PAGE_UP);
        drive_screen();
        assert_int_equal(list->top, list->shown_count - 2 * list->areas.items.height);
    }
}

TEST(a_page_turns_before_the_list_was_ever_drawn)
{
    App *app = drive_sample("flight-control");
    dispatch_event(app, (Event){.kind = EVENT_KEY, .key = '?'});
    dispatch_event(app, (Event){.kind = EVENT_KEY, .key = K_PAGE_DOWN});
    drive_screen();
    assert_int_equal(top_list(app)->top, top_list(app)->areas.items.height);
}

RUN_TESTS(CASE(a_search_takes_the_task_in_hand_along),
          CASE(a_cancelled_search_leaves_the_task_where_it_was_carried),
          CASE(a_search_leads_into_the_minor_frame_of_what_it_finds),
          CASE(the_table_filters_by_name_cluster_and_window),
          CASE(the_keys_of_the_table_never_act_on_a_hidden_task),
          CASE(the_first_page_key_turns_a_whole_page_of_every_list),
          CASE(a_page_turns_before_the_list_was_ever_drawn))
