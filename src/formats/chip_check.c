#include "formats/chip_check.h"

#include "model/core_ids.h"

static JsonValue item_at(const JsonValue *list, int32_t index)
{
    JsonValue item = json_first(list);
    while (item.index < index)
        item = json_next(&item);
    return item;
}

bool chip_check_core_ids(const JsonValue *list, const Problem *chip, Error *error)
{
    /* Ids that come from counting never clash with each other, so the error points to a stated id.
     * If both are stated, it points to the later one. */
    for (int32_t k = chip->cluster_count - 1; k >= 0; k--) {
        const Cluster *cluster = &chip->clusters[k];
        int32_t core = cluster->core_ids ? core_ids_find_repeated(chip, k) : NONE;
        if (core == NONE)
            continue;
        JsonValue entry = item_at(list, cluster->origin == NONE ? k : cluster->origin);
        JsonValue ids = json_member(&entry, "coreIds");
        JsonValue id = item_at(&ids, core);
        return JSON_FAIL(&id, error, "%s", core_ids_repeat_message(chip, k, core).text);
    }
    return true;
}
