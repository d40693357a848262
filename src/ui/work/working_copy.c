#include "ui/work/working_copy.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "formats/config/read_demos.h"
#include "formats/config/xml.h"
#include "model/moves.h"

#include <assert.h>
#include <math.h>
#include <unistd.h>

static ConfigSource source_of(const Document *document, const char *path)
{
    const ConfigOrigin *origin = &document->config;
    return (ConfigSource){
        .path = memory_string(path),
        .mode = origin->mode_count > 1 ? memory_string(config_mode_key(origin, origin->mode).text)
                                       : NULL,
        .hash = document->hash,
        .takes_writing = origin->format != CONFIG_DEMOS,
    };
}

WorkingCopy working_copy_new(Document document, const char *path, const char *name)
{
    bool is_configuration = path && document.config.format != CONFIG_NONE;
    WorkingCopy copy = {.is_open = true,
                        .document = document,
                        .path = is_configuration ? NULL : memory_string(path),
                        .source = is_configuration ? source_of(&document, path) : (ConfigSource){0},
                        .name = phrase("%s", name),
                        .history = history_new(design_copy(&document.design)),
                        .changes = {.opened = true}};
    copy.evaluation = evaluation_of(&history_present(&copy.history)->design);
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        copy.power_before[model] = NAN;
    return copy;
}

void working_copy_free(WorkingCopy *copy)
{
    evaluation_free(&copy->evaluation);
    history_free(&copy->history);
    document_free(&copy->document);
    free(copy->path);
    config_source_free(&copy->source);
    *copy = (WorkingCopy){0};
}

static void note_edit(WorkingCopy *copy)
{
    Evaluation after = evaluation_of(&history_present(&copy->history)->design);
    const Figures *before = &copy->evaluation.figures;
    bool unplaces = move_unplaces(before, &after.figures);
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        copy->power_before[model] = unplaces ? NAN : before->above_idle[model];
    evaluation_free(&copy->evaluation);
    copy->evaluation = after;
    copy->changes.edited = true;
}

bool working_copy_check_tasks(const WorkingCopy *copy, Error *error)
{
    const Design *design = working_copy_design(copy);
    const Slot *slot = working_copy_is_baseline(copy)
                           ? timeline_find_parallel(design->problem, design->foreign)
                           : NULL;
    return !slot ||
           FAIL(error, "%s runs on several cores at once (line %d), and a task has only one",
                text_abridged(design->problem->tasks[slot->task].name).text, slot->line);
}

Design working_copy_draft(const WorkingCopy *copy)
{
    Design design = design_copy(working_copy_design(copy));
    design_drop_claims(&design);
    return design;
}

void working_copy_push(WorkingCopy *copy, Message *message, Design design, const char *label)
{
    history_push(&copy->history, design, label);
    message_say(message, ROLE_TEXT, "%s.", label);
    note_edit(copy);
}

bool working_copy_commit(WorkingCopy *copy, Message *message, Design design, const char *format,
                         ...)
{
    const Design *present = working_copy_design(copy);
    if (design.problem == present->problem &&
        schedule_equal(&design.schedule, &present->schedule)) {
        design_free(&design);
        return false;
    }
    Phrase label;
    va_list arguments;
    va_start(arguments, format);
    text_format_list(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    working_copy_push(copy, message, design, label.text);
    return true;
}

const char *working_copy_undo(WorkingCopy *copy)
{
    const char *label = history_undo(&copy->history);
    if (label)
        note_edit(copy);
    return label;
}

const char *working_copy_redo(WorkingCopy *copy)
{
    const char *label = history_redo(&copy->history);
    if (label)
        note_edit(copy);
    return label;
}

SaveTarget working_copy_target(const char *path)
{
    Buffer content = {0};
    Error unreadable;
    if (access(path, F_OK) != 0 || file_is_stream(path))
        return TARGET_PLAIN;
    bool is_read = file_read(path, &content, &unreadable);
    /* Only its name can speak for a file that cannot be read. */
    bool is_xml =
        is_read ? xml_recognise(content.text, content.size) : text_ends_with(path, ".xml");
    bool is_yaml = is_read ? demos_recognise(content.text, content.size)
                           : text_ends_with(path, ".yaml") || text_ends_with(path, ".yml");
    if (is_read)
        buffer_free(&content);
    return is_xml ? TARGET_XML : is_yaml ? TARGET_YAML : TARGET_PLAIN;
}

bool working_copy_must_spare(const WorkingCopy *copy, const char *path)
{
    const char *source = copy->source.path;
    return (source && (strcmp(path, source) == 0 || file_is_same(path, source))) ||
           working_copy_target(path) != TARGET_PLAIN;
}

bool working_copy_save(WorkingCopy *copy, const char *path, bool keeps_own_file, Error *error)
{
    uint64_t hash;
    if (working_copy_must_spare(copy, path))
        return FAIL(error, "%s is a scheduler's configuration, which JSON must not replace", path);
    if (!document_save(path, &copy->document, working_copy_design(copy), &hash, error))
        return false;
    if (keeps_own_file)
        return true;
    copy->document.hash = hash;
    if (path != copy->path)
        memory_set_string(&copy->path, path);
    copy->name = phrase("%s", file_base_name(copy->path));
    copy->history.saved_id = working_copy_revision(copy);
    copy->changes.saved = true;
    return true;
}

static bool has_changed(const char *path, uint64_t hash)
{
    assert(path);
    Buffer content;
    Error error;
    if (!file_read(path, &content, &error))
        return access(path, F_OK) == 0;
    bool changed = names_hash(content.text, content.size) != hash;
    buffer_free(&content);
    return changed;
}

bool working_copy_changed_on_disk(const WorkingCopy *copy)
{
    return has_changed(copy->path, copy->document.hash);
}

bool working_copy_source_changed(const WorkingCopy *copy)
{
    return has_changed(copy->source.path, copy->source.hash);
}

/* A configuration has no place for pins, or for changes to the problem such as a coefficient. */
static bool only_schedule_differs(const WorkingCopy *copy)
{
    const Design *design = working_copy_design(copy);
    for (int32_t task = 0; task < design->schedule.task_count; task++)
        if (design->schedule.pins[task].cluster != NONE ||
            design->schedule.pins[task].window != NONE)
            return false;
    /* Recovered work has no first revision that is known to be the configuration's. */
    return copy->document.config.format != CONFIG_NONE &&
           design->problem == copy->document.design.problem;
}

void working_copy_note_written(WorkingCopy *copy, const char *path, const Buffer *text)
{
    if (copy->source.path && file_is_same(path, copy->source.path))
        copy->source.hash = names_hash(text->text, text->size);
    if (working_copy_is_configuration(copy) && only_schedule_differs(copy)) {
        copy->history.saved_id = working_copy_revision(copy);
        copy->changes.saved = true;
    }
}

void working_copy_mark_unsaved(WorkingCopy *copy)
{
    copy->history.saved_id = NONE;
}
