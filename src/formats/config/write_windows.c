#include "formats/config/write_windows.h"

#include "base/memory.h"
#include "formats/config/write_formats.h"
#include "formats/config/write_layout.h"
#include "formats/config/write_tag.h"

#define WINDOW "Window_Schedule"
#define WINDOW_ID "WindowIdentifier"
#define PERIOD_START "PartitionPeriodStart"
#define EXTENSION_NAMESPACE "Window_Sched_Ext"

/* An element that gives a window's cores. */
typedef struct {
    const xmlNode *element;
    char *key;
    bool kept;
} CoreElement;

/* The writing of one partition's windows. */
typedef struct {
    Module *module;
    int32_t task;
    const xmlNode *last_window, *last_child; /* NULL if there is none */
    CoreElement *cores;
    char **ids; /* of the windows that are written */
    int32_t core_count, core_capacity, id_count, id_capacity;
    Names cores_by_key, taken_ids;
    bool marks_periods;
    bool interleaved; /* each window is followed by its cores, where the schema has those last */
    Phrase indent;
    Buffer new_windows, new_cores;
} Windows;

static bool gives_cores(const xmlNode *node)
{
    return (xml_is(node, "WindowConfiguration") || xml_is(node, "WinExt")) &&
           xml_text(node, "Cores");
}

static const xmlNode *first_within(const Module *module, const char *name)
{
    const xmlNode *near = xml_next(module->schedule, NULL, name);
    return near ? near : xml_next(draft_top(module->draft), NULL, name);
}

/* A model comes from another partition, so only its name and the attributes that we set are taken,
 * along with any namespace that it declares. */
static Buffer model_of(const Module *module, const xmlNode *element, const char *const *attributes)
{
    Buffer model = layout_tag(module->splice, element);
    tag_keep_only(&model, attributes);
    return model;
}

static Buffer find_cores_model(const Module *module)
{
    const xmlNode *element = first_within(module, "WindowConfiguration");
    element = element ? element : first_within(module, "WinExt");
    if (element)
        return model_of(module, element, (const char *[]){WINDOW_ID, "Cores", NULL});
    if (write_is_air(module->draft))
        return tag_new("WindowConfiguration");
    for (const xmlNs *space = xmlDocGetRootElement(module->splice->tree)->nsDef; space;
         space = space->next)
        if (space->prefix && xmlStrEqual(space->href, (const xmlChar *)EXTENSION_NAMESPACE))
            return tag_new(phrase("%s:WinExt", (const char *)space->prefix).text);
    Buffer model = tag_new("ext:WinExt");
    tag_set(&model, "xmlns:ext", EXTENSION_NAMESPACE);
    return model;
}

static Buffer find_window_model(const Module *module)
{
    const xmlNode *element = first_within(module, WINDOW);
    return element ? model_of(module, element,
                              (const char *[]){WINDOW_ID, "WindowStartSeconds",
                                               "WindowDurationSeconds", PERIOD_START, NULL})
                   : tag_new(WINDOW);
}

/* `element` is the partition's schedule, or NULL if it has none yet. */
static void survey(Windows *windows, const xmlNode *element)
{
    const Module *module = windows->module;
    const xmlNode *example = first_within(module, WINDOW);
    bool has_two_windows = false;
    for (const xmlNode *child = element ? element->children : NULL; child; child = child->next) {
        if (xml_is(child, WINDOW)) {
            has_two_windows = windows->last_window != NULL;
            windows->interleaved = windows->interleaved || windows->core_count > 0;
            windows->marks_periods = windows->marks_periods || xml_text(child, PERIOD_START);
            windows->last_window = windows->last_child = child;
        } else if (gives_cores(child)) {
            char *key = memory_string(draft_key(xml_text(child, WINDOW_ID)).text);
            names_add(&windows->cores_by_key, key, windows->core_count);
            APPEND(windows->cores, windows->core_count, windows->core_capacity,
                   (CoreElement){child, key, false});
            windows->last_child = child;
        }
    }
    if (!has_two_windows || windows->core_count == 0)
        windows->interleaved = write_is_air(module->draft);
    if (!windows->last_window)
        windows->marks_periods = !example || xml_text(example, PERIOD_START);
    example = windows->last_window ? windows->last_window : example;
    windows->indent =
        example ? layout_indent(module->splice, example)
                : layout_child_indent(module->splice, element ? element : module->schedule);
}

static Buffer imitate(const Windows *windows, const xmlNode *own, const Buffer *model)
{
    if (own)
        return layout_element(windows->module->splice, own);
    Buffer copy = {0};
    buffer_add(&copy, model->text);
    return copy;
}

static void add_line(const Windows *windows, Buffer *out, Buffer element)
{
    buffer_format(out, "%s%s", windows->indent.text, element.text);
    buffer_free(&element);
}

/* A window keeps its identifier unless an earlier one of the partition has the same. */
static Phrase choose_id(Windows *windows, const xmlNode *old)
{
    const char *own = old ? xml_text(old, WINDOW_ID) : NULL;
    Phrase id = own && names_find(&windows->taken_ids, draft_key(own).text) == NONE
                    ? phrase("%s", own)
                    : phrase("%lld", (long long)++windows->module->last_id);
    APPEND(windows->ids, windows->id_count, windows->id_capacity,
           memory_string(draft_key(id.text).text));
    names_add(&windows->taken_ids, windows->ids[windows->id_count - 1], 0);
    return id;
}

