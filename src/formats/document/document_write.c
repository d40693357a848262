/* A save edits a copy of the JSON that was read. Each list is rebuilt, and each of its items starts
 * as a copy of the item that it was read from. Unknown keys therefore stay with their task, cluster
 * or window. */
#include "formats/document/document.h"

#include "base/memory.h"
#include "base/names.h"
#include "formats/chip_json.h"
#include "formats/document/document_writer.h"
#include "model/rules.h"

#include <assert.h>
#include <math.h>

cJSON *document_copy_without_list(const cJSON *original, const char *key)
{
    cJSON *copy = cJSON_CreateObject();
    for (const cJSON *child = cJSON_IsObject(original) ? original->child : NULL; child;
         child = child->next)
        cJSON_AddItemToObject(copy, child->string,
                              cJSON_Duplicate(child, strcmp(child->string, key) != 0));
    return copy;
}

/* Copying the long lists only to replace them would double the time of a save. */
static cJSON *copy_root(const cJSON *source, bool untouched)
{
    cJSON *root = cJSON_CreateObject();
    for (const cJSON *child = first_of(source); child; child = child->next) {
        bool rebuilt = strcmp(child->string, "tasks") == 0 ||
                       strcmp(child->string, "assignmentCharacteristics") == 0;
        bool solution =
            strcmp(child->string, "solution") == 0 && cJSON_IsObject(child) && !untouched;
        cJSON_AddItemToObject(root, child->string,
                              solution ? document_copy_without_list(child, "windows")
                                       : cJSON_Duplicate(child, !rebuilt));
    }
    return root;
}

Originals document_originals(const cJSON *list)
{
    Originals originals = {0};
    for (const cJSON *item = first_of(list); item; item = item->next)
        APPEND(originals.items, originals.count, originals.capacity, item);
    return originals;
}

bool document_has_other_keys(const cJSON *object, const char *const *known)
{
    JsonValue entry = json_root(object);
    Error unknown;
    return cJSON_IsObject(object) && !json_check_keys(&entry, known, &unknown);
}

void document_set_optional_duration(cJSON *object, const char *key, Duration value)
{
    if (value > 0)
        json_set_duration(object, key, value);
    else
        json_set_real(object, key, NAN);
}

/* Stores each item of the list in `entries`, at the index of the task that it names. The name is
 * the item's member `key` or, if `key` is NULL, the item's own key. */
static void index_entries(const cJSON **entries, const cJSON *list, const char *key,
                          const Names *names)
{
    for (const cJSON *item = first_of(list); item; item = item->next) {
        const char *name = key ? cJSON_GetStringValue(member(item, key)) : item->string;
        int32_t origin = name ? names_find(names, name) : NONE;
        if (origin != NONE && !entries[origin])
            entries[origin] = item;
    }
}

static void index_source(Writer *writer)
{
    int32_t count = writer->as_read ? writer->as_read->task_count : 0;
    Names *names = &writer->old_names;
    for (int32_t task = 0; task < count; task++)
        names_add(names, writer->as_read->tasks[task].name, task);
    writer->described = NEW_ARRAY(const cJSON *, 5 * count);
    writer->chosen = writer->described + count;
    writer->seated = writer->chosen + count;
    writer->pinned = writer->seated + count;
    writer->timed = writer->pinned + count;
    const cJSON *ours = member(writer->source, "coolframe");
    index_entries(writer->described, member(writer->source, "assignmentCharacteristics"), "task",
                  names);
    index_entries(writer->chosen, member(writer->source, "tasks"), "name", names);
    index_entries(writer->pinned, member(ours, "pins"), NULL, names);
    index_entries(writer->timed, member(ours, "timing"), NULL, names);
    for (const cJSON *window = first_of(writer->own_windows); window; window = window->next)
        index_entries(writer->seated, member(window, "tasks"), "task", names);
}

static cJSON *cluster_entry(const Cluster *cluster, const cJSON *original)
{
    cJSON *entry = copy_or_new(original);
    json_set_text(entry, "name", cluster->name);
    json_set_integer(entry, "processingUnits", cluster->cores);
    if (!original)
        json_set_text(entry, "type", "main_processor");
    if (cluster->core_ids)
        json_set(entry, "coreIds", cJSON_CreateIntArray(cluster->core_ids, cluster->cores));
    else if (cJSON_GetArraySize(member(entry, "coreIds")) > 0)
        cJSON_DeleteItemFromObjectCaseSensitive(entry, "coreIds");
    return entry;
}

static cJSON *processor_list(const Writer *writer)
{
    const Problem *problem = writer->problem;
    Originals originals =
        document_originals(member(member(writer->source, "environment"), "processors"));
    cJSON *list = cJSON_CreateArray();
    int32_t next = 0;
    for (int32_t origin = 0; origin < originals.count; origin++) {
        const cJSON *original = originals.items[origin];
        const char *type = cJSON_GetStringValue(member(original, "type"));
        if (type && strcmp(type, "coprocessor") == 0)
            json_append(list, cJSON_Duplicate(original, true));
        else if (next < problem->cluster_count && problem->clusters[next].origin == origin)
            json_append(list, cluster_entry(&problem->clusters[next++], original));
    }
    for (; next < problem->cluster_count; next++)
        json_append(list, cluster_entry(&problem->clusters[next], NULL));
    free(originals.items);
    return list;
}

