#include "formats/config/read_demos.h"
#include "support/fixtures.h"

#define PARTITION "partitions: [{name: P, cmd: p, budget: 4}]\n"

static Configuration config;

static bool read_text(const char *text, Error *error)
{
    configuration_free(&config);
    return read_demos(text, strlen(text), &config, error);
}

/* Each slot is written as name@core:start+length/time, in ms. */
static void expect_slots(const char *text, const char *wanted)
{
    Error error;
    require(demos_recognise(text, strlen(text)), "not recognised: %s", text);
    require(read_text(text, &error), "%s\n%s", error.message, text);
    Buffer slots = {0};
    buffer_add(&slots, duration_text(config.frame).text);
    for (int32_t i = 0; i < config.slot_count; i++) {
        const ConfigSlot *slot = &config.slots[i];
        buffer_format(&slots, " %s@%d:%s+%s/%s", config.partitions[slot->partition].name,
                      slot->core, duration_number(slot->start).text,
                      duration_number(slot->length).text, duration_number(slot->time).text);
    }
    assert_string_equal(slots.text, wanted);
    buffer_free(&slots);
}

static void expect_refusal(const char *text, const char *message)
{
    Error error;
    require(!read_text(text, &error), "accepted: %.200s", text);
    assert_contains(error.message, message);
}

TEST(windows_follow_each_other_and_budgets_add_up)
{
    expect_slots("# A comment.\n"
                 "windows:\n"
                 "  - length: 3\n"
                 "  - length: 20\n"
                 "    slices:\n"
                 "      - {cpu: 4, sc_partition: NAV}\n"
                 "      - cpu: 2,5-7\n"
                 "        sc_partition: MAP\n"
                 "      - cpu: 9\n"
                 "  - {length: 7, slices: }\n"
                 "partitions:\n"
                 "  - name: NAV\n"
                 "    processes: [{cmd: ./a -x, budget: 5}, {cmd: ./b, budget: 6, init: yes}]\n"
                 "  - {name: MAP, processes: {cmd: $(m), budget: 20}}\n",
                 "30 ms NAV@4:3+20/11 MAP@2:3+20/20 MAP@5:3+20/20 MAP@6:3+20/20 MAP@7:3+20/20");
    assert_string_equal(config.partitions[0].command, "./a -x; ./b");
    assert_string_equal(config.partitions[1].command, "$(m)");
    assert_int_equal(config.partitions[1].line, 14);
    assert_int_equal(config.slots[1].line, 7);
    assert_int_equal(config.core_count, 6);
    assert_contains(config.origin.notes.text, "line 12: the 2 processes of NAV count as one");
}

