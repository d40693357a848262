#include "formats/document/document_reader.h"

#include "base/memory.h"
#include "formats/chip_json.h"

/* The value that the tools of the paper's authors assume when a file has no scPart. */
#define ABSENT_SC_PART 0.6

static bool names_coprocessor(const DocumentReader *reader, const char *name)
{
    JsonValue environment = json_member(&reader->root, "environment");
    JsonValue processors = json_member(&environment, "processors");
    JSON_FOR_EACH (processor, &processors) {
        const char *own = cJSON_GetStringValue(json_member(&processor, "name").node);
        if (own && strcmp(own, name) == 0)
            return chip_is_coprocessor(&processor);
    }
    return false;
}

bool document_read_cluster_name(const DocumentReader *reader, const JsonValue *value,
                                int32_t *cluster)
{
    const char *name;
    if (!json_name(value, &name, reader->error))
        return false;
    *cluster = problem_find_cluster(reader->design->problem, name);
    if (*cluster != NONE)
        return true;
    if (names_coprocessor(reader, name))
        return JSON_FAIL(value, reader->error,
                         "%s is a coprocessor; tasks that use one are not supported",
                         text_abridged(name).text);
    return JSON_EXPECTED(value, reader->error, "the name of one of environment.processors");
}

bool document_read_task_name(const DocumentReader *reader, const JsonValue *value, int32_t *task)
{
    const char *name;
    if (!json_name(value, &name, reader->error))
        return false;
    *task = names_find(&reader->tasks, name);
    return *task != NONE ||
           JSON_EXPECTED(value, reader->error, "the name of one of the file's tasks");
}

static bool read_environment(const DocumentReader *reader)
{
    Problem *problem = reader->design->problem;
    Error *error = reader->error;
    JsonValue environment = json_member(&reader->root, "environment");
    JsonValue frame = json_member(&environment, "majorFrameLength");
    problem->sc_part = ABSENT_SC_PART;
    return json_object(&environment, error) &&
           json_check_version(&environment, "problemVersion", error) &&
           json_duration(&frame, 1, &problem->frame, error) &&
           json_optional_real(&environment, "scPart", SMALLEST_SC_PART, 1, &problem->sc_part,
                              error) &&
           chip_read_environment(&environment, problem, error);
}

static bool read_option_cluster(const DocumentReader *reader, const JsonValue *option,
                                int32_t *cluster)
{
    Error *error = reader->error;
    JsonValue processors = json_member(option, "processors");
    if (!json_array(&processors, INT32_MAX, "processors", error))
        return false;
    JsonValue only = json_first(&processors);
    if (!only.node)
        return JSON_FAIL(&processors, error, "expected one processor, found none");
    if (only.node->next)
        return JSON_FAIL(&processors, error,
                         "an option on several processors at once is not supported");
    JsonValue name = json_member(&only, "processor");
    JsonValue units = json_member(&only, "processingUnits");
    int64_t cores = 1;
    if (!json_object(&only, error) || !document_read_cluster_name(reader, &name, cluster) ||
        !json_optional_integer(&only, "processingUnits", 1, INT32_MAX, &cores, error))
        return false;
    return cores == 1 ||
           JSON_FAIL(&units, error, "an option on several cores at once is not supported");
}

static bool read_option(const DocumentReader *reader, const JsonValue *entry, int32_t task)
{
    const Problem *problem = reader->design->problem;
    Error *error = reader->error;
    int32_t cluster;
    if (!json_object(entry, error) || !read_option_cluster(reader, entry, &cluster))
        return false;
    if (problem_allows(problem, task, cluster))
        return JSON_FAIL(entry, error, "two options on one cluster (%s) are not supported",
                         text_abridged(problem->clusters[cluster].name).text);
    Option *option = &problem->tasks[task].options[cluster];
    JsonValue length = json_member(entry, "length");
    const double most = COEFFICIENT_LIMIT;
    const double most_mj = most * duration_ms(DURATION_LIMIT);
    return json_duration(&length, 1, &option->time, error) &&
           json_optional_real(entry, "slope", -most, most, &option->slope, error) &&
           json_optional_real(entry, "intercept", -most, most, &option->intercept, error) &&
           json_optional_real(entry, "energyConsumption", -most_mj, most_mj, &option->energy,
                              error);
}

