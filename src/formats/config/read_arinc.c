/* Reads ARINC 653 XML, and the dialect of the AIR hypervisor. */
#include "formats/config/read_xml.h"

#include "base/memory.h"
#include "formats/config/unread.h"
#include "model/problem.h"

#define CORE_SEPARATORS ";, "

static const char known_names[] =
    " Module_Schedule MajorFrameSeconds ScheduleIdentifier ScheduleName InitialModuleSchedule"
    " Partition_Schedule PartitionIdentifier PartitionName PeriodSeconds PeriodDurationSeconds"
    " SetModuleSchedule Window_Schedule WindowIdentifier WindowStartSeconds WindowDurationSeconds"
    " PartitionPeriodStart WindowConfiguration WinExt Cores ";

/* The elements of one Partition_Schedule that give its windows their cores. */
typedef struct {
    const xmlNode **items;
    int32_t count, capacity;
    Names by_window;
} CoreLists;

static bool read_partitions(const xmlNode *top, PartitionIndex *index, Error *error)
{
    Configuration *config = index->config;
    XML_FOR_EACH (element, top, "Partition") {
        if (!partition_index_declare(index, element, xml_text(element, "PartitionIdentifier"),
                                     xml_text(element, "PartitionName"), error))
            return false;
        config->partitions[config->partition_count - 1].criticality =
            memory_string(xml_text(element, "Criticality"));
    }
    XML_FOR_EACH (element, top, "Partition_Schedule")
        if (xml_next(element, NULL, "Window_Schedule"))
            partition_index_mark_used(index, xml_text(element, "PartitionIdentifier"),
                                      xml_text(element, "PartitionName"));
    return true;
}

static bool find_core_lists(const xmlNode *entry, const char *name, CoreLists *lists, Error *error)
{
    XML_FOR_EACH (element, entry, name) {
        const char *window;
        bool is_nested =
            xml_is(element->parent, "Window_Schedule") && !xml_text(element, "WindowIdentifier");
        if (!xml_text(element, "Cores"))
            continue;
        if (!xml_require(is_nested ? element->parent : element, "WindowIdentifier", &window, error))
            return false;
        int32_t earlier = lists->items ? names_find(&lists->by_window, window) : NONE;
        if (earlier != NONE &&
            strcmp(xml_text(lists->items[earlier], "Cores"), xml_text(element, "Cores")) != 0)
            return FAIL(error, "line %d: window %s already has other cores, from line %d",
                        xml_line(element), text_abridged(window).text,
                        xml_line(lists->items[earlier]));
        if (!names_add(&lists->by_window, window, lists->count))
            continue;
        lists->items = (const xmlNode **)memory_reserve((void *)lists->items, &lists->capacity,
                                                        lists->count + 1, sizeof(xmlNode *));
        lists->items[lists->count++] = element;
    }
    return true;
}

static bool add_on_cores(Configuration *config, ConfigSlot slot, const xmlNode *list, Error *error)
{
    const char *cores = list ? xml_text(list, "Cores") : "0";
    const char *at = cores;
    do {
        size_t length = strcspn(at, CORE_SEPARATORS);
        int64_t core;
        if (!text_to_integer(phrase("%.*s", (int)length, at).text, &core) || core < 0 ||
            core > CORE_ID_LIMIT)
            return FAIL(error, "line %d: Cores: expected a list of cores such as 0;1, found '%s'",
                        list ? xml_line(list) : slot.line, text_abridged(cores).text);
        slot.core = (int32_t)core;
        if (!configuration_add_slot(config, slot, error))
            return false;
        at += length + strspn(at + length, CORE_SEPARATORS);
    } while (*at);
    return true;
}

static bool read_windows(Configuration *config, const xmlNode *entry, int32_t partition,
                         const CoreLists *lists, Error *error)
{
    bool *used = NEW_ARRAY(bool, lists->count);
    Names seen = {0};
    bool done = true;
    XML_FOR_EACH (window, entry, "Window_Schedule") {
        ConfigSlot slot = {.partition = partition, .line = xml_line(window)};
        const char *id = xml_text(window, "WindowIdentifier");
        int32_t list = id && lists->items ? names_find(&lists->by_window, id) : NONE;
        if (list != NONE)
            used[list] = true;
        if (id && !names_add(&seen, id, slot.line))
            configuration_note(
                config, slot.line,
                "the window on line %d has the identifier %s too, so both get the same cores",
                names_find(&seen, id), text_abridged(id).text);
        else if (list == NONE && lists->count > 0)
            configuration_note(config, slot.line,
                               "no cores are given for this window of %s, so it is on core 0",
                               text_abridged(config->partitions[partition].name).text);
        if (xml_text(window, "Cores"))
            configuration_note(config, slot.line,
                               "Cores is read only in a WindowConfiguration or a WinExt");
        done = done && xml_duration(window, "WindowStartSeconds", 0, &slot.start, error) &&
               xml_duration(window, "WindowDurationSeconds", 0, &slot.length, error) &&
               add_on_cores(config, slot, list == NONE ? NULL : lists->items[list], error);
    }
    for (int32_t i = 0; i < lists->count; i++)
        if (!used[i])
            configuration_note(config, xml_line(lists->items[i]),
                               "these cores are for a window that %s does not have",
                               text_abridged(config->partitions[partition].name).text);
    free(used);
    names_free(&seen);
    return done;
}

