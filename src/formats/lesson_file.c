#include "formats/lesson_file.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "formats/document/document.h"
#include "formats/json/json_text.h"
#include "formats/platform_file.h"

#include <math.h>

enum { STAGE_LIMIT = 20, TEXT_COUNT_LIMIT = 20, STEP_LIMIT = 200, TEXT_LENGTH_LIMIT = 2000 };
/* It adds the steps that name a minor frame or a number of slices. */
enum { VERSION_WITH_PERIODS = 2 };

typedef struct {
    Lesson *lesson;
    Situation situation;
    Error *error;
    int64_t version;
} Reader;

/* Puts the value's JSON path before the existing error message. */
static bool fail_at(const Reader *reader, const JsonValue *value)
{
    const Error cause = *reader->error;
    return JSON_FAIL(value, reader->error, "%s", cause.message);
}

static bool read_text(const Reader *reader, const JsonValue *value, bool is_condition, char **out)
{
    const char *text;
    if (!json_text(value, &text, reader->error))
        return false;
    if (strlen(text) > TEXT_LENGTH_LIMIT)
        return JSON_FAIL(value, reader->error, "longer than the limit of %d bytes",
                         TEXT_LENGTH_LIMIT);
    *out = memory_string(text);
    reader->lesson->needs_references |= lesson_names_reference(text);
    Buffer expanded = {0};
    bool holds;
    bool valid = is_condition ? lesson_test(&reader->situation, text, &holds, reader->error)
                              : lesson_expand(&reader->situation, text, &expanded, reader->error);
    buffer_free(&expanded);
    return valid || fail_at(reader, value);
}

static bool read_member(const Reader *reader, const JsonValue *object, const char *key, char **out)
{
    JsonValue value = json_member(object, key);
    return read_text(reader, &value, false, out);
}

static bool read_texts(const Reader *reader, const JsonValue *stage, const char *key, Texts *texts)
{
    JsonValue list = json_member(stage, key);
    if (json_given(&list) && !json_array(&list, TEXT_COUNT_LIMIT, key, reader->error))
        return false;
    texts->items = NEW_ARRAY(char *, TEXT_COUNT_LIMIT);
    JSON_FOR_EACH (item, &list)
        if (!read_text(reader, &item, strcmp(key, "hints") != 0, &texts->items[texts->count++]))
            return false;
    return true;
}

static bool read_name(const Reader *reader, const JsonValue *step, const char *key, int32_t *index)
{
    const Problem *problem = reader->lesson->start.problem;
    bool of_cluster = strcmp(key, "cluster") == 0;
    JsonValue value = json_member(step, key);
    const char *name;
    if (!json_name(&value, &name, reader->error))
        return false;
    *index = of_cluster ? problem_find_cluster(problem, name) : problem_find_task(problem, name);
    return *index != NONE ||
           JSON_EXPECTED(&value, reader->error,
                         of_cluster ? "the name of a cluster" : "the name of a task");
}

/* Reads a number that only version 2 has. */
static bool read_count(const Reader *reader, const JsonValue *value, int32_t most, int32_t *count)
{
    int64_t number;
    if (reader->version < VERSION_WITH_PERIODS)
        return JSON_FAIL(value, reader->error, "this needs \"version\": %d", VERSION_WITH_PERIODS);
    if (!json_integer(value, 1, most, &number, reader->error))
        return false;
    *count = (int32_t)number;
    return true;
}

static bool read_move(const Reader *reader, const JsonValue *entry, Step *step)
{
    JsonValue window = json_member(entry, "window");
    const char *text = cJSON_GetStringValue(window.node);
    int64_t number = 0;
    if (text && strcmp(text, "new") == 0)
        step->window = NEW_WINDOW;
    else if (text && text[0] == 'W' && text_to_integer(text + 1, &number) && number >= 1 &&
             number <= WINDOW_LIMIT)
        step->window = (int32_t)number - 1;
    else
        return JSON_EXPECTED(&window, reader->error, "a window such as \"W2\", or \"new\"");
    JsonValue minor = json_member(entry, "minorFrame");
    if (json_given(&minor)) {
        if (!read_count(reader, &minor, reader->lesson->start.problem->minor_count, &step->minor))
            return false;
        step->minor--;
    }
    return read_name(reader, entry, "cluster", &step->cluster);
}