static void write_cores(Windows *windows, const xmlNode *window, const char *id, const char *list)
{
    Module *module = windows->module;
    int32_t found = names_find(&windows->cores_by_key, draft_key(id).text);
    if (found != NONE) {
        Buffer tag = layout_tag(module->splice, windows->cores[found].element);
        tag_set(&tag, WINDOW_ID, id);
        tag_set(&tag, "Cores", list);
        layout_replace_tag(module->splice, windows->cores[found].element, tag);
        windows->cores[found].kept = true;
        return;
    }
    if (windows->core_count == 0 && strcmp(list, "0") == 0)
        return;
    Buffer element = imitate(
        windows, windows->core_count > 0 ? windows->cores[windows->core_count - 1].element : NULL,
        &module->cores_model);
    tag_set(&element, WINDOW_ID, id);
    tag_set(&element, "Cores", list);
    if (windows->interleaved && window) {
        Buffer line = {0};
        add_line(windows, &line, element);
        layout_insert_after(module->splice, window, line);
    } else {
        add_line(windows, windows->interleaved ? &windows->new_windows : &windows->new_cores,
                 element);
    }
}

/* Some dialects give a window's cores within it. `text` is that of the window. Returns whether this
 * is one of them. */
static bool set_inner_cores(Buffer *text, const xmlNode *window, const char *id, const char *list)
{
    const xmlNode *inner = window ? window->children : NULL;
    while (inner && !gives_cores(inner))
        inner = inner->next;
    if (!inner)
        return false;
    Buffer rest = {0};
    text->size = splice_extent(inner).start - splice_extent(window).start;
    buffer_add(&rest, text->text + text->size);
    if (xml_text(inner, WINDOW_ID))
        tag_set(&rest, WINDOW_ID, id);
    tag_set(&rest, "Cores", list);
    buffer_add(text, rest.text);
    buffer_free(&rest);
    return true;
}

/* `old` is the element that becomes the window, or NULL if one is to be added. */
static void write_window(Windows *windows, const xmlNode *old, int32_t index)
{
    Module *module = windows->module;
    const PartitionPlan *plan = &module->draft->plan;
    const Slot *slot = partition_slot(plan, windows->task, index);
    const xmlNode *model = old ? old : windows->last_window;
    Buffer text = imitate(windows, model, &module->window_model);
    Phrase id = choose_id(windows, old);
    char *list = partition_core_list(plan, windows->task, index);
    bool has_cores = set_inner_cores(&text, model, id.text, list);
    tag_set(&text, WINDOW_ID, id.text);
    tag_set_time(&text, "WindowStartSeconds", slot->start);
    tag_set_time(&text, "WindowDurationSeconds", slot->length);
    if (windows->marks_periods)
        tag_set_flag(&text, PERIOD_START, partition_starts_period(plan, windows->task, index));
    if (old)
        layout_replace_element(module->splice, old, text);
    else
        add_line(windows, &windows->new_windows, text);
    if (!has_cores)
        write_cores(windows, old, id.text, list);
    free(list);
}

Buffer module_write_windows(Module *module, const xmlNode *element, int32_t task)
{
    const PartitionPlan *plan = &module->draft->plan;
    Windows windows = {.module = module, .task = task};
    survey(&windows, element);
    const xmlNode *old = element ? xml_next(element, NULL, WINDOW) : NULL;
    for (int32_t i = 0; i < partition_slot_count(plan, task);
         i += partition_window_cores(plan, task, i)) {
        write_window(&windows, old, i);
        old = old ? xml_next(element, old, WINDOW) : NULL;
    }
    for (; old; old = xml_next(element, old, WINDOW))
        layout_remove(module->splice, old);
    for (int32_t i = 0; i < windows.core_count; i++) {
        if (!windows.cores[i].kept)
            layout_remove(module->splice, windows.cores[i].element);
        free(windows.cores[i].key);
    }
    free(windows.cores);
    memory_free_strings(windows.ids, windows.id_count);
    names_free(&windows.cores_by_key);
    names_free(&windows.taken_ids);
    if (windows.last_window) {
        layout_insert_after(module->splice,
                            windows.interleaved ? windows.last_child : windows.last_window,
                            windows.new_windows);
        layout_insert_after(module->splice, windows.last_child, windows.new_cores);
        return (Buffer){0};
    }
    buffer_add(&windows.new_windows, windows.new_cores.text ? windows.new_cores.text : "");
    buffer_free(&windows.new_cores);
    return windows.new_windows;
}

Module module_open(Draft *draft)
{
    const xmlNode *top = draft_top(draft);
    Module module = {.draft = draft, .splice = &draft->splice};
    module.schedule = xml_nth(top, "Module_Schedule", draft->config.origin.mode);
    XML_FOR_EACH (window, top, WINDOW) {
        int64_t id;
        if (xml_integer(window, WINDOW_ID, &id, &(Error){""}) && id < INT32_MAX)
            module.last_id = MAX(module.last_id, id);
    }
    module.window_model = find_window_model(&module);
    module.cores_model = find_cores_model(&module);
    return module;
}

void module_free(Module *module)
{
    buffer_free(&module->window_model);
    buffer_free(&module->cores_model);
}