static bool read_optional(const xmlNode *element, const char *attribute, Duration *value,
                          Error *error)
{
    return !xml_text(element, attribute) || xml_duration(element, attribute, 0, value, error);
}

static bool read_demand(Configuration *config, const xmlNode *entry, ConfigPartition *partition,
                        Error *error)
{
    bool is_repeated = partition->period > 0 || partition->duration > 0;
    const char *name = xml_text(entry, "PartitionName");
    partition->line = xml_line(entry);
    if (!read_optional(entry, "PeriodSeconds", &partition->period, error) ||
        !read_optional(entry, "PeriodDurationSeconds", &partition->duration, error))
        return false;
    if (name && strncmp(name, partition->name, strlen(name)) != 0)
        configuration_note(config, partition->line,
                           "the name is %s, but the identifier is that of %s, which gets the slots",
                           text_abridged(name).text, text_abridged(partition->name).text);
    if (is_repeated) {
        partition->duration = 0;
        configuration_note(config, partition->line,
                           "%s has several Partition_Schedule elements, so its period is that of "
                           "the last, and its time is that of all its slots",
                           text_abridged(partition->name).text);
    }
    return true;
}

static bool read_entry(const xmlNode *entry, PartitionIndex *index, Error *error)
{
    Configuration *config = index->config;
    CoreLists lists = {0};
    int32_t partition;
    bool done = partition_index_refer(index, entry, xml_text(entry, "PartitionIdentifier"),
                                      xml_text(entry, "PartitionName"), &partition, error) &&
                read_demand(config, entry, &config->partitions[partition], error) &&
                find_core_lists(entry, "WindowConfiguration", &lists, error) &&
                find_core_lists(entry, "WinExt", &lists, error) &&
                read_windows(config, entry, partition, &lists, error);
    free((void *)lists.items);
    names_free(&lists.by_window);
    return done;
}

static bool read_air_settings(const xmlNode *top, Configuration *config, Error *error)
{
    const xmlNode *air = xml_next(top, NULL, "AIR_Configuration");
    int64_t rate = 0;
    int64_t cores = 0;
    if (!air)
        return true;
    if ((xml_text(air, "TicksPerSecond") && !xml_integer(air, "TicksPerSecond", &rate, error)) ||
        (xml_text(air, "RequiredCores") && !xml_integer(air, "RequiredCores", &cores, error)))
        return false;
    if (rate > 0 && SECOND % rate == 0)
        config->tick = SECOND / rate;
    else if (rate > 0)
        configuration_note(config, xml_line(air),
                           "the tick is no whole number of microseconds, and is left out");
    for (int32_t i = 0; i < config->slot_count && cores > 0; i++) {
        if (config->slots[i].core >= cores) {
            configuration_note(config, config->slots[i].line,
                               "this window is on core %d, but RequiredCores is only %d",
                               config->slots[i].core, (int32_t)cores);
            break;
        }
    }
    config->lists_all_cores = cores > 0;
    for (int64_t core = 0; core < cores; core++)
        if (!configuration_add_core(config, core, xml_line(air), error))
            return false;
    return true;
}

bool read_arinc(const xmlNode *top, const char *schedule, PartitionIndex *index, Error *error)
{
    Configuration *config = index->config;
    XML_FOR_EACH (element, top, "Module_Schedule") {
        ConfigMode mode = {(char *)xml_text(element, "ScheduleIdentifier"),
                           (char *)xml_text(element, "ScheduleName"), xml_line(element),
                           xml_flag(element, "InitialModuleSchedule")};
        if (!configuration_add_mode(config, mode, error))
            return false;
    }
    if (!configuration_choose_mode(config, schedule, error) || !read_partitions(top, index, error))
        return false;
    const xmlNode *chosen = xml_nth(top, "Module_Schedule", config->origin.mode);
    if (!xml_duration(chosen, "MajorFrameSeconds", 1, &config->frame, error))
        return false;
    XML_FOR_EACH (entry, chosen, "Partition_Schedule")
        if (!read_entry(entry, index, error))
            return false;
    XML_FOR_EACH (window, chosen, "Window_Schedule")
        if (window->parent == chosen)
            return FAIL(error, "line %d: expected Window_Schedule within a Partition_Schedule",
                        xml_line(window));
    unread_note(config, chosen, known_names);
    return read_air_settings(top, config, error);
}
