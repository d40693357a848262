/* Reads the XML of XtratuM and PRTOS, in which each core has plans of its own. */
#include "formats/config/read_xml.h"

#include "formats/config/unread.h"

#include <string.h>

static const char known_names[] =
    " Plan id name majorFrame Slot start duration partitionId vCpuId ";

static Phrase plan_id(const xmlNode *plan)
{
    const char *id = xml_text(plan, "id");
    return xml_identifier(id ? id : "");
}

static bool is_of_mode(const char *id, const ConfigMode *mode)
{
    return strcmp(id, xml_identifier(mode->id ? mode->id : "").text) == 0;
}

static bool list_mode(Configuration *config, const xmlNode *plan, Error *error)
{
    Phrase id = plan_id(plan);
    for (int32_t i = 0; i < config->origin.mode_count; i++)
        if (is_of_mode(id.text, &config->origin.modes[i]))
            return true;
    ConfigMode mode = {(char *)xml_text(plan, "id"), (char *)xml_text(plan, "name"), xml_line(plan),
                       strcmp(id.text, "0") == 0};
    return configuration_add_mode(config, mode, error);
}

static bool read_partitions(const xmlNode *top, PartitionIndex *index, Error *error)
{
    XML_FOR_EACH (table, top, "PartitionTable")
        XML_FOR_EACH (element, table, "Partition")
            if (!partition_index_declare(index, element, xml_text(element, "id"),
                                         xml_text(element, "name"), error))
                return false;
    XML_FOR_EACH (slot, top, "Slot")
        partition_index_mark_used(index, xml_text(slot, "partitionId"), NULL);
    /* A core that is scheduled by priorities lists its partitions. */
    XML_FOR_EACH (processor, top, "Processor")
        XML_FOR_EACH (element, processor, "Partition")
            partition_index_mark_used(index, xml_text(element, "id"), NULL);
    return true;
}

/* Finds the processor's plan for the chosen mode, or NULL. */
static bool find_plan(const Configuration *config, const xmlNode *processor, const xmlNode **found,
                      Error *error)
{
    *found = NULL;
    XML_FOR_EACH (plan, processor, "Plan") {
        if (!is_of_mode(plan_id(plan).text, &config->origin.modes[config->origin.mode]))
            continue;
        if (*found)
            return FAIL(error, "line %d: expected another id than that of the Plan on line %d",
                        xml_line(plan), xml_line(*found));
        *found = plan;
    }
    return true;
}

static bool common_multiple(Duration *multiple, Duration frame, const xmlNode *plan, Error *error)
{
    Duration factor = *multiple == 0 ? 1 : *multiple / duration_gcd(*multiple, frame);
    if (factor > DURATION_LIMIT / frame)
        return FAIL(error, "line %d: the cores' plans repeat together only after the limit of %s",
                    xml_line(plan), duration_text(DURATION_LIMIT).text);
    *multiple = factor * frame;
    return true;
}

static bool find_frame(const xmlNode *top, Configuration *config, Error *error)
{
    XML_FOR_EACH (processor, top, "Processor") {
        const xmlNode *plan;
        Duration frame;
        if (!find_plan(config, processor, &plan, error) ||
            (plan && !(xml_duration(plan, "majorFrame", 1, &frame, error) &&
                       common_multiple(&config->frame, frame, plan, error))))
            return false;
    }
    return true;
}

/* A partition's period is the time after which all the plans that it is in repeat. */
static bool read_slot(const xmlNode *element, int32_t core, Duration frame, PartitionIndex *index,
                      Error *error)
{
    Configuration *config = index->config;
    ConfigSlot slot = {.core = core, .line = xml_line(element)};
    const char *id;
    if (!xml_duration(element, "start", 0, &slot.start, error) ||
        !xml_duration(element, "duration", 0, &slot.length, error) ||
        !xml_require(element, "partitionId", &id, error) ||
        !partition_index_refer(index, element, id, NULL, &slot.partition, error) ||
        !common_multiple(&config->partitions[slot.partition].period, frame, element, error))
        return false;
    for (Duration from = 0; from < config->frame; from += frame, slot.start += frame)
        if (!configuration_add_slot(config, slot, error))
            return false;
    return true;
}

static bool read_processor(const xmlNode *processor, PartitionIndex *index, Error *error)
{
    Configuration *config = index->config;
    const xmlNode *plan;
    int64_t core;
    Duration frame;
    if (!xml_integer(processor, "id", &core, error) || !find_plan(config, processor, &plan, error))
        return false;
    if (!plan) {
        configuration_note(config, xml_line(processor),
                           "processor %s has no cyclic plan in this schedule, so it and whatever "
                           "else runs on it are left out",
                           text_abridged(xml_text(processor, "id")).text);
        return true;
    }
    config->lists_all_cores = true;
    if (!configuration_add_core(config, core, xml_line(processor), error) ||
        !xml_duration(plan, "majorFrame", 1, &frame, error))
        return false;
    if (frame < config->frame)
        configuration_note(config, xml_line(plan), "this plan of %s is repeated to fill %s",
                           duration_text(frame).text, duration_text(config->frame).text);
    XML_FOR_EACH (slot, plan, "Slot")
        if (!read_slot(slot, (int32_t)core, frame, index, error))
            return false;
    unread_note(config, plan, known_names);
    return true;
}

bool read_xtratum(const xmlNode *top, const char *schedule, PartitionIndex *index, Error *error)
{
    Configuration *config = index->config;
    XML_FOR_EACH (processor, top, "Processor")
        XML_FOR_EACH (plan, processor, "Plan")
            if (!list_mode(config, plan, error))
                return false;
    if (config->origin.mode_count == 0)
        return FAIL(error, "line %d: expected this Plan within a Processor",
                    xml_line(xml_next(top, NULL, "Plan")));
    if (!configuration_choose_mode(config, schedule, error) ||
        !read_partitions(top, index, error) || !find_frame(top, config, error))
        return false;
    XML_FOR_EACH (processor, top, "Processor")
        if (!read_processor(processor, index, error))
            return false;
    return true;
}
