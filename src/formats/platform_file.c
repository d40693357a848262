#include "formats/platform_file.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "base/text.h"
#include "formats/chip_json.h"
#include "formats/json/json_text.h"
#include "model/objective.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define UNNAMED "custom"

static bool read_clusters(const JsonValue *root, Problem *chip, Error *error)
{
    JsonValue clusters = json_member(root, "clusters");
    if (!json_array(&clusters, CLUSTER_LIMIT, "clusters", error))
        return false;
    JSON_FOR_EACH (entry, &clusters) {
        if (!json_object(&entry, error) || !chip_read_cluster(&entry, 0, chip, error))
            return false;
        Cluster *cluster = &chip->clusters[entry.index];
        JsonValue slope = json_member(&entry, "lrSlope");
        JsonValue intercept = json_member(&entry, "lrIntercept");
        cluster->lr_stated = json_given(&slope) || json_given(&intercept);
        if (cluster->lr_stated &&
            !(chip_read_coefficient(&entry, "lrSlope", &cluster->lr_slope, error) &&
              chip_read_coefficient(&entry, "lrIntercept", &cluster->lr_intercept, error)))
            return false;
    }
    if (chip->cluster_count == 0)
        return JSON_FAIL(&clusters, error, "expected at least one cluster");
    return chip_check_core_ids(&clusters, chip, error);
}

static bool read_kernel_option(const JsonValue *measured, KernelOption *option, Error *error)
{
    JsonValue slope = json_member(measured, "slope");
    JsonValue intercept = json_member(measured, "intercept");
    if (!json_object(measured, error) || !json_optional_real(measured, "iterationsPerS", 1e-9, 1e15,
                                                             &option->iterations_per_s, error))
        return false;
    bool has_only_speed =
        !isnan(option->iterations_per_s) && !json_given(&slope) && !json_given(&intercept);
    return has_only_speed ||
           (chip_read_coefficient(measured, "slope", &option->slope, error) &&
            chip_read_coefficient(measured, "intercept", &option->intercept, error));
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
        if (!read_kernel_option(&measured, option, error))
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
        !read_clusters(root, chip, error) || !chip_read_thermal(root, chip, error) ||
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

/* Reads the board from a schedule file, which needs nothing but its processors for that. */
static bool read_schedule_file(const JsonValue *root, Problem *chip, Error *error)
{
    JsonValue environment = json_member(root, "environment");
    JsonValue ours = json_member(root, "coolframe");
    if ((json_given(&ours) && !json_object(&ours, error)) ||
        !json_check_versions(&ours, "version", VERSION_WITH_PERIODS, error) ||
        !json_object(&environment, error) ||
        !json_check_version(&environment, "problemVersion", error) ||
        !chip_read_environment(&environment, chip, error) ||
        !chip_read_settings(&ours, chip, error))
        return false;
    for (int32_t k = 0; k < chip->cluster_count; k++)
        chip->clusters[k].origin = NONE;
    return true;
}

static bool describes_schedule(const JsonValue *root)
{
    JsonValue environment = json_member(root, "environment");
    JsonValue clusters = json_member(root, "clusters");
    return json_given(&environment) && !json_given(&clusters);
}

/* A platform that was read from a schedule file may be left without a name. */
static bool parse(const char *bytes, size_t size, Platform *platform, bool *is_schedule,
                  Error *error)
{
    *platform = (Platform){0};
    cJSON *tree = json_parse(bytes, size, NULL, error);
    if (!tree)
        return false;
    *platform = platform_new();
    JsonValue root = json_root(tree);
    *is_schedule = describes_schedule(&root);
    bool done = *is_schedule ? read_schedule_file(&root, platform->chip, error)
                             : read_platform(&root, platform, error);
    cJSON_Delete(tree);
    if (!done)
        platform_free(platform);
    return done;
}

/* A schedule file's board goes on from the built-in platform that the file names. One that only has
 * the same cluster names gives nothing, because its figures would then pass for measured ones. */
static void complete_board(Platform *platform, const char *spare_name)
{
    Problem *chip = platform->chip;
    const Resource *resource = chip->platform ? resource_find("platforms", chip->platform) : NULL;
    Platform named = {0};
    bool is_schedule;
    if (resource && parse(resource->text, resource->size, &named, &is_schedule, &(Error){""}) &&
        platform_foreign_cluster(&named, chip) == NONE) {
        platform_inherit(platform, &named);
    } else if (resource || !chip->platform || !chip->platform[0]) {
        memory_set_string(&chip->platform, spare_name);
        memory_set_string(&chip->platform_title, spare_name);
    }
    chip->platform_stated = true;
    platform_free(&named);
}

static bool parse_as(const char *bytes, size_t size, const char *spare_name, Platform *platform,
                     Error *error)
{
    bool is_schedule;
    if (!parse(bytes, size, platform, &is_schedule, error))
        return false;
    if (is_schedule)
        complete_board(platform, spare_name);
    return true;
}

bool platform_parse(const char *bytes, size_t size, Platform *platform, Error *error)
{
    return parse_as(bytes, size, UNNAMED, platform, error);
}

/* The file's name without its ending, unless that would be mistaken for a built-in platform. */
static Phrase name_from_path(const char *path)
{
    const char *base = file_base_name(path);
    const char *dot = strrchr(base, '.');
    Phrase stem =
        phrase("%.*s", (int)(dot && dot != base ? (size_t)(dot - base) : strlen(base)), base);
    return file_is_stream(path) || resource_find("platforms", stem.text) ? phrase(UNNAMED) : stem;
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
    bool done = parse_as(content.text, content.size, name_from_path(name).text, platform, error);
    if (done) {
        platform->path = memory_string(name);
        platform->digest = digest_of(file_label(name), content.text, content.size);
    }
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
            if (isnan(option->slope) && isnan(option->iterations_per_s))
                continue;
            cJSON *entry = json_ensure_object(kernel, platform->chip->clusters[k].name);
            json_set_real(entry, "slope", option->slope);
            json_set_real(entry, "intercept", option->intercept);
            json_set_real(entry, "iterationsPerS", option->iterations_per_s);
        }
    }
}

