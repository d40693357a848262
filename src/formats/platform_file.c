#include "formats/platform_file.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "base/text.h"
#include "formats/chip_check.h"
#include "formats/json/json_text.h"
#include "model/objective.h"

#include <math.h>
#include <unistd.h>

static bool read_coefficient(const JsonValue *object, const char *key, double *out, Error *error)
{
    JsonValue member = json_member(object, key);
    return json_real(&member, -COEFFICIENT_LIMIT, COEFFICIENT_LIMIT, out, error);
}

bool platform_read_thermal(const JsonValue *owner, Problem *problem, Error *error)
{
    JsonValue value = json_member(owner, "thermal");
    Thermal *line = &problem->thermal;
    problem->thermal_stated = json_given(&value);
    return !problem->thermal_stated ||
           (json_object(&value, error) &&
            read_coefficient(&value, "kelvinPerWatt", &line->kelvin_per_watt, error) &&
            read_coefficient(&value, "offsetK", &line->offset_k, error) &&
            json_optional_real(&value, "fittedFromW", 0, COEFFICIENT_LIMIT, &line->fitted_from_w,
                               error) &&
            json_optional_real(&value, "fittedToW", 0, COEFFICIENT_LIMIT, &line->fitted_to_w,
                               error) &&
            json_optional_real(&value, "meanAbsErrorK", 0, COEFFICIENT_LIMIT, &line->mean_error_k,
                               error));
}