static bool read_step(const Reader *reader, const JsonValue *entry, Step *step)
{
    static const char *const keys[] = {"move",    "swap",       "unplace", "pin",
                                       "slice",   "polish",     "with",    "window",
                                       "cluster", "minorFrame", "slices",  NULL};
    JsonValue slices = json_member(entry, "slices");
    if (!json_check_keys(entry, keys, reader->error))
        return false;
    for (StepKind kind = STEP_MOVE; kind <= STEP_POLISH; kind++) {
        if (!json_member(entry, keys[kind]).node)
            continue;
        *step = (Step){kind, NONE, NONE, NONE, NONE, NONE, NONE};
        return kind == STEP_POLISH ||
               (read_name(reader, entry, keys[kind], &step->task) &&
                (kind != STEP_SWAP || read_name(reader, entry, "with", &step->other)) &&
                (kind != STEP_SLICE ||
                 read_count(reader, &slices, MINOR_FRAME_LIMIT, &step->slices)) &&
                (kind != STEP_MOVE || read_move(reader, entry, step)));
    }
    return JSON_FAIL(entry, reader->error,
                     "expected one of the keys move, swap, unplace, pin, slice and polish");
}

/* Applies each step to `design`, so that an impossible step is reported when the file is read. */
static bool read_steps(const Reader *reader, const JsonValue *list, bool may_polish, Design *design,
                       Steps *steps)
{
    if (!json_array(list, STEP_LIMIT, "steps", reader->error))
        return false;
    steps->items = NEW_ARRAY(Step, cJSON_GetArraySize(list->node));
    JSON_FOR_EACH (entry, list) {
        Step *step = &steps->items[steps->count++];
        if (!read_step(reader, &entry, step))
            return false;
        if (step->kind == STEP_POLISH && (!may_polish || entry.node->next))
            return JSON_FAIL(&entry, reader->error,
                             "polish can only end the last stage's solution, in a lesson with "
                             "\"solvers\": true");
        if (step->kind != STEP_POLISH && !lesson_take_step(design, *step, reader->error))
            return fail_at(reader, &entry);
    }
    return steps->count > 0 || JSON_FAIL(list, reader->error, "expected at least one step");
}

static bool read_trap(const Reader *reader, const JsonValue *entry, const Design *design,
                      Stage *stage)
{
    static const char *const keys[] = {"steps", "when", "text", NULL};
    JsonValue trap = json_member(entry, "trap");
    JsonValue steps = json_member(&trap, "steps");
    if (!json_given(&trap))
        return true;
    Design trapped = design_copy(design);
    bool done = json_check_keys(&trap, keys, reader->error) &&
                read_member(reader, &trap, "text", &stage->trap_text) &&
                read_texts(reader, &trap, "when", &stage->trap_conditions) &&
                read_steps(reader, &steps, false, &trapped, &stage->trap);
    design_free(&trapped);
    return done;
}

static bool read_stage(const Reader *reader, const JsonValue *entry, Design *design, Stage *stage)
{
    static const char *const keys[] = {"text",     "goal", "conditions", "hints",
                                       "solution", "trap", NULL};
    JsonValue solution = json_member(entry, "solution");
    return json_check_keys(entry, keys, reader->error) &&
           read_member(reader, entry, "text", &stage->text) &&
           read_member(reader, entry, "goal", &stage->goal) &&
           read_texts(reader, entry, "conditions", &stage->conditions) &&
           read_texts(reader, entry, "hints", &stage->hints) &&
           read_trap(reader, entry, design, stage) &&
           read_steps(reader, &solution, reader->lesson->allows_solvers && !entry->node->next,
                      design, &stage->solution);
}