static void write_environment(const Writer *writer)
{
    const Problem *problem = writer->problem;
    cJSON *environment = json_ensure_object(writer->root, "environment");
    json_set_duration(environment, "majorFrameLength", problem->frame);
    if (!writer->as_read)
        json_set_integer(environment, "problemVersion", 1);
    if (!writer->as_read || writer->as_read->sc_part != problem->sc_part)
        json_set_real(environment, "scPart", problem->sc_part);
    json_set_real(environment, "idlePower", problem->idle_stated ? problem->idle_w : NAN);
    json_set(environment, "processors", processor_list(writer));
}

static void set_claimed_number(cJSON *metadata, const char *key, double value)
{
    cJSON_DeleteItemFromObjectCaseSensitive(metadata, key);
    /* Ten digits hide the rounding errors of summation, so equal optima are written alike. */
    if (isfinite(value))
        json_set_text(metadata, key,
                      phrase(value == floor(value) ? "%.0f" : "%.10g", value + 0.0).text);
}

static bool is_feasible(const Design *design)
{
    if (!design->foreign)
        return rules_hold(design->problem, &design->schedule);
    Figures figures = design_figures(design);
    bool feasible = figures_feasible(&figures);
    figures_free(&figures);
    return feasible;
}

static void write_repair_claim(cJSON *metadata, RepairClaim repair)
{
    const char *fewest = repair.least_moves == repair.moves ? "true" : "false";
    const char *best = repair.is_best ? "true" : "false";
    set_claimed_number(metadata, "moves", repair.is_made ? (double)repair.moves : NAN);
    set_claimed_number(metadata, "movesBound", repair.is_made ? (double)repair.least_moves : NAN);
    json_set_text(metadata, "fewestMovesProved", repair.is_made ? fewest : NULL);
    json_set_text(metadata, "bestRepairProved", repair.is_made ? best : NULL);
}

static void write_claims(const Writer *writer, cJSON *solution)
{
    const Claims *claims = &writer->design->claims;
    bool solved = claims->source == CLAIMS_FROM_SOLVER;
    json_set(solution, "feasible", cJSON_CreateBool(is_feasible(writer->design)));
    json_set_text(solution, "solverName", solved ? claims->solver : "coolframe designer");
    json_set_integer(solution, "solutionTime", claims->solve_time);
    cJSON *metadata = json_ensure_object(solution, "solverMetadata");
    set_claimed_number(metadata, "objective", claims->value);
    set_claimed_number(metadata, "bound", claims->bound);
    json_set_text(metadata, "objectiveName", solved ? objective_name(claims->objective) : NULL);
    json_set_text(metadata, "status", solved ? status_name(claims->status) : NULL);
    write_repair_claim(metadata, claims->repair);
}

static void write_solution(const Writer *writer)
{
    const Design *design = writer->design;
    const cJSON *original = member(writer->source, "solution");
    if (writer->untouched || (!cJSON_IsObject(original) && design->schedule.window_count == 0 &&
                              !design->foreign && design->claims.source != CLAIMS_FROM_SOLVER))
        return;
    cJSON *solution = json_ensure_object(writer->root, "solution");
    write_claims(writer, solution);
    json_set(solution, "windows",
             writer->timeline ? document_unrolled_windows(writer) : cJSON_CreateArray());
}

/* Takes over the table and stores it under the key. An empty table is left out, unless the file
 * already had an empty one. */
static void set_table(cJSON *object, const char *key, cJSON *table)
{
    if (table->child) {
        json_set(object, key, table);
        return;
    }
    cJSON_Delete(table);
    if (cJSON_GetArraySize(member(object, key)) > 0)
        cJSON_DeleteItemFromObjectCaseSensitive(object, key);
}

static cJSON *regression_table(const Writer *writer)
{
    cJSON *table = cJSON_CreateObject();
    const cJSON *originals = member(member(writer->source, "coolframe"), "lr");
    for (int32_t k = 0; k < writer->problem->cluster_count; k++) {
        const Cluster *cluster = &writer->problem->clusters[k];
        if (!cluster->lr_stated)
            continue;
        const cJSON *original = first_of(originals);
        while (original && document_cluster_by_old_name(writer, original->string) != k)
            original = original->next;
        cJSON *entry = json_set(table, cluster->name, copy_or_new(original));
        json_set_real(entry, "slope", cluster->lr_slope);
        json_set_real(entry, "intercept", cluster->lr_intercept);
    }
    return table;
}