void platform_write_thermal(cJSON *owner, const Problem *problem)
{
    if (!problem->thermal_stated) {
        cJSON_DeleteItemFromObjectCaseSensitive(owner, "thermal");
        return;
    }
    cJSON *line = json_ensure_object(owner, "thermal");
    json_set_real(line, "kelvinPerWatt", problem->thermal.kelvin_per_watt);
    json_set_real(line, "offsetK", problem->thermal.offset_k);
    json_set_real(line, "fittedFromW", problem->thermal.fitted_from_w);
    json_set_real(line, "fittedToW", problem->thermal.fitted_to_w);
    json_set_real(line, "meanAbsErrorK", problem->thermal.mean_error_k);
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

bool platform_read_cluster(const JsonValue *entry, int64_t cores, Problem *problem, Error *error)
{
    JsonValue name_value = json_member(entry, "name");
    JsonValue ids = json_member(entry, "coreIds");
    const char *name;
    if (!json_name(&name_value, &name, error))
        return false;
    if (problem_find_cluster(problem, name) != NONE)
        return JSON_FAIL(&name_value, error, "a second cluster is named %s",
                         text_abridged(name).text);
    if ((cores == 0 || json_given(&ids)) && !json_array(&ids, CORE_LIMIT, "core ids", error))
        return false;
    int32_t id_count = cJSON_GetArraySize(ids.node);
    if (cores == 0 && id_count == 0)
        return JSON_FAIL(&ids, error, "expected at least one core id");
    cores = cores ? cores : id_count;
    if (problem->cluster_count == CLUSTER_LIMIT)
        return JSON_FAIL(entry, error, "more clusters than the limit of %d", CLUSTER_LIMIT);
    if (problem_core_count(problem) + cores > CORE_LIMIT)
        return JSON_FAIL(entry, error, "more cores than the limit of %d", CORE_LIMIT);
    Cluster *cluster = &problem->clusters[problem_add_cluster(problem, name, (int32_t)cores)];
    return id_count == 0 || read_core_ids(&ids, cluster, error);
}

static bool read_clusters(const JsonValue *root, Problem *chip, Error *error)
{
    JsonValue clusters = json_member(root, "clusters");
    if (!json_array(&clusters, CLUSTER_LIMIT, "clusters", error))
        return false;
    JSON_FOR_EACH (entry, &clusters) {
        if (!json_object(&entry, error) || !platform_read_cluster(&entry, 0, chip, error))
            return false;
        Cluster *cluster = &chip->clusters[entry.index];
        JsonValue slope = json_member(&entry, "lrSlope");
        JsonValue intercept = json_member(&entry, "lrIntercept");
        cluster->lr_stated = json_given(&slope) || json_given(&intercept);
        if (cluster->lr_stated &&
            !(read_coefficient(&entry, "lrSlope", &cluster->lr_slope, error) &&
              read_coefficient(&entry, "lrIntercept", &cluster->lr_intercept, error)))
            return false;
    }
    if (chip->cluster_count == 0)
        return JSON_FAIL(&clusters, error, "expected at least one cluster");
    return chip_check_core_ids(&clusters, chip, error);
}

static bool read_kernel(const JsonValue *entry, Platform *platform, Error *error)
{
    if (platform->kernel_count == KERNEL_LIMIT)
        return JSON_FAIL(entry, error, "more kernels than the limit of %d", KERNEL_LIMIT);
    if (platform_find_kernel(platform, entry->key) != NONE)
        return JSON_FAIL(entry, error, "another kernel has this name, apart from letter case");
    if (!json_object(entry, error))
        return false;
    int32_t kernel = platform_add_kernel(platform, entry->key);
    JSON_FOR_EACH (measured, entry) {
        int32_t cluster = problem_find_cluster(platform->chip, measured.key);
        if (cluster == NONE)
            return JSON_FAIL(&measured, error, "there is no such cluster");
        KernelOption *option = &platform->kernels[kernel].options[cluster];
        if (!json_object(&measured, error) ||
            !read_coefficient(&measured, "slope", &option->slope, error) ||
            !read_coefficient(&measured, "intercept", &option->intercept, error) ||
            !json_optional_real(&measured, "iterationsPerS", 1e-9, 1e15, &option->iterations_per_s,
                                error))
            return false;
    }
    return true;
}

static bool read_platform(const JsonValue *root, Platform *platform, Error *error)
{
    Problem *chip = platform->chip;
    JsonValue name_value = json_member(root, "name");
    JsonValue kernels = json_member(root, "kernels");
    const char *name;
    const char *title = NULL;
    if (!json_object(root, error) || !json_check_version(root, "version", error) ||
        !json_name(&name_value, &name, error) ||
        !json_optional_text(root, "title", &title, error) ||
        !json_optional_real(root, "idlePowerW", 0, COEFFICIENT_LIMIT, &chip->idle_w, error) ||
        !read_clusters(root, chip, error) || !platform_read_thermal(root, chip, error) ||
        (json_given(&kernels) && !json_object(&kernels, error)))
        return false;
    JsonValue errors = json_member(root, "modelErrorW");
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        if (!json_optional_real(&errors, objective_name((Objective)model), 0, COEFFICIENT_LIMIT,
                                &platform->model_error_w[model], error))
            return false;
    chip->platform = memory_string(name);
    chip->platform_title = memory_string(title ? title : name);
    chip->platform_stated = true;
    chip->idle_stated = !isnan(chip->idle_w);
    JSON_FOR_EACH (entry, &kernels)
        if (!read_kernel(&entry, platform, error))
            return false;
    return true;
}

bool platform_parse(const char *bytes, size_t size, Platform *platform, Error *error)
{
    *platform = (Platform){0};
    cJSON *tree = json_parse(bytes, size, NULL, error);
    if (!tree)
        return false;
    *platform = platform_new();
    JsonValue root = json_root(tree);
    bool done = read_platform(&root, platform, error);
    cJSON_Delete(tree);
    if (!done)
        platform_free(platform);
    return done;
}

bool platform_built_in(int32_t index, Platform *platform)
{
    const Resource *resource = resource_at("platforms", index);
    Error error;
    return resource && platform_parse(resource->text, resource->size, platform, &error);
}

bool platform_load(const char *name, Platform *platform, Error *error)
{
    const Resource *resource = resource_find("platforms", name);
    if (!resource && !file_is_standard(name) && access(name, F_OK) != 0) {
        resource = resource_choose("platforms", "platform", name, error);
        if (!resource) {
            const Error cause = *error;
            return FAIL(error, "%s, or give the path of a platform file", cause.message);
        }
    }
    if (resource)
        return platform_parse(resource->text, resource->size, platform, error);
    Buffer content;
    if (!file_read(name, &content, error))
        return false;
    bool done = platform_parse(content.text, content.size, platform, error);
    buffer_free(&content);
    return done || FAIL_IN(error, "%s", file_label(name));
}

void platform_of_problem(const Problem *problem, Platform *platform)
{
    const Resource *resource =
        problem->platform ? resource_find("platforms", problem->platform) : NULL;
    Platform found;
    Error error;
    if (resource && platform_parse(resource->text, resource->size, &found, &error)) {
        platform_free(platform);
        *platform = found;
    }
}

/* Says how well a platform fits the problem. Lower is better, and infinity means not at all. */
static double distance(const Platform *platform, const Problem *problem)
{
    if (problem->platform_stated)
        return strcmp(platform->chip->platform, problem->platform) == 0 ? 0 : INFINITY;
    if (!platform_matches(platform, problem))
        return INFINITY;
    return problem->idle_stated ? fabs(platform->chip->idle_w - problem->idle_w) : 0;
}

void platform_resolve(Problem *problem)
{
    Platform platform = platform_new();
    platform_of_problem(problem, &platform);
    if (platform.chip->platform && platform_foreign_cluster(&platform, problem) != NONE)
        problem->platform_stated = false;
    platform_free(&platform);
    platform_forget_assumed(problem);
    double nearest = INFINITY;
    for (int32_t index = 0; platform_built_in(index, &platform); index++) {
        if (distance(&platform, problem) < nearest) {
            nearest = distance(&platform, problem);
            platform_assume(&platform, problem);
        }
        platform_free(&platform);
    }
}

static void write_kernels(cJSON *root, const Platform *platform)
{
    cJSON *kernels = json_ensure_object(root, "kernels");
    for (int32_t i = 0; i < platform->kernel_count; i++) {
        cJSON *kernel = json_ensure_object(kernels, platform->kernels[i].name);
        for (int32_t k = 0; k < platform->chip->cluster_count; k++) {
            const KernelOption *option = &platform->kernels[i].options[k];
            if (isnan(option->slope))
                continue;
            cJSON *entry = json_ensure_object(kernel, platform->chip->clusters[k].name);
            json_set_real(entry, "slope", option->slope);
            json_set_real(entry, "intercept", option->intercept);
            json_set_real(entry, "iterationsPerS", option->iterations_per_s);
        }
    }
}

void platform_print(Buffer *out, const Platform *platform, const cJSON *earlier)
{
    const Problem *chip = platform->chip;
    cJSON *root = earlier ? cJSON_Duplicate(earlier, true) : cJSON_CreateObject();
    json_set_integer(root, "version", 1);
    json_set_text(root, "name", chip->platform);
    if (!earlier)
        json_set_text(root, "title", chip->platform_title);
    json_set_real(root, "idlePowerW", chip->idle_w);
    cJSON *clusters = earlier ? cJSON_GetObjectItemCaseSensitive(root, "clusters")
                              : json_set(root, "clusters", cJSON_CreateArray());
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        cJSON *cluster =
            earlier ? cJSON_GetArrayItem(clusters, k) : json_append(clusters, cJSON_CreateObject());
        json_set_text(cluster, "name", chip->clusters[k].name);
        cJSON *ids = json_set(cluster, "coreIds", cJSON_CreateArray());
        for (int32_t core = 0; core < chip->clusters[k].cores; core++)
            json_append(ids, cJSON_CreateNumber(problem_core_id(chip, k, core)));
        json_set_real(cluster, "lrSlope", chip->clusters[k].lr_slope);
        json_set_real(cluster, "lrIntercept", chip->clusters[k].lr_intercept);
    }
    platform_write_thermal(root, chip);
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        if (!isnan(platform->model_error_w[model]) || cJSON_HasObjectItem(root, "modelErrorW"))
            json_set_real(json_ensure_object(root, "modelErrorW"), objective_name((Objective)model),
                          platform->model_error_w[model]);
    write_kernels(root, platform);
    json_print(out, root, JSON_INDENTED);
    cJSON_Delete(root);
}
