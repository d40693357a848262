#include "support/fixtures.h"
#include "ui/board/layout.h"
#include "ui/widgets/view.h"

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

/* Appends the events of the bytes: keys by their labels in brackets, pasted text as it is. */
static void transcribe(Input *input, const char *bytes, size_t size, bool pause, Buffer *out)
{
    memcpy(input->bytes + input->size, bytes, size);
    input->size += (int32_t)size;
    buffer_add(out, "");
    for (int32_t round = 0; round <= pause; round++) {
        for (Event event; input_next(input, round == 1, &event);) {
            if (event.kind == EVENT_PASTE)
                view_type(out, event.key == K_TAB ? '|' : event.key);
            else
                buffer_format(out, "(%s)",
                              event.kind == EVENT_KEY ? key_label(event.key).text : "mouse");
        }
    }
}

/* A tilde with a space on each side stands for a pause, and there is one at the end. */
static Phrase heard(Input input, const char *bytes)
{
    Buffer out = {0};
    for (const char *pause; (pause = strstr(bytes, " ~ ")); bytes = pause + 3)
        transcribe(&input, bytes, (size_t)(pause - bytes), true, &out);
    transcribe(&input, bytes, strlen(bytes), true, &out);
    Phrase text = phrase("%s", out.text);
    buffer_free(&out);
    return text;
}

#define assert_heard(bytes, events) assert_string_equal(heard((Input){0}, bytes).text, events)

TEST(an_alt_chord_is_one_key)
{
    assert_heard("\033d", "(Alt-d)");
    assert_heard("\033é\033航", "(Alt-é)(Alt-航)");
    assert_heard("\033\xC3 ~ \xA9", "(Alt-é)");
    assert_heard("\033\r\033\177\033\023\033\t", "(Alt-Enter)(Alt-Backspace)(Alt-Ctrl-S)(Alt-Tab)");
    assert_heard("\033\033[A\033[1;3D\033[1;4C", "(Alt-Up)(Alt-Left)(Alt-Shift-Right)");
    assert_heard("\033[3;3~\033[3;9~\033\033[3~", "(Alt-Del)(Alt-Del)(Alt-Del)");
    assert_heard("\033[ ~ A\033O ~ d", "(Alt-[)(A)(Alt-O)(d)");
}

TEST(escape_alone_is_still_a_key)
{
    assert_heard("\033 ~ d", "(Esc)(d)");
    assert_heard("\033 ~ OP", "(Esc)(O)(P)");
    assert_heard("\033 ~ [ ~ [", "(Esc)([)([)");
    assert_heard("\033 ~ [[", "(Esc)([)([)");
    assert_heard("\033 ~ [u", "(Esc)([)(u)");
    assert_heard("\033\033 ~ \033\033d", "(Esc)(Esc)(Esc)(Alt-d)");
    assert_heard("\033\033[<0;1;1M\033\033[200~a", "(Esc)(mouse)(Esc)a");
}

TEST(the_rest_of_a_cut_sequence_is_no_command)
{
    assert_heard("\033[<0;5 ~ 0;7M", "(mouse)");
    assert_heard("\033[3 ~ ~", "(Del)");
    assert_heard("\033 ~ [D", "(Esc)(Left)");
    assert_heard("\033 ~ [<0 ~ ;5;7M", "(Esc)(mouse)");
    assert_heard("\033[3$d", "(d)");
}

TEST(the_terminals_own_sequences_go_first)
{
    static const KeySequence own[] = {
        {"\033\t", K_BACK_TAB}, {"\033A", K_UP}, {"\001B\r", K_NONE}, {"\033[M", K_F1}};
    const Input input = {.sequences = own, .sequence_count = COUNT_OF(own)};
    assert_string_equal(heard(input, "\033\t\033A\001B\r\033[M\033[B\033\033A\001").text,
                        "(Shift-Tab)(Up)(F1)(Down)(Alt-Up)(Ctrl-A)");
}

TEST(a_paste_is_text_however_it_is_cut)
{
    static const char paste[] = "\033[200~\nq\té航\033[31m😀\033\023\033[M\003d\r\n\r\nD\033[200~"
                                "\033[201x\xC3\n\033\033[201~x";
    Random random = {1};
    for (int32_t round = 0; round < 2000; round++) {
        Input input = {0};
        Buffer out = {0};
        /* Before its third byte, a paste cannot be told from a key. */
        for (size_t at = 0, size = 3; paste[at]; at += size) {
            size = at == 0 ? size : (size_t)random_between(&random, 1, 1 + round % 9);
            size = MIN(size, strlen(paste + at));
            transcribe(&input, paste + at, size, random_below(&random, 2) == 0, &out);
        }
        assert_string_equal(out.text, "q|é航😀d D(x)");
        buffer_free(&out);
    }
    assert_heard("\033 ~ [200~qd\033[201~x", "(Esc)qd(x)");
    assert_heard("\033[ ~ 2 ~ 00~qd\033[201~x", "(Alt-[)qd(x)");
}

TEST(ctrl_c_twice_ends_a_paste_that_lost_its_end)
{
    assert_heard("\033[200~a\003 ~ b\003\003c", "abc");
    assert_heard("\033[200~a\003 ~ \003 ~ q", "a(q)");
}

TEST(hit_testing_finds_what_the_layout_placed)
{
    Random random = {1};
    for (int32_t round = 0; round < 200; round++) {
        Design design = fixture_packed(random_between(&random, 1, 80), (uint64_t)round);
        schedule_insert_window(&design.schedule, 0, 1 * MILLISECOND);
        Rect area = {0, 2, random_between(&random, 30, 200), random_between(&random, 3, 30)};
        ChartShape shape = {.pitch = area.height > 8 ? 1 + round % 5 : 1,
                            .strip_height = 1,
                            .has_line_rows = round % 2};
        Layout layout = layout_chart(design.problem, &design.schedule, (Viewport){0}, area, shape);
        for (int32_t window = 0; window <= design.schedule.window_count; window++) {
            int32_t row = random_below(&random, layout.rows.count);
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
                                 (Rect){0, 0, 200, 8}, (ChartShape){.pitch = 1});
    for (int32_t j = 0; j < 3; j++)
        assert_near(layout.edges[j + 1] - layout.edges[j],
                    (double)document.design.schedule.windows[j].length * layout.viewport.scale,
                    0.5);
    assert_near(layout.frame_end + 1, 620 * MILLISECOND * layout.viewport.scale, 2);
    assert_int_equal(layout.width, layout.lanes.width);
    layout_free(&layout);
    document_free(&document);
}

RUN_TESTS(CASE(keys_of_common_terminals_are_read),
          CASE(a_burst_of_mouse_reports_keeps_its_order_however_it_is_cut),
          CASE(a_lone_escape_waits_and_broken_sequences_are_no_keys), CASE(an_alt_chord_is_one_key),
          CASE(escape_alone_is_still_a_key), CASE(the_rest_of_a_cut_sequence_is_no_command),
          CASE(the_terminals_own_sequences_go_first), CASE(a_paste_is_text_however_it_is_cut),
          CASE(ctrl_c_twice_ends_a_paste_that_lost_its_end),
          CASE(hit_testing_finds_what_the_layout_placed), CASE(windows_are_to_scale))
