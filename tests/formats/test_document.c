#include "base/memory.h"
#include "model/compare.h"
#include "model/edit.h"
#include "model/figures.h"
#include "support/fixtures.h"

#define ENVIRONMENT                                                                                \
    "'environment': {'majorFrameLength': 100, 'scPart': 1, 'processors': [{'name': 'A', "          \
    "'processingUnits': 2}, {'name': 'G', 'processingUnits': 1, 'type': 'coprocessor'}]}"
#define ON_A "'processors': [{'processor': 'A', 'processingUnits': 1}]"
#define WITH_OPTIONS(options)                                                                      \
    "{" ENVIRONMENT                                                                                \
    ", 'assignmentCharacteristics': [{'task': 'T', 'resourceAssignments': [" options "]}]}"
#define WITH_REST(rest)                                                                            \
    "{" ENVIRONMENT ", 'tasks': [{'name': 'T', 'length': 5, " ON_A "}], " rest "}"
#define WITH_PLACED(entry)                                                                         \
    WITH_REST("'solution': {'windows': [{'length': 5, 'tasks': [{" entry "}]}]}")
#define CLUSTER(name, cores, rest) "{'name': '" name "', 'processingUnits': " #cores rest "}"
#define IDS(list) ", 'coreIds': [" list "]"
#define WITH_CLUSTERS(list) "{'environment': {'majorFrameLength': 9, 'processors': [" list "]}}"

static char *printed(const Document *document, const Design *design)
{
    Buffer text = {0};
    document_print(&text, document, design);
    return text.text;
}

TEST(save_then_load_is_the_identity)
{
    Random random = {1};
    for (int32_t round = 0; round < 300; round++) {
        Document original = {.design = fixture_random(&random, 12)};
        for (int32_t drop = random_below(&random, 20); drop > 0; drop--)
            fixture_random_drop(&random, &original.design);
        char *text = printed(&original, &original.design);
        Document loaded;
        Error error;
        Phrase difference;
        require(document_parse(text, strlen(text), &loaded, &error), "%s", error.message);
        require(compare_same_problem(original.design.problem, loaded.design.problem, &difference),
                "%s", difference.text);
        assert_true(schedule_equal(&original.design.schedule, &loaded.design.schedule));
        char *again = printed(&loaded, &loaded.design);
        assert_string_equal(text, again);
        free(text);
        free(again);
        document_free(&original);
        document_free(&loaded);
    }
}

TEST(unknown_keys_and_spellings_survive_edits_at_every_level)
{
    Document document = fixture_document(
        "{'k1': [12345678901234567890123, 1e999, 0.30000000000000004, -0.0], 'environment': {'k2': "
        "2, 'majorFrameLength': 100.0, 'scPart': 1,"
        " 'processors': [{'name': 'G', 'type': 'coprocessor', 'k3': 3}, {'name': 'A', "
        "'processingUnits': 2, 'k4': 4}]},"
        " 'assignmentCharacteristics': [{'task': 'U', 'resourceAssignments': [{'length': 1, " ON_A
        "}]},"
        " {'task': 'T', 'k5': 5, 'resourceAssignments': [{'length': 5, 'slope': 1.50, 'k6': 6, "
        "'processors': [{'processor': 'A', 'k7': 7}]}]}],"
        " 'tasks': [{'name': 'T', 'k8': 8, 'length': 5, " ON_A "}],"
        " 'solution': {'k9': 9, 'solverMetadata': {'k10': 'x', 'objective': '1', 'status': "
        "'optimal', 'bound': '1'}, 'windows': [{'length': 3},"
        " {'length': 9, 'k11': 11, 'tasks': [{'task': 'T', 'processor': 'A', 'processingUnit': 0, "
        "'k12': 12}]}]},"
        " 'coolframe': {'k13': 13, 'lr': {'A': {'slope': 1, 'intercept': 1, 'k14': 14}}, 'pins': "
        "{'T': {'cluster': 'A', 'k15': 15}},"
        " 'thermal': {'kelvinPerWatt': 1, 'offsetK': 0, 'k16': 16}}}");
    Design design = design_copy(&document.design);
    design_drop_claims(&design);
    Problem *problem = design_own_problem(&design);
    edit_remove_task(&design, 0);
    memory_set_string(&problem->tasks[0].name, "renamed");
    memory_set_string(&problem->clusters[0].name, "B");
    edit_move_window(&design.schedule, 1, 0);
    char *text = printed(&document, &design);
    for (int32_t key = 1; key <= 16; key++)
        assert_contains(text, phrase("\"k%d\"", key).text);
    static const char *const spellings[] = {
        "12345678901234567890123",        "1e999", "0.30000000000000004", "-0.0", "100.0", "1.50",
        "\"length\": 9,\n        \"k11\""};
    for (int32_t i = 0; i < COUNT_OF(spellings); i++)
        assert_contains(text, spellings[i]);
    static const char *const gone[] = {"optimal", "bound", "objective", "\"T\"", "\"A\""};
    for (int32_t i = 0; i < COUNT_OF(gone); i++)
        assert_lacks(text, gone[i]);
    free(text);
    design_free(&design);
    document_free(&document);
}