static cJSON *pin_table(const Writer *writer)
{
    const Problem *problem = writer->problem;
    cJSON *table = cJSON_CreateObject();
    for (int32_t task = 0; task < problem->task_count; task++) {
        Pin pin = writer->design->schedule.pins[task];
        cJSON *entry = copy_or_new(entry_of(writer, writer->pinned, task));
        json_set_text(entry, "cluster",
                      pin.cluster == NONE ? NULL : problem->clusters[pin.cluster].name);
        json_set_real(entry, "window", pin.window == NONE ? (double)NAN : pin.window);
        if (entry->child)
            cJSON_AddItemToObject(table, problem->tasks[task].name, entry);
        else
            cJSON_Delete(entry);
    }
    return table;
}

static void write_task_texts(cJSON *ours, const Problem *problem)
{
    cJSON *criticalities = cJSON_CreateObject();
    cJSON *kernels = cJSON_CreateObject();
    for (int32_t i = 0; i < problem->task_count; i++) {
        const Task *task = &problem->tasks[i];
        if (task->criticality)
            cJSON_AddStringToObject(criticalities, task->name, task->criticality);
        if (task->lent_kernel)
            cJSON_AddStringToObject(kernels, task->name, task->lent_kernel);
    }
    set_table(ours, "criticality", criticalities);
    set_table(ours, "assumedKernels", kernels);
}

/* A setting that has its default value is written only if the file has it already. */
static bool needs_key(const cJSON *settings, const char *key, bool is_default)
{
    return !is_default || cJSON_IsNumber(member(settings, key));
}

static void write_own_windows(const Writer *writer, cJSON *ours)
{
    cJSON *list = document_own_windows(writer);
    if (list)
        json_set(ours, OWN_WINDOWS_KEY, list);
    else
        cJSON_DeleteItemFromObjectCaseSensitive(ours, OWN_WINDOWS_KEY);
}

static void write_settings(const Writer *writer)
{
    const Problem *problem = writer->problem;
    const cJSON *original = member(writer->source, "coolframe");
    cJSON *ours = copy_or_new(original);
    int32_t version = document_version(writer->design);
    if (!cJSON_IsObject(original) || needs_key(ours, "version", version == 1))
        json_set_integer(ours, "version", version);
    json_set_text(ours, "platform", problem->platform_stated ? problem->platform : NULL);
    if (needs_key(ours, "tickMs", problem->tick == DEFAULT_TICK))
        json_set_duration(ours, "tickMs", problem->tick);
    if (needs_key(ours, "guardMs", problem->guard == 0))
        json_set_duration(ours, "guardMs", problem->guard);
    document_set_optional_duration(ours, "minorFrameMs", problem->stated_minor);
    if (needs_key(ours, "ambientC", problem->ambient_c == DEFAULT_AMBIENT_C))
        json_set_real(ours, "ambientC", problem->ambient_c);
    chip_write_thermal(ours, problem);
    set_table(ours, "lr", regression_table(writer));
    set_table(ours, "timing", document_timing_table(writer));
    write_task_texts(ours, problem);
    set_table(ours, "pins", pin_table(writer));
    if (!writer->untouched)
        write_own_windows(writer, ours);
    if (cJSON_IsObject(original) || version > 1 || cJSON_GetArraySize(ours) > 1)
        json_set(writer->root, "coolframe", ours);
    else
        cJSON_Delete(ours);
}

static cJSON *write_tree(const Document *document, const Design *design, bool compact)
{
    assert(design->schedule.task_count == design->problem->task_count);
    /* A file's windows cannot hold a configuration's uneven slots, so those are left out. A run is
     * written with its task's time, even if the configuration gave it more. */
    Design plain = *design;
    plain.claims.stated_count = 0;
    if (plain.foreign && plain.foreign->span_count == 0)
        plain.foreign = NULL;
    design = &plain;
    Writer writer = {
        .design = design,
        .problem = design->problem,
        .source = document->source,
        .as_read = document->source ? document->design.problem : NULL,
        .untouched = document->source && design->claims.source == CLAIMS_FROM_FILE,
        .compact = compact,
        .runs = document->runs,
        .option_index = memory_indices(design->problem->task_count * CLUSTER_LIMIT),
    };
    if (!document->design.claims.stale_windows)
        writer.own_windows = member(member(writer.source, "coolframe"), OWN_WINDOWS_KEY);
    if (!writer.untouched && (!compact || design->foreign || !problem_has_periods(design->problem)))
        writer.timeline = design_timeline(design);
    writer.root = copy_root(writer.source, writer.untouched);
    index_source(&writer);
    write_environment(&writer);
    document_write_tasks(&writer);
    write_solution(&writer);
    write_settings(&writer);
    timeline_release(writer.timeline);
    names_free(&writer.old_names);
    free(writer.described);
    free(writer.option_index);
    return writer.root;
}

cJSON *document_tree(const Document *document, const Design *design)
{
    return write_tree(document, design, false);
}

cJSON *document_compact_tree(const Design *design)
{
    return write_tree(&(Document){0}, design, true);
}
