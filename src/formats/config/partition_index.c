#include "formats/config/partition_index.h"

#include "base/memory.h"

static int32_t find(const PartitionIndex *index, const char *id, const char *name)
{
    int32_t by_id = id ? names_find(&index->by_id, xml_identifier(id).text) : NONE;
    int32_t by_name = name ? names_find(&index->by_name, name) : NONE;
    if (by_id != NONE || by_name == NONE)
        return by_id;
    return id && index->config->partitions[by_name].id ? NONE : by_name;
}

static bool add(PartitionIndex *index, const xmlNode *element, const char *id, const char *name,
                Error *error)
{
    Configuration *config = index->config;
    int32_t line = xml_line(element);
    if (!id && !name)
        return FAIL(error, "line %d: expected the identifier or the name of a partition in %s",
                    line, (const char *)element->name);
    Phrase numbered = phrase("partition %s", id ? text_abridged(id).text : "");
    const char *wanted = name ? name : numbered.text;
    const char *own = wanted;
    Phrase other;
    for (int32_t n = config->partition_count + 1; names_find(&index->by_name, own) != NONE; n++) {
        other = phrase("%s_%d", text_abridged(wanted).text, n);
        own = other.text;
    }
    if (own != wanted)
        configuration_note(config, line, "a second partition is named %s, and is shown as %s",
                           text_abridged(wanted).text, own);
    if (!configuration_add_partition(config, own, line, error))
        return false;
    int32_t added = config->partition_count - 1;
    ConfigPartition *partition = &config->partitions[added];
    names_add(&index->by_name, partition->name, added);
    if (id) {
        partition->id = memory_string(xml_identifier(id).text);
        names_add(&index->by_id, partition->id, added);
    }
    return true;
}

bool partition_index_declare(PartitionIndex *index, const xmlNode *element, const char *id,
                             const char *name, Error *error)
{
    index->has_table = true;
    if (id && find(index, id, NULL) != NONE)
        configuration_note(index->config, xml_line(element),
                           "a second partition has the identifier %s; its slots go to the first",
                           text_abridged(id).text);
    return add(index, element, id, name, error);
}

bool partition_index_refer(PartitionIndex *index, const xmlNode *element, const char *id,
                           const char *name, int32_t *partition, Error *error)
{
    *partition = find(index, id, name);
    if (*partition != NONE)
        return true;
    if (!add(index, element, id, name, error))
        return false;
    *partition = index->config->partition_count - 1;
    index->config->partitions[*partition].unknown = index->has_table;
    return true;
}

void partition_index_mark_used(PartitionIndex *index, const char *id, const char *name)
{
    int32_t partition = find(index, id, name);
    if (partition != NONE)
        index->config->partitions[partition].used_elsewhere = true;
}

void partition_index_free(PartitionIndex *index)
{
    names_free(&index->by_id);
    names_free(&index->by_name);
}
