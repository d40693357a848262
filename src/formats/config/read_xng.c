/* Reads the schedules of the XNG hypervisor. Its partitions are declared in other files. */
#include "formats/config/read_xml.h"

#include "formats/config/unread.h"

static const char known_names[] =
    " Schedule name majorFrame Cpu id PartitionWindow partition offset duration startPoint ";

static bool read_cpu(const xmlNode *cpu, PartitionIndex *index, Error *error)
{
    int64_t core;
    if (!xml_integer(cpu, "id", &core, error) ||
        !configuration_add_core(index->config, core, xml_line(cpu), error))
        return false;
    XML_FOR_EACH (window, cpu, "PartitionWindow") {
        ConfigSlot slot = {.core = (int32_t)core, .line = xml_line(window)};
        const char *name;
        if (!xml_require(window, "partition", &name, error) ||
            !partition_index_refer(index, window, NULL, name, &slot.partition, error) ||
            !xml_duration(window, "offset", 0, &slot.start, error) ||
            !xml_duration(window, "duration", 0, &slot.length, error) ||
            !configuration_add_slot(index->config, slot, error))
            return false;
    }
    return true;
}

bool read_xng(const xmlNode *top, const char *schedule, PartitionIndex *index, Error *error)
{
    Configuration *config = index->config;
    XML_FOR_EACH (element, top, "Schedule") {
        ConfigMode mode = {.name = (char *)xml_text(element, "name"), .line = xml_line(element)};
        if (!configuration_add_mode(config, mode, error))
            return false;
    }
    if (!configuration_choose_mode(config, schedule, error))
        return false;
    const xmlNode *chosen = xml_nth(top, "Schedule", config->origin.mode);
    config->lists_all_cores = true;
    if (!xml_duration(chosen, "majorFrame", 1, &config->frame, error))
        return false;
    XML_FOR_EACH (cpu, chosen, "Cpu")
        if (!read_cpu(cpu, index, error))
            return false;
    XML_FOR_EACH (window, chosen, "PartitionWindow")
        if (window->parent == chosen)
            return FAIL(error, "line %d: expected PartitionWindow within a Cpu", xml_line(window));
    unread_note(config, chosen, known_names);
    return true;
}