static bool add_task(DocumentReader *reader, const JsonValue *entry, const char *name_key)
{
    Problem *problem = reader->design->problem;
    JsonValue name_value = json_member(entry, name_key);
    const char *name;
    const char *command = NULL;
    if (!json_object(entry, reader->error) || !json_name(&name_value, &name, reader->error) ||
        !json_optional_text(entry, "command", &command, reader->error))
        return false;
    if (!names_add(&reader->tasks, name, problem->task_count))
        return JSON_FAIL(&name_value, reader->error, "a second task is named %s",
                         text_abridged(name).text);
    int32_t task = problem_add_task(problem, name, command);
    problem->tasks[task].origin = task;
    return true;
}

static bool read_characteristics(DocumentReader *reader, const JsonValue *list)
{
    JSON_FOR_EACH (entry, list) {
        JsonValue options = json_member(&entry, "resourceAssignments");
        if (!add_task(reader, &entry, "task") ||
            !json_array(&options, INT32_MAX, "options", reader->error))
            return false;
        if (!options.node->child)
            return JSON_FAIL(&options, reader->error, "expected at least one option");
        JSON_FOR_EACH (option, &options)
            if (!read_option(reader, &option, entry.index))
                return false;
    }
    return true;
}

/* Reads an entry of `tasks`. For a task that assignmentCharacteristics describes, which the first
 * `described` tasks are, the entry can only add a command. Any other entry defines a new task. */
static bool read_chosen_task(DocumentReader *reader, const JsonValue *entry, int32_t described)
{
    Problem *problem = reader->design->problem;
    const char *name = cJSON_GetStringValue(json_member(entry, "name").node);
    int32_t task = name ? names_find(&reader->tasks, name) : NONE;
    if (task == NONE || task >= described) {
        if (problem->task_count == TASK_LIMIT)
            return JSON_FAIL(entry, reader->error, "more tasks than the limit of %d", TASK_LIMIT);
        if (!add_task(reader, entry, "name"))
            return false;
        return read_option(reader, entry, problem->task_count - 1);
    }
    const char *command = NULL;
    if (!json_optional_text(entry, "command", &command, reader->error))
        return false;
    if (!problem->tasks[task].command)
        problem->tasks[task].command = memory_string(command);
    return true;
}

static bool read_tasks(DocumentReader *reader)
{
    JsonValue characteristics = json_member(&reader->root, "assignmentCharacteristics");
    JsonValue chosen = json_member(&reader->root, "tasks");
    if (json_given(&characteristics) &&
        !(json_array(&characteristics, TASK_LIMIT, "tasks", reader->error) &&
          read_characteristics(reader, &characteristics)))
        return false;
    if (json_given(&chosen) && !json_array(&chosen, TASK_LIMIT, "tasks", reader->error))
        return false;
    int32_t described = reader->design->problem->task_count;
    JSON_FOR_EACH (entry, &chosen)
        if (!read_chosen_task(reader, &entry, described))
            return false;
    return true;
}

static bool read_settings(const JsonValue *ours, Problem *problem, Error *error)
{
    return json_optional_duration(ours, "tickMs", 1, &problem->tick, error) &&
           json_optional_duration(ours, "guardMs", 0, &problem->guard, error) &&
           json_optional_real(ours, "ambientC", COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C,
                              &problem->ambient_c, error) &&
           chip_read_settings(ours, problem, error);
}

/* Reads a table that gives some tasks a text each. */
static bool read_task_texts(const DocumentReader *reader, const JsonValue *ours, const char *key,
                            char **(*text_of)(Task *))
{
    JsonValue table = json_member(ours, key);
    if (json_given(&table) && !json_object(&table, reader->error))
        return false;
    JSON_FOR_EACH (entry, &table) {
        int32_t task = names_find(&reader->tasks, entry.key);
        const char *text;
        if (task == NONE)
            return JSON_FAIL(&entry, reader->error, "there is no such task");
        if (!json_name(&entry, &text, reader->error))
            return false;
        memory_set_string(text_of(&reader->design->problem->tasks[task]), text);
    }
    return true;
}

static char **criticality_of(Task *task)
{
    return &task->criticality;
}

static char **lent_kernel_of(Task *task)
{
    return &task->lent_kernel;
}

bool document_read_problem(DocumentReader *reader)
{
    JsonValue ours = json_member(&reader->root, "coolframe");
    Error *error = reader->error;
    /* The version is checked first, because in a newer file any key may have a new meaning. */
    return json_object(&reader->root, error) && (!json_given(&ours) || json_object(&ours, error)) &&
           json_check_versions(&ours, "version", VERSION_WITH_PERIODS, error) &&
           read_environment(reader) && read_tasks(reader) &&
           read_settings(&ours, reader->design->problem, error) &&
           document_read_timing(reader, &ours) &&
           read_task_texts(reader, &ours, "criticality", criticality_of) &&
           read_task_texts(reader, &ours, "assumedKernels", lent_kernel_of);
}