TEST(short_forms_mean_what_they_do_in_demos)
{
    static const char *const cases[][2] = {
        {PARTITION "windows: [{length: 9, cpu: 1, sc_partition: P}]", "9 ms P@1:0+9/4"},
        {PARTITION "windows: [{length: 9, sc_partition: P}]", "9 ms P@0:0+9/4"},
        {PARTITION "windows: [{length: 9, sc_partition: P}, {length: 1, cpu: 2-3}]",
         "10 ms P@2:0+9/4 P@3:0+9/4"},
        {PARTITION "windows: [{length: 9, cpu: '0-3:2, 2', sc_partition: P}]",
         "9 ms P@0:0+9/4 P@2:0+9/4"},
        {PARTITION "windows: [&w {length: 9, cpu: all, sc_partition: P}, *w]",
         "18 ms P@0:0+9/4 P@0:9+9/4"},
        {"windows: [{length: 11, sc_partition: {name: Q, cmd: q}}]", "11 ms Q@0:0+11/6"},
        {"windows: [{length: 11, sc_processes: [a, b, c, d]}]", "11 ms anonymous_0@0:0+11/4"},
        {"windows: [{length: 50, sc_partition: [{cmd: a, budget: 2}, b]}]",
         "50 ms anonymous_0@0:0+50/17"},
        {"windows: [{length: 5, be_processes: a}, {length: 5, sc_processes: b}]",
         "10 ms anonymous_1@0:5+5/3"},
        {"windows: [{length: 2, sc_partition: Q}, {length: 5, sc_partition: {name: Q, cmd: q}}]",
         "7 ms Q@0:0+2/2 Q@0:2+5/3"},
        {"\xEF\xBB\xBF{\"windows\": [{\"length\": 5, \"sc_processes\": \"a\"}]}\r\n",
         "5 ms anonymous_0@0:0+5/3"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++)
        expect_slots(cases[i][0], cases[i][1]);
}

TEST(what_bears_on_timing_is_noted_with_its_line)
{
    expect_slots("partitions:\n"
                 "  - {name: P, cmd: p, budget: 12, jitter: 3, _a53_freq: 600}\n"
                 "  - {name: LOG, cmd: l, budget: 1}\n"
                 "  - {name: SPARE, cmd: s, budget: 8}\n"
                 "windows:\n"
                 "  - {length: 10, cpu: 64, sc_partition: P, be_partition: LOG}\n"
                 "  - {length: 10, cpu: 0, be_partition: P}\n"
                 "---\n"
                 "windows: []\n",
                 "20 ms P@64:0+10/10");
    static const char *const notes[] = {
        "line 2: a budget of P varies at random by up to 1.5 ms",
        "line 2: P asks for a clock frequency",
        "line 6: the best-effort partition LOG is left out",
        "line 6: P has a budget of 12 ms, but its window ends after 10 ms",
        "line 6: the default build of DEmOS has CPUs 0 to 63",
        "line 7: P also runs as a best-effort partition",
        "line 8: a second YAML document",
    };
    for (int32_t i = 0; i < COUNT_OF(notes); i++)
        assert_contains(config.origin.notes.text, notes[i]);
    assert_int_equal(config.partition_count, 2);
    assert_string_equal(config.partitions[1].name, "SPARE");
    assert_int_equal(config.partitions[1].duration, 8 * MILLISECOND);
}

TEST(a_fault_gets_its_line_and_what_was_expected)
{
    static const char *const cases[][2] = {
        {"\nservices: {web: 1}", "line 2: this YAML is no DEmOS configuration; expected a list"},
        {"- 1", "line 1: this YAML is no DEmOS configuration"},
        {PARTITION, "line 1: expected a list under the key windows"},
        {"windows:\n  - length: 5\n - x", "line 3: not valid YAML"},
        {"windows: []\n\n# \x01", "line 3: not valid YAML"},
        {"windows: 5", "line 1: expected a list of windows, found '5'"},
        {"windows: [{length: 0}]", "expected a window with a length above 0"},
        {"windows:\n- cpu: 1", "line 2: expected a length"},
        {"windows:\n- length: 2.5", "line 2: expected a length in whole milliseconds"},
        {"windows:\n- length: -1", "found '-1'"},
        {"windows:\n- length: 010", "without a leading zero"},
        {"windows: [{length: 1000000000},\n{length: 1}]", "line 2: the windows add up to more"},
        {"windows:\n- length: 1\n  length: 2", "line 3: the key length is in line 2 already"},
        {"windows:\n- length: 1\n  sc_partiton: P", "line 3: a window has no key 'sc_partiton'"},
        {"windows: [{length: 1, cpu: 0, slices: []}]", "a window with slices has no key 'cpu'"},
        {"windows: [{length: 1, slices: [{sc_partition: P}]}]", "expected a cpu"},
        {"windows: [{length: 1, cpu: 3-1}]", "found '3-1'"},
        {"windows: [{length: 1, cpu: '1,'}]", "found '1,'"},
        {"windows: [{length: 1, cpu: [1]}]", "found a list"},
        {"windows: [{length: 1, cpu: 0-999}]", "more cores than the limit"},
        {"windows:\n- {length: 1, be_partition: X}",
         "line 2: there is no best-effort partition 'X'"},
        {"windows: [{length: 1, sc_processes: a}]", "its share of the window is under 1 ms"},
        {"windows: [{length: 9, sc_processes: []}]", "expected at least one process"},
        {"windows: [{length: 9, sc_processes: a, sc_partition: P}]", "but not both"},
        {"windows: []\npartitions: [{name: P, cmd: p}]",
         "line 2: expected a budget for a process of P"},
        {"windows: []\npartitions: [{name: P, budget: 1}]", "line 2: expected a cmd"},
        {PARTITION "windows: [{length: 9, sc_partition: {name: P, cmd: q}}]",
         "line 2: partition P is defined in line 1 already"},
        {"windows: [{length: 9, sc_processes: \"a\\0b\"}]", "NUL"},
        {"windows: [{[a]: 9}]", "expected a word as a key"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(cases[i][0], cases[i][1]);
}

TEST(aliases_and_nesting_are_bounded)
{
    expect_refusal("windows: &w [*w]", "line 1: the alias *w names no value that ends before it");
    expect_refusal("%TAG ! tag:a\n---\nwindows: []", "line 1: a %TAG directive");
    Buffer text = {0};
    buffer_add(&text, "k0: &a0 x\n");
    for (int32_t i = 1; i < 60; i++)
        buffer_format(&text, "k%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
    expect_refusal(text.text, "line 20: more values than the limit of 2000000");
    buffer_free(&text);
    buffer_add(&text, "windows:\n ");
    for (int32_t i = 0; i < 100000; i++)
        buffer_add(&text, "[");
    expect_refusal(text.text, "line 2: nested more deeply than the limit of 32");
    buffer_free(&text);
}

TEST(json_of_ours_xml_and_tables_are_not_taken_for_yaml)
{
    static const char *const others[] = {
        "",    "{\"environment\": {}}", "{\"windows\": [], \"tasks\": []}",
        "[1]", "<a b='c: d'/>",         "task,kernel\nA,b\n"};
    for (int32_t i = 0; i < COUNT_OF(others); i++)
        require(!demos_recognise(others[i], strlen(others[i])), "recognised: %s", others[i]);
}

RUN_TESTS(CASE(windows_follow_each_other_and_budgets_add_up),
          CASE(short_forms_mean_what_they_do_in_demos),
          CASE(what_bears_on_timing_is_noted_with_its_line),
          CASE(a_fault_gets_its_line_and_what_was_expected), CASE(aliases_and_nesting_are_bounded),
          CASE(json_of_ours_xml_and_tables_are_not_taken_for_yaml))
