#include "support/fixtures.h"
#include "ui/layout.h"

static bool feed(Input *input, const char *bytes, bool timed_out, Event *event)
{
    memcpy(input->bytes + input->size, bytes, strlen(bytes));
    input->size += (int32_t)strlen(bytes);
    return input_next(input, timed_out, event);
}

TEST(keys_of_common_terminals_are_read)
{
    static const struct {
        const char *bytes;
        Key key;
    } cases[] = {
        {"\033[A", K_UP},       {"\033OD", K_LEFT},  {"\033[1;2C", K_SHIFT_RIGHT},
        {"\033[1~", K_HOME},    {"\033OF", K_END},   {"\033[3~", K_DELETE},
        {"\033[Z", K_BACK_TAB}, {"\033[[A", K_F1},   {"\033[12~", K_F2},
        {"\n", K_ENTER},        {"\b", K_BACKSPACE}, {"é", 0xE9},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        Input input = {0};
        Event event;
        assert_true(feed(&input, cases[i].bytes, false, &event));
        assert_true(event.kind == EVENT_KEY && event.key == cases[i].key && input.size == 0);
    }
}

TEST(a_burst_of_mouse_reports_keeps_its_order_however_it_is_cut)
{
    static const char burst[] = "\033[<0;300;5M\033[<32;301;6M\033[<0;302;7m\033[<65;1;1M";
    static const EventKind kinds[] = {EVENT_PRESS, EVENT_DRAG, EVENT_RELEASE, EVENT_WHEEL};
    Input input = {0};
    int32_t count = 0;
    for (const char *at = burst; *at; at++) {
        Event event;
        if (!feed(&input, phrase("%c", *at).text, false, &event))
            continue;
        require(count < COUNT_OF(kinds), "too many events");
        assert_int_equal(event.kind, kinds[count]);
        assert_true(count == 3 ? event.key == K_DOWN
                               : event.x == 299 + count && event.y == 4 + count);
        count++;
    }
    assert_int_equal(count, 4);
}

TEST(a_lone_escape_waits_and_broken_sequences_are_no_keys)
{
    Input input = {0};
    Event event;
    assert_false(feed(&input, "\033", false, &event));
    assert_true(input_next(&input, true, &event) && event.key == K_ESCAPE);
    assert_false(feed(&input, "\033[<0;5", true, &event));
    assert_false(feed(&input, "\033[99999999999999999999~\033[?1;2c", true, &event));
}

TEST(pasted_text_is_not_keys)
{
    Input input = {0};
    Event event;
    assert_true(feed(&input, "\033[200~q\r\033[201~x", false, &event) && event.kind == EVENT_PASTE);
    assert_true(input_next(&input, false, &event) && event.kind == EVENT_KEY && event.key == 'x');
}

TEST(hit_testing_finds_what_the_layout_placed)
{
    Random random = {1};
    for (int32_t round = 0; round < 200; round++) {
        Design design = fixture_packed(random_between(&random, 1, 80), (uint64_t)round);
        schedule_insert_window(&design.schedule, 0, 1);
        Rect area = {0, 2, random_between(&random, 30, 200), random_between(&random, 3, 30)};
        Layout layout = layout_chart(design.problem, &design.schedule, (Viewport){0}, area, 1, 1);
        for (int32_t window = 0; window <= design.schedule.window_count; window++) {
            int32_t row = random_below(&random, layout.row_count);
            layout.viewport = layout_reveal(&layout, window, row);
            Rect cell = layout_cell(&layout, window, row);
            assert_true(cell.width >= 2 && rect_contains(layout.lanes, cell.x, cell.y));
            assert_int_equal(layout_window_at(&layout, cell.x), window);
            assert_int_equal(layout_row_at(&layout, cell.y), row);
        }
        layout_free(&layout);
        design_free(&design);
    }
}

TEST(windows_are_to_scale)
{
    Document document = fixture_sample("flight-control");
    Layout layout = layout_chart(document.design.problem, &document.design.schedule, (Viewport){0},
                                 (Rect){0, 0, 200, 8}, 1, 1);
    for (int32_t j = 0; j < 3; j++)
        assert_near(layout.edges[j + 1] - layout.edges[j],
                    (double)document.design.schedule.windows[j].length * layout.viewport.scale,
                    0.5);
    assert_near(layout.frame_end + 1, 620 * layout.viewport.scale, 2);
    assert_int_equal(layout.width, layout.lanes.width);
    layout_free(&layout);
    document_free(&document);
}

RUN_TESTS(CASE(keys_of_common_terminals_are_read),
          CASE(a_burst_of_mouse_reports_keeps_its_order_however_it_is_cut),
          CASE(a_lone_escape_waits_and_broken_sequences_are_no_keys), CASE(pasted_text_is_not_keys),
          CASE(hit_testing_finds_what_the_layout_placed), CASE(windows_are_to_scale))
