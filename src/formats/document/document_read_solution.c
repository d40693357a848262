#include "formats/document/document_reader.h"

#include "base/memory.h"

#include <math.h>
#include <strings.h>

void document_note_time(Design *design, WrongTime times)
{
    Claims *claims = &design->claims;
    if (times.actual != 0 && times.stated != NONE && times.stated != times.actual)
        APPEND(claims->wrong_times, claims->wrong_time_count, claims->wrong_time_capacity, times);
}

static void note_time(Design *design, int32_t task, int32_t cluster, Duration stated)
{
    document_note_time(
        design, (WrongTime){task, stated, problem_option(design->problem, task, cluster)->time});
}

bool document_read_placement(const DocumentReader *reader, const JsonValue *entry, Placement *at,
                             Duration *stated)
{
    Error *error = reader->error;
    JsonValue task = json_member(entry, "task");
    JsonValue processor = json_member(entry, "processor");
    JsonValue unit = json_member(entry, "processingUnit");
    JsonValue start_value = json_member(entry, "start");
    int64_t core;
    Duration start = 0;
    *at = (Placement){.rhythm = UNSLICED};
    *stated = NONE;
    if (!json_object(entry, error) || !document_read_task_name(reader, &task, &at->task) ||
        !document_read_cluster_name(reader, &processor, &at->cluster) ||
        !json_integer(&unit, -CORE_ID_LIMIT, CORE_ID_LIMIT, &core, error) ||
        !json_optional_duration(entry, "start", -DURATION_LIMIT, &start, error) ||
        !json_optional_duration(entry, "length", 0, stated, error))
        return false;
    if (start != 0)
        return JSON_FAIL(&start_value, error,
                         "a start other than 0 is not supported: tasks start with their window");
    at->core = (int32_t)core;
    return true;
}

bool document_read_window(const DocumentReader *reader, const JsonValue *entry, Duration *length,
                          JsonValue *tasks)
{
    Error *error = reader->error;
    JsonValue length_value = json_member(entry, "length");
    *tasks = json_member(entry, "tasks");
    return json_object(entry, error) && json_duration(&length_value, 0, length, error) &&
           (!json_given(tasks) || json_array(tasks, TASK_LIMIT, "tasks", error));
}

/* With one minor frame, the file's windows are the schedule's. */
static bool read_plain_windows(const DocumentReader *reader, const JsonValue *windows)
{
    Error *error = reader->error;
    if (json_given(windows) && !json_array(windows, WINDOW_LIMIT, "windows", error))
        return false;
    int32_t placed = 0;
    JSON_FOR_EACH (entry, windows) {
        JsonValue tasks;
        Window *window = schedule_add_window(&reader->design->schedule, 0);
        window->origin = entry.index;
        if (!document_read_window(reader, &entry, &window->length, &tasks))
            return false;
        JSON_FOR_EACH (task, &tasks) {
            Placement at;
            Duration stated;
            if (++placed > PLACEMENT_LIMIT)
                return JSON_FAIL(&task, error, "more placed tasks than the limit of %d",
                                 PLACEMENT_LIMIT);
            if (!document_read_placement(reader, &task, &at, &stated))
                return false;
            window_add(window, at);
            note_time(reader->design, at.task, at.cluster, stated);
        }
    }
    return true;
}

static bool read_windows(DocumentReader *reader, const JsonValue *solution)
{
    JsonValue windows = json_member(solution, "windows");
    JsonValue ours = json_member(&reader->root, "coolframe");
    JsonValue own = json_member(&ours, OWN_WINDOWS_KEY);
    if (!problem_has_periods(reader->design->problem)) {
        reader->design->claims.stale_windows = json_given(&own);
        return read_plain_windows(reader, &windows);
    }
    return reader->compact && json_given(&own) ? document_read_own_windows(reader, &own)
                                               : document_read_unrolled(reader, &windows, &own);
}

/* Notes the wrong times in `tasks`, except for tasks whose time in a window was already noted. */
static void note_wrong_times_in_tasks(const DocumentReader *reader)
{
    Design *design = reader->design;
    Seat *seats = schedule_seats(&design->schedule);
    for (int32_t i = 0; i < design->claims.wrong_time_count; i++)
        seats[design->claims.wrong_times[i].task] = NO_SEAT;
    JsonValue chosen = json_member(&reader->root, "tasks");
    JSON_FOR_EACH (entry, &chosen) {
        int32_t task =
            names_find(&reader->tasks, cJSON_GetStringValue(json_member(&entry, "name").node));
        double stated = cJSON_GetNumberValue(json_member(&entry, "length").node);
        /* This time is only a claim, so it is rounded to the nearest step and never refused. */
        if (seats[task].window != NONE && stated >= 0 && stated <= duration_ms(DURATION_LIMIT))
            note_time(design, task, seats[task].cluster,
                      duration_from_ms(fmax(0, stated - duration_ms(1) / 2), NULL));
    }
    free(seats);
}