TEST(bad_input_names_its_place_and_cause)
{
    static const char *const cases[][2] = {
        {"", "the file is empty"},
        {"task,cluster", "line 1, column 1: expected JSON"},
        {"{\n'a': 1,\n}", "line 2, column 7: JSON allows no comma after the last item"},
        {"{\n'a': 1\n'b': 2}", "line 3, column 1: not valid JSON"},
        {"{'a': [1", "the file ends in the middle"},
        {"{'a': 1} x", "expected nothing after the JSON document"},
        {"{'a': 01}", "expected a number such as"},
        {"{'a': 'x\\u0000y'}", "cannot hold \\u0000"},
        {"{'a': 'x\\u12'}", "four hexadecimal digits"},
        {"{'a': [{'b': 1, 'b': 2}]}", "a[0].b: this key is given twice"},
        {"[]", "the top level: expected an object, found a list"},
        {"{}", "environment: is missing"},
        {"{'environment': {'majorFrameLength': 5, 'scpart': 1}}",
         "environment.scPart: expected this spelling of the key, found \"scpart\""},
        {"{'environment': {'majorFrameLength': 1000000001}}", "to 1000000000, found 1000000001"},
        {"{'coolframe': {'version': 3}}", "coolframe.version: version 3 is newer"},
        {WITH_CLUSTERS(CLUSTER("A", 3, IDS("1, 1, 0"))),
         "environment.processors[0].coreIds[1]: two cores have the id 1, both in cluster A"},
        {WITH_CLUSTERS("{'type': 'coprocessor'}, " CLUSTER("A", 1, IDS("7")) ", " CLUSTER(
             "B", 2, IDS("7, 8"))),
         "processors[2].coreIds[0]: two cores have the id 7; the other is in cluster A"},
        {WITH_CLUSTERS(CLUSTER("A", 2, "") ", " CLUSTER("B", 1, IDS("1"))),
         "processors[1].coreIds[0]: two cores have the id 1; the other is in cluster A, which "
         "states no ids"},
        {WITH_CLUSTERS(CLUSTER("A", 2, IDS("0, 2")) ", " CLUSTER("B", 1, "")),
         "processors[0].coreIds[1]: two cores have the id 2; the other is in cluster B, which"},
        {WITH_OPTIONS("{'length': 1.0005, " ON_A "}"),
         "assignmentCharacteristics[0].resourceAssignments[0].length: 1.0005 has more than three"},
        {WITH_OPTIONS("{'length': 1.0005, " ON_A "}"), "whole microseconds; write 1 or 1.001"},
        {WITH_OPTIONS("{'length': 0, " ON_A "}"), "1 to 1000000000, found 0"},
        {WITH_OPTIONS("{'length': '5', " ON_A "}"), "found the text \"5\""},
        {WITH_OPTIONS("{'length': 1, 'slope': 1e999, " ON_A "}"), "slope: expected a number"},
        {WITH_OPTIONS("{'length': 1, " ON_A "}, {'length': 2, " ON_A "}"),
         "two options on one cluster"},
        {WITH_OPTIONS("{'length': 1, 'processors': [{'processor': 'A', 'processingUnits': 2}]}"),
         "several cores at once"},
        {WITH_OPTIONS("{'length': 1, 'processors': [{'processor': 'G'}]}"), "G is a coprocessor"},
        {WITH_PLACED("'task': 'T', 'processor': 'A', 'processingUnit': 0, 'start': 2"),
         "solution.windows[0].tasks[0].start: a start other than 0"},
        {WITH_PLACED("'task': 'X', 'processor': 'A', 'processingUnit': 0"),
         "expected the name of one of the file's tasks"},
        {WITH_REST("'coolframe': {'pins': {'X': {}}}"), "coolframe.pins.X: there is no such task"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        char *json = fixture_json(cases[i][0]);
        Document document;
        Error error;
        require(!document_parse(json, strlen(json), &document, &error), "accepted: %s", json);
        assert_contains(error.message, cases[i][1]);
        free(json);
    }
}

TEST(tasks_without_characteristics_have_unknown_power_and_stay_so)
{
    Document document =
        fixture_document(WITH_PLACED("'task': 'T', 'processor': 'A', 'processingUnit': 0"));
    Figures figures = figures_of(document.design.problem, &document.design.schedule);
    assert_true(figures_feasible(&figures) && isnan(figures.above_idle[MODEL_SM]));
    char *text = printed(&document, &document.design);
    assert_lacks(text, "assignmentCharacteristics");
    free(text);
    figures_free(&figures);
    document_free(&document);
}

static void expect_platform(const char *idle, const char *platform, double idle_w)
{
    Document document = fixture_document(
        phrase("{'environment': {'majorFrameLength': 9, %s 'processors': [{'name': 'A72', "
               "'processingUnits': 2}, {'name': 'A53', 'processingUnits': 4}]}}",
               idle)
            .text);
    const Problem *problem = document.design.problem;
    assert_string_equal(problem->platform, platform);
    assert_near(problem->idle_w, idle_w, 0);
    assert_near(problem->sc_part, 0.6, 0);
    assert_contains(figures_assumption(problem).text, platform);
    char *text = printed(&document, &document.design);
    assert_lacks(text, "coolframe");
    free(text);
    document_free(&document);
}

TEST(the_nearest_platform_is_assumed_and_not_saved)
{
    expect_platform("", "imx8-mek", 5.49);
    expect_platform("'idlePower': 5.4,", "imx8-ixora", 5.4);
    expect_platform("'idlePower': 6,", "imx8-mek", 6);
}

RUN_TESTS(CASE(save_then_load_is_the_identity),
          CASE(unknown_keys_and_spellings_survive_edits_at_every_level),
          CASE(bad_input_names_its_place_and_cause),
          CASE(tasks_without_characteristics_have_unknown_power_and_stay_so),
          CASE(the_nearest_platform_is_assumed_and_not_saved))
