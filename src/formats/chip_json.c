#include "formats/chip_json.h"

#include "base/memory.h"
#include "base/text.h"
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

bool chip_read_coefficient(const JsonValue *object, const char *key, double *out, Error *error)
{
    JsonValue member = json_member(object, key);
    return json_real(&member, -COEFFICIENT_LIMIT, COEFFICIENT_LIMIT, out, error);
}

bool chip_read_thermal(const JsonValue *owner, Problem *chip, Error *error)
{
    JsonValue value = json_member(owner, "thermal");
    Thermal *line = &chip->thermal;
    chip->thermal_stated = json_given(&value);
    return !chip->thermal_stated ||
           (json_object(&value, error) &&
            chip_read_coefficient(&value, "kelvinPerWatt", &line->kelvin_per_watt, error) &&
            chip_read_coefficient(&value, "offsetK", &line->offset_k, error) &&
            json_optional_real(&value, "fittedFromW", 0, COEFFICIENT_LIMIT, &line->fitted_from_w,
                               error) &&
            json_optional_real(&value, "fittedToW", 0, COEFFICIENT_LIMIT, &line->fitted_to_w,
                               error) &&
            json_optional_real(&value, "meanAbsErrorK", 0, COEFFICIENT_LIMIT, &line->mean_error_k,
                               error));
}

void chip_write_thermal(cJSON *owner, const Problem *chip)
{
    if (!chip->thermal_stated) {
        cJSON_DeleteItemFromObjectCaseSensitive(owner, "thermal");
        return;
    }
    cJSON *line = json_ensure_object(owner, "thermal");
    json_set_real(line, "kelvinPerWatt", chip->thermal.kelvin_per_watt);
    json_set_real(line, "offsetK", chip->thermal.offset_k);
    json_set_real(line, "fittedFromW", chip->thermal.fitted_from_w);
    json_set_real(line, "fittedToW", chip->thermal.fitted_to_w);
    json_set_real(line, "meanAbsErrorK", chip->thermal.mean_error_k);
}

static bool read_core_ids(const JsonValue *list, Cluster *cluster, Error *error)
{
    if (cJSON_GetArraySize(list->node) != cluster->cores)
        return JSON_FAIL(list, error, "expected one id for each of the %s",
                         text_counted(cluster->cores, "core").text);
    cluster->core_ids = NEW_ARRAY(int32_t, cluster->cores);
    JSON_FOR_EACH (item, list) {
        int64_t id;
        if (!json_integer(&item, 0, CORE_ID_LIMIT, &id, error))
            return false;
        cluster->core_ids[item.index] = (int32_t)id;
    }
    return true;
}

bool chip_read_cluster(const JsonValue *entry, int64_t cores, Problem *chip, Error *error)
{
    JsonValue name_value = json_member(entry, "name");
    JsonValue ids = json_member(entry, "coreIds");
    const char *name;
    if (!json_name(&name_value, &name, error))
        return false;
    if (problem_find_cluster(chip, name) != NONE)
        return JSON_FAIL(&name_value, error, "a second cluster is named %s",
                         text_abridged(name).text);
    if ((cores == 0 || json_given(&ids)) && !json_array(&ids, CORE_LIMIT, "core ids", error))
        return false;
    int32_t id_count = cJSON_GetArraySize(ids.node);
    if (cores == 0 && id_count == 0)
        return JSON_FAIL(&ids, error, "expected at least one core id");
    cores = cores ? cores : id_count;
    if (chip->cluster_count == CLUSTER_LIMIT)
        return JSON_FAIL(entry, error, "more clusters than the limit of %d", CLUSTER_LIMIT);
    if (problem_core_count(chip) + cores > CORE_LIMIT)
        return JSON_FAIL(entry, error, "more cores than the limit of %d", CORE_LIMIT);
    Cluster *cluster = &chip->clusters[problem_add_cluster(chip, name, (int32_t)cores)];
    return id_count == 0 || read_core_ids(&ids, cluster, error);
}

bool chip_is_coprocessor(const JsonValue *processor)
{
    const char *type = cJSON_GetStringValue(json_member(processor, "type").node);
    return type && strcmp(type, "coprocessor") == 0;
}

static bool read_processor(const JsonValue *processor, Problem *chip, Error *error)
{
    const char *type = "main_processor";
    if (!json_object(processor, error) || !json_optional_text(processor, "type", &type, error))
        return false;
    if (chip_is_coprocessor(processor))
        return true;
    JsonValue type_value = json_member(processor, "type");
    if (strcmp(type, "main_processor") != 0)
        return JSON_EXPECTED(&type_value, error, "\"main_processor\" or \"coprocessor\"");
    JsonValue units = json_member(processor, "processingUnits");
    int64_t cores;
    if (!json_integer(&units, 1, CORE_LIMIT, &cores, error) ||
        !chip_read_cluster(processor, cores, chip, error))
        return false;
    chip->clusters[chip->cluster_count - 1].origin = processor->index;
    return true;
}

bool chip_read_environment(const JsonValue *environment, Problem *chip, Error *error)
{
    JsonValue processors = json_member(environment, "processors");
    if (!json_optional_real(environment, "idlePower", 0, COEFFICIENT_LIMIT, &chip->idle_w, error) ||
        !json_array(&processors, CORE_LIMIT, "processors", error))
        return false;
    chip->idle_stated = !isnan(chip->idle_w);
    JSON_FOR_EACH (processor, &processors)
        if (!read_processor(&processor, chip, error))
            return false;
    if (chip->cluster_count == 0)
        return JSON_FAIL(&processors, error, "expected at least one main processor");
    return chip_check_core_ids(&processors, chip, error);
}

static bool read_regression(const JsonValue *ours, Problem *chip, Error *error)
{
    JsonValue table = json_member(ours, "lr");
    if (json_given(&table) && !json_object(&table, error))
        return false;
    JSON_FOR_EACH (entry, &table) {
        int32_t index = problem_find_cluster(chip, entry.key);
        if (index == NONE)
            return JSON_FAIL(&entry, error, "there is no such cluster");
        Cluster *cluster = &chip->clusters[index];
        JsonValue slope = json_member(&entry, "slope");
        JsonValue intercept = json_member(&entry, "intercept");
        cluster->lr_stated = true;
        if (!json_object(&entry, error) ||
            !json_real(&slope, -COEFFICIENT_LIMIT, COEFFICIENT_LIMIT, &cluster->lr_slope, error) ||
            !json_real(&intercept, -COEFFICIENT_LIMIT, COEFFICIENT_LIMIT, &cluster->lr_intercept,
                       error))
            return false;
    }
    return true;
}

bool chip_read_settings(const JsonValue *ours, Problem *chip, Error *error)
{
    const char *platform = NULL;
    if (!json_optional_text(ours, "platform", &platform, error))
        return false;
    chip->platform_stated = platform != NULL;
    chip->platform = memory_string(platform);
    chip->platform_title = memory_string(platform);
    return chip_read_thermal(ours, chip, error) && read_regression(ours, chip, error);
}