static const char *metadata_text(const JsonValue *metadata, const char *key)
{
    const char *text = cJSON_GetStringValue(json_member(metadata, key).node);
    return text ? text : "";
}

static double metadata_number(const JsonValue *metadata, const char *key)
{
    double value;
    if (text_to_real(metadata_text(metadata, key), &value))
        return value;
    return cJSON_GetNumberValue(json_member(metadata, key).node);
}

/* The files of the paper's authors do not name their objective, but the solver's name implies
 * it. */
static bool objective_of_solver(const char *solver, Objective *objective)
{
    static const struct {
        const char *prefix;
        Objective objective;
    } solvers[] = {
        {"ILP-SM", OBJECTIVE_SM},
        {"BB-SM", OBJECTIVE_SM},
        {"BB-LR", OBJECTIVE_LR},
        {"QP-LR-UB", OBJECTIVE_LR_UB},
        {"ILP-IDLE-MIN", OBJECTIVE_IDLE_MIN},
        {"ILP-IDLE-MAX", OBJECTIVE_IDLE_MAX},
    };
    for (int32_t i = 0; i < COUNT_OF(solvers); i++) {
        if (strncasecmp(solver, solvers[i].prefix, strlen(solvers[i].prefix)) == 0) {
            *objective = solvers[i].objective;
            return true;
        }
    }
    return false;
}

/* Metadata has no fixed format, so a value that cannot be understood is ignored. */
static void read_metadata(const JsonValue *solution, Claims *claims)
{
    JsonValue metadata = json_member(solution, "solverMetadata");
    claims->value = metadata_number(&metadata, "objective");
    claims->bound = metadata_number(&metadata, "bound");
    for (Status status = STATUS_FEASIBLE; status <= STATUS_INFEASIBLE; status++)
        if (strcmp(metadata_text(&metadata, "status"), status_name(status)) == 0)
            claims->status = status;
    Error unknown;
    claims->has_objective =
        objective_find(metadata_text(&metadata, "objectiveName"), &claims->objective, &unknown) ||
        objective_of_solver(claims->solver, &claims->objective);
}

static bool read_pin(const DocumentReader *reader, const JsonValue *entry)
{
    int32_t task = names_find(&reader->tasks, entry->key);
    if (task == NONE)
        return JSON_FAIL(entry, reader->error, "there is no such task");
    Pin *pin = &reader->design->schedule.pins[task];
    JsonValue cluster = json_member(entry, "cluster");
    int64_t window = NONE;
    if (!json_object(entry, reader->error) ||
        (json_given(&cluster) && !document_read_cluster_name(reader, &cluster, &pin->cluster)) ||
        !json_optional_integer(entry, "window", 0, WINDOW_LIMIT - 1, &window, reader->error))
        return false;
    pin->window = (int32_t)window;
    return true;
}

static bool read_pins(const DocumentReader *reader)
{
    JsonValue ours = json_member(&reader->root, "coolframe");
    JsonValue pins = json_member(&ours, "pins");
    if (json_given(&pins) && !json_object(&pins, reader->error))
        return false;
    JSON_FOR_EACH (entry, &pins)
        if (!read_pin(reader, &entry))
            return false;
    return true;
}

bool document_read_solution(DocumentReader *reader)
{
    Error *error = reader->error;
    Claims *claims = &reader->design->claims;
    JsonValue solution = json_member(&reader->root, "solution");
    JsonValue flag = json_member(&solution, "feasible");
    const char *solver = "";
    claims->source = CLAIMS_FROM_FILE;
    claims->has_flag = json_given(&flag);
    if ((json_given(&solution) && !json_object(&solution, error)) ||
        !json_optional_bool(&solution, "feasible", &claims->feasible, error) ||
        !json_optional_text(&solution, "solverName", &solver, error) ||
        !read_windows(reader, &solution))
        return false;
    text_format(claims->solver, sizeof claims->solver, "%s", solver);
    read_metadata(&solution, claims);
    note_wrong_times_in_tasks(reader);
    return read_pins(reader);
}