cJSON *platform_tree(const Platform *platform, const cJSON *earlier)
{
    const Problem *chip = platform->chip;
    cJSON *root = earlier ? cJSON_Duplicate(earlier, true) : cJSON_CreateObject();
    json_set_integer(root, "version", 1);
    json_set_text(root, "name", chip->platform);
    if (!earlier)
        json_set_text(root, "title", chip->platform_title);
    json_set_real(root, "idlePowerW", chip->idle_w);
    /* A schedule file has no such list. It keeps all that it has, and gains the platform's keys. */
    cJSON *kept = cJSON_GetObjectItemCaseSensitive(root, "clusters");
    bool has_list = cJSON_IsArray(kept);
    cJSON *clusters = has_list ? kept : json_set(root, "clusters", cJSON_CreateArray());
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        cJSON *cluster = has_list ? cJSON_GetArrayItem(clusters, k)
                                  : json_append(clusters, cJSON_CreateObject());
        json_set_text(cluster, "name", chip->clusters[k].name);
        cJSON *ids = json_set(cluster, "coreIds", cJSON_CreateArray());
        for (int32_t core = 0; core < chip->clusters[k].cores; core++)
            json_append(ids, cJSON_CreateNumber(problem_core_id(chip, k, core)));
        json_set_real(cluster, "lrSlope", chip->clusters[k].lr_slope);
        json_set_real(cluster, "lrIntercept", chip->clusters[k].lr_intercept);
    }
    chip_write_thermal(root, chip);
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        if (!isnan(platform->model_error_w[model]) || cJSON_HasObjectItem(root, "modelErrorW"))
            json_set_real(json_ensure_object(root, "modelErrorW"), objective_name((Objective)model),
                          platform->model_error_w[model]);
    write_kernels(root, platform);
    return root;
}

void platform_print(Buffer *out, const Platform *platform, const cJSON *earlier)
{
    cJSON *root = platform_tree(platform, earlier);
    json_print(out, root, JSON_INDENTED);
    cJSON_Delete(root);
}
