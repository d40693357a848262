#include "formats/config/configuration.h"

#include "base/memory.h"
#include "model/problem.h"

#include <ctype.h>
#include <inttypes.h>

enum { NOTES_SIZE_LIMIT = 8000 };

static bool is_text(const char *text, const char *wanted)
{
    return text && strcmp(text, wanted) == 0;
}

/* Identifiers come before names. A mode that has neither to itself is known by its place: "#2". */
static int32_t find_mode(const ConfigOrigin *origin, const char *wanted)
{
    for (int32_t i = 0; i < origin->mode_count; i++)
        if (is_text(origin->modes[i].id, wanted))
            return i;
    for (int32_t i = 0; i < origin->mode_count; i++)
        if (is_text(origin->modes[i].name, wanted))
            return i;
    int64_t place = 0;
    bool by_place = wanted[0] == '#' && text_to_integer(wanted + 1, &place) && place >= 1 &&
                    place <= origin->mode_count;
    return by_place ? (int32_t)place - 1 : NONE;
}

Phrase config_mode_key(const ConfigOrigin *origin, int32_t mode)
{
    const char *keys[] = {origin->modes[mode].id, origin->modes[mode].name};
    for (int32_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i] && find_mode(origin, text_abridged(keys[i]).text) == mode)
            return text_abridged(keys[i]);
    return phrase("#%d", mode + 1);
}

Phrase config_mode_label(const ConfigOrigin *origin, int32_t mode)
{
    Phrase key = config_mode_key(origin, mode);
    const char *name = origin->modes[mode].name;
    return name && !is_text(name, key.text) ? phrase("%s (%s)", key.text, text_abridged(name).text)
                                            : key;
}

Phrase config_next_note(const char **cursor)
{
    size_t length = strcspn(*cursor, "\n");
    Phrase note = phrase("%.*s", (int)length, *cursor);
    *cursor += length + 1;
    /* A note may also start with a path, which must stay as it is. */
    if (note.text[strspn(note.text, "abcdefghijklmnopqrstuvwxyz")] == ' ')
        note.text[0] = (char)toupper((unsigned char)note.text[0]);
    return note;
}

void config_origin_free(ConfigOrigin *origin)
{
    for (int32_t i = 0; i < origin->mode_count; i++) {
        free(origin->modes[i].id);
        free(origin->modes[i].name);
    }
    free(origin->modes);
    buffer_free(&origin->notes);
    *origin = (ConfigOrigin){0};
}

bool configuration_add_mode(Configuration *config, ConfigMode mode, Error *error)
{
    ConfigOrigin *origin = &config->origin;
    if (origin->mode_count == MODE_LIMIT)
        return FAIL(error, "line %d: more schedules than the limit of %d", mode.line, MODE_LIMIT);
    mode.id = memory_string(mode.id);
    mode.name = memory_string(mode.name);
    APPEND(origin->modes, origin->mode_count, origin->mode_capacity, mode);
    return true;
}

bool configuration_add_partition(Configuration *config, const char *name, int32_t line,
                                 Error *error)
{
    if (config->partition_count == TASK_LIMIT)
        return FAIL(error, "line %d: more partitions than the limit of %d", line, TASK_LIMIT);
    APPEND(config->partitions, config->partition_count, config->partition_capacity,
           (ConfigPartition){.name = memory_string(name), .line = line});
    return true;
}

bool configuration_add_core(Configuration *config, int64_t core, int32_t line, Error *error)
{
    if (core < 0 || core > CORE_ID_LIMIT)
        return FAIL(error, "line %d: expected a core from 0 to %d, not %" PRId64, line,
                    CORE_ID_LIMIT, core);
    for (int32_t i = 0; i < config->core_count; i++)
        if (config->cores[i] == core)
            return true;
    if (config->core_count == CORE_LIMIT)
        return FAIL(error, "line %d: more cores than the limit of %d", line, CORE_LIMIT);
    APPEND(config->cores, config->core_count, config->core_capacity, (int32_t)core);
    return true;
}

bool configuration_add_slot(Configuration *config, ConfigSlot slot, Error *error)
{
    if (config->slot_count == RUN_LIMIT)
        return FAIL(error, "line %d: more slots in a frame than the limit of %d", slot.line,
                    RUN_LIMIT);
    if (!configuration_add_core(config, slot.core, slot.line, error))
        return false;
    APPEND(config->slots, config->slot_count, config->slot_capacity, slot);
    if (slot.length == 0)
        configuration_note(config, slot.line, "a slot of %s has no length",
                           text_abridged(config->partitions[slot.partition].name).text);
    return true;
}

static Phrase list_modes(const ConfigOrigin *origin, int32_t except)
{
    Phrase list = {""};
    int32_t unlisted = 0;
    for (int32_t i = 0; i < origin->mode_count; i++) {
        if (i != except && strlen(list.text) < sizeof list.text / 3)
            phrase_add_item(&list, config_mode_label(origin, i).text);
        else
            unlisted += i != except;
    }
    return unlisted > 0 ? phrase("%s and %d more", list.text, unlisted) : list;
}

bool configuration_choose_mode(Configuration *config, const char *wanted, Error *error)
{
    ConfigOrigin *origin = &config->origin;
    origin->mode = 0;
    for (int32_t i = origin->mode_count - 1; i >= 0; i--)
        origin->mode = origin->modes[i].initial ? i : origin->mode;
    int32_t found = wanted ? find_mode(origin, wanted) : origin->mode;
    if (found == NONE)
        return FAIL(error, "there is no schedule '%s'; the file has %s", text_abridged(wanted).text,
                    origin->mode_count > 0 ? list_modes(origin, NONE).text : "one, without a name");
    origin->mode = found;
    if (origin->mode_count > 1)
        configuration_note(config, 0, "this is schedule %s; the file also has %s",
                           config_mode_label(origin, found).text, list_modes(origin, found).text);
    return true;
}

void configuration_note(Configuration *config, int32_t line, const char *format, ...)
{
    Buffer *notes = &config->origin.notes;
    if (notes->size > NOTES_SIZE_LIMIT)
        return;
    char text[sizeof(Error)];
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *end = strchr(text, '\n'); end; end = strchr(end, '\n'))
        *end = ' ';
    buffer_format(notes, "%s%s\n", line > 0 ? phrase("line %d: ", line).text : "", text);
    if (notes->size > NOTES_SIZE_LIMIT)
        buffer_format(notes, "any further notes are not shown\n");
}

void configuration_free(Configuration *config)
{
    for (int32_t i = 0; i < config->partition_count; i++) {
        free(config->partitions[i].name);
        free(config->partitions[i].id);
        free(config->partitions[i].command);
        free(config->partitions[i].criticality);
    }
    free(config->partitions);
    free(config->slots);
    free(config->cores);
    config_origin_free(&config->origin);
    *config = (Configuration){0};
}