static bool read_stages(const Reader *reader, const JsonValue *root)
{
    Lesson *lesson = reader->lesson;
    JsonValue stages = json_member(root, "stages");
    if (!json_array(&stages, STAGE_LIMIT, "stages", reader->error))
        return false;
    lesson->stages = NEW_ARRAY(Stage, STAGE_LIMIT);
    Design design = design_copy(&lesson->start);
    bool done = true;
    JSON_FOR_EACH (entry, &stages)
        done = done && read_stage(reader, &entry, &design, &lesson->stages[lesson->stage_count++]);
    design_free(&design);
    return done && (lesson->stage_count > 0 ||
                    JSON_FAIL(&stages, reader->error, "expected at least one stage"));
}

static bool read_problem(const Reader *reader, const JsonValue *root, const char *path)
{
    JsonValue value = json_member(root, "problem");
    const char *name = path ? cJSON_GetStringValue(value.node) : NULL;
    Document document;
    if (!name && !cJSON_IsObject(value.node))
        return JSON_EXPECTED(&value, reader->error, "a schedule document or the name of its file");
    char *beside = name ? file_beside(path, name) : NULL;
    bool done =
        beside ? document_load(beside, &document, reader->error)
               : document_from_tree(cJSON_Duplicate(value.node, true), &document, reader->error);
    free(beside);
    if (!done)
        return fail_at(reader, &value);
    reader->lesson->start = design_copy(&document.design);
    document_free(&document);
    return !reader->lesson->start.foreign ||
           JSON_FAIL(
               &value, reader->error,
               "its timeline is not made of repeating windows, so a learner could not edit it");
}

static void find_model_errors(Lesson *lesson)
{
    Platform platform = platform_new();
    platform_of_problem(lesson->start.problem, &platform);
    memcpy(lesson->model_error_w, platform.model_error_w, sizeof lesson->model_error_w);
    platform_free(&platform);
}

static bool read_lesson(Reader *reader, const JsonValue *root, const char *path)
{
    static const char *const keys[] = {"version", "title", "model",   "solvers",
                                       "stages",  "why",   "problem", NULL};
    Lesson *lesson = reader->lesson;
    Error *error = reader->error;
    JsonValue model_value = json_member(root, "model");
    const char *model = "sm";
    if (!json_check_versions(root, "version", VERSION_WITH_PERIODS, error) ||
        !json_optional_integer(root, "version", 1, VERSION_WITH_PERIODS, &reader->version, error) ||
        !json_check_keys(root, keys, error) || !read_problem(reader, root, path) ||
        !json_optional_text(root, "model", &model, error) ||
        !json_optional_bool(root, "solvers", &lesson->allows_solvers, error))
        return false;
    if (!objective_find(model, &lesson->objective, error) || !objective_is_power(lesson->objective))
        return JSON_EXPECTED(&model_value, error, "sm, lr, lr-ub or ism");
    find_model_errors(lesson);
    return read_member(reader, root, "title", &lesson->title) &&
           read_member(reader, root, "why", &lesson->why) && read_stages(reader, root);
}

bool lesson_parse(const char *bytes, size_t size, const char *path, Lesson *lesson, Error *error)
{
    *lesson = (Lesson){0};
    cJSON *tree = json_parse(bytes, size, NULL, error);
    JsonValue root = json_root(tree);
    bool done = tree && read_lesson(&(Reader){lesson, {lesson, &lesson->start, NAN, NAN}, error, 1},
                                    &root, path);
    cJSON_Delete(tree);
    if (done)
        lesson->name = memory_string(lesson->title);
    else
        lesson_free(lesson);
    return done;
}

int32_t lesson_built_in_count(void)
{
    int32_t count = 0;
    while (resource_at("lessons", count))
        count++;
    return count;
}

bool lesson_load(const char *name, Lesson *lesson, Error *error)
{
    int64_t number;
    if (text_to_integer(name, &number)) {
        if (number < 1 || number > lesson_built_in_count())
            return FAIL(error, "there is no lesson %s; they run from 1 to %d", name,
                        lesson_built_in_count());
        const Resource *resource = resource_at("lessons", (int32_t)number - 1);
        return lesson_parse(resource->text, resource->size, NULL, lesson, error);
    }
    Buffer content;
    if (!file_read(name, &content, error))
        return false;
    bool done = lesson_parse(content.text, content.size, name, lesson, error);
    buffer_free(&content);
    return done || FAIL_IN(error, "%s", file_label(name));
}
