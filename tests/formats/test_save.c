/* What a save writes, checked in the JSON itself. Reading the file back would not show a fault in a
 * key that only other tools read. */
#include "formats/json/json_text.h"
#include "formats/json/json_value.h"
#include "model/edit.h"
#include "model/rules.h"
#include "support/fixtures.h"

#define PROBLEM                                                                                    \
    "'environment': {'majorFrameLength': 100, 'scPart': 1, 'processors': [{'name': 'A', "          \
    "'processingUnits': 2}]}, 'tasks': [{'name': 'T', 'length': 5, 'processors': [{'processor': "  \
    "'A'}]}]"
#define FALSE_SOLUTION                                                                             \
    "'solution': {'feasible': true, 'solverName': 'theirs', 'solutionTime': 7, 'solverMetadata': " \
    "{'objectiveName': 'sm', 'objective': '1', 'status': 'optimal', 'bound': '1'}, 'windows': "    \
    "[{'length': 4, 'tasks': [{'task': 'T', 'processor': 'A', 'processingUnit': 0, 'length': "     \
    "4}]}]}"

/* Saves the design and opens the file again. The result's `source` is the JSON that was written. */
static Document saved(const Document *document, const Design *design)
{
    Document again;
    Error error;
    uint64_t hash = 0;
    require(document_save("saved.json", document, design, &hash, &error) &&
                document_load("saved.json", &again, &error),
            "%s", error.message);
    assert_int_equal(hash, again.hash);
    return again;
}

/* Follows a path such as "tasks.0.name". Returns NULL if there is nothing there. */
static const cJSON *find(const cJSON *node, const char *path)
{
    for (; *path && node; path += strcspn(path, "."), path += *path == '.') {
        Phrase key = phrase("%.*s", (int)strcspn(path, "."), path);
        int64_t index;
        node = text_to_integer(key.text, &index) ? cJSON_GetArrayItem(node, (int)index)
                                                 : cJSON_GetObjectItemCaseSensitive(node, key.text);
    }
    return node;
}

/* In `wanted`, single quotes stand for double quotes. */
static void expect_json(const cJSON *node, const char *path, const char *wanted)
{
    require(find(node, path), "%s is missing", path);
    Buffer text = {0};
    json_print(&text, find(node, path), JSON_ONE_LINE);
    text.text[text.size - 1] = '\0';
    char *json = fixture_json(wanted);
    assert_string_equal(text.text, json);
    free(json);
    buffer_free(&text);
}

static const cJSON *entry_named(const cJSON *list, const char *key, const char *name)
{
    const cJSON *entry = list ? list->child : NULL;
    while (entry && strcmp(cJSON_GetStringValue(find(entry, key)), name) != 0)
        entry = entry->next;
    return entry;
}

static void expect_task_as_placed(const cJSON *root, const Design *design, int32_t task)
{
    const Problem *problem = design->problem;
    const char *name = problem->tasks[task].name;
    Seat seat = schedule_seat(&design->schedule, task);
    const cJSON *chosen = entry_named(find(root, "tasks"), "name", name);
    assert_int_equal(chosen != NULL, seat.window != NONE);
    if (seat.window == NONE)
        return;
    const cJSON *option =
        cJSON_GetArrayItem(find(entry_named(find(root, "assignmentCharacteristics"), "task", name),
                                "resourceAssignments"),
                           (int)cJSON_GetNumberValue(find(chosen, "assignmentIndex")));
    const cJSON *placed = entry_named(
        find(root, phrase("solution.windows.%d.tasks", seat.window).text), "task", name);
    Phrase cluster = phrase("'%s'", problem->clusters[seat.cluster].name);
    Phrase time = duration_number(problem_option(problem, task, seat.cluster)->time);
    expect_json(chosen, "processors.0.processor", cluster.text);
    expect_json(placed, "processor", cluster.text);
    expect_json(placed, "length", time.text);
    expect_json(chosen, "length", time.text);
    expect_json(option, "length", time.text);
    expect_json(option, "processors.0.processor", cluster.text);
}

TEST(tasks_and_the_feasible_flag_agree_with_the_windows_after_every_edit)
{
    enum { TASKS = 6, ROUNDS = 60 };
    Random random = {1};
    Document fresh = {.design = fixture_packed(TASKS, 1)};
    fresh.design.problem->frame = 100 * SECOND;
    Document document = saved(&fresh, &fresh.design);
    int32_t feasible = 0;
    for (int32_t round = 0; round < ROUNDS; round++) {
        Design design = design_copy(&document.design);
        design_drop_claims(&design);
        fixture_random_drop(&random, &design);
        if (round % 20 == 19)
            edit_delete_window(&design.schedule, 0);
        Document next = saved(&document, &design);
        for (int32_t task = 0; task < TASKS; task++)
            expect_task_as_placed(next.source, &design, task);
        bool holds = rules_hold(design.problem, &design.schedule);
        expect_json(next.source, "solution.feasible", holds ? "true" : "false");
        feasible += holds;
        design_free(&design);
        document_free(&document);
        document = next;
    }
    assert_in_range(feasible, 1, ROUNDS - 1);
    document_free(&document);
    document_free(&fresh);
}

TEST(every_edited_number_is_saved_to_its_last_digit)
{
    Document document = fixture_sample("flight-control");
    Design design = design_copy(&document.design);
    Problem *problem = design_own_problem(&design);
    Option *option = &problem->tasks[0].options[1];
    Cluster *cluster = &problem->clusters[1];
    double *numbers[] = {&option->slope,
                         &option->intercept,
                         &option->energy,
                         &cluster->lr_slope,
                         &cluster->lr_intercept,
                         &problem->sc_part,
                         &problem->idle_w,
                         &problem->ambient_c,
                         &problem->thermal.kelvin_per_watt,
                         &problem->thermal.offset_k,
                         &problem->thermal.fitted_from_w,
                         &problem->thermal.fitted_to_w,
                         &problem->thermal.mean_error_k};
    Random random = {2};
    for (int32_t i = 0; i < COUNT_OF(numbers); i++)
        *numbers[i] = 0.5 + random_unit(&random) / 2;
    problem->idle_stated = problem->thermal_stated = cluster->lr_stated = true;
    option->time = DURATION_LIMIT - 1;
    Document again = saved(&document, &design);
    const Problem *read = again.design.problem;
    const Option *read_option = problem_option(read, 0, 1);
    const double found[COUNT_OF(numbers)] = {read_option->slope,
                                             read_option->intercept,
                                             read_option->energy,
                                             read->clusters[1].lr_slope,
                                             read->clusters[1].lr_intercept,
                                             read->sc_part,
                                             read->idle_w,
                                             read->ambient_c,
                                             read->thermal.kelvin_per_watt,
                                             read->thermal.offset_k,
                                             read->thermal.fitted_from_w,
                                             read->thermal.fitted_to_w,
                                             read->thermal.mean_error_k};
    for (int32_t i = 0; i < COUNT_OF(numbers); i++)
        assert_near(found[i], *numbers[i], 0);
    assert_int_equal(read_option->time, DURATION_LIMIT - 1);
    document_free(&again);
    design_free(&design);
    document_free(&document);
}

TEST(a_removed_pin_and_a_setting_put_back_to_its_default_are_saved)
{
    Document document = fixture_document(
        "{" PROBLEM ", 'coolframe': {'tickMs': 5, 'guardMs': 2, 'ambientC': 40, 'pins': {'T': "
        "{'cluster': 'A', 'window': 0}}}}");
    Design design = design_copy(&document.design);
    Problem *problem = design_own_problem(&design);
    problem->tick = DEFAULT_TICK;
    problem->guard = 0;
    problem->ambient_c = DEFAULT_AMBIENT_C;
    design.schedule.pins[0] = (Pin){NONE, NONE};
    Document again = saved(&document, &design);
    expect_json(again.source, "coolframe", "{'tickMs': 1, 'guardMs': 0, 'ambientC': 25}");
    document_free(&again);
    design_free(&design);
    document_free(&document);
}

TEST(false_claims_stay_until_the_schedule_is_replaced)
{
    Document document = fixture_document("{" PROBLEM ", " FALSE_SOLUTION "}");
    Document unedited = saved(&document, &document.design);
    expect_json(unedited.source, "solution", &FALSE_SOLUTION[strlen("'solution': ")]);

    Design design = design_copy(&document.design);
    design_set_schedule(&design, schedule_copy(&design.schedule));
    Document edited = saved(&document, &design);
    expect_json(edited.source, "solution",
                "{'feasible': false, 'solverName': 'coolframe designer', 'solutionTime': 0, "
                "'solverMetadata': {}, 'windows': [{'length': 4, 'tasks': [{'task': 'T', "
                "'processor': 'A', 'processingUnit': 0, 'length': 5, 'start': 0}]}]}");
    document_free(&edited);
    design_free(&design);
    document_free(&unedited);
    document_free(&document);
}

TEST(a_time_is_written_in_exact_decimals_and_reads_back)
{
    Random random = {3};
    for (int32_t round = 0; round < 2000; round++) {
        Duration time = (Duration)(random_next(&random) % DURATION_LIMIT) >> round % 30;
        cJSON *written = cJSON_CreateObject();
        json_set_duration(written, "t", time);
        Buffer text = {0};
        json_print(&text, written, JSON_ONE_LINE);
        assert_string_equal(text.text, phrase("{\"t\": %s}\n", duration_number(time).text).text);
        Error error;
        cJSON *tree = json_parse(text.text, text.size, NULL, &error);
        JsonValue root = json_root(tree);
        Duration read = NONE;
        assert_true(json_optional_duration(&root, "t", 0, &read, &error));
        assert_int_equal(read, time);
        cJSON_Delete(tree);
        cJSON_Delete(written);
        buffer_free(&text);
    }
}

RUN_TESTS(CASE(tasks_and_the_feasible_flag_agree_with_the_windows_after_every_edit),
          CASE(every_edited_number_is_saved_to_its_last_digit),
          CASE(a_removed_pin_and_a_setting_put_back_to_its_default_are_saved),
          CASE(false_claims_stay_until_the_schedule_is_replaced),
          CASE(a_time_is_written_in_exact_decimals_and_reads_back))
