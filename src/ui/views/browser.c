/* Lets the user pick a file from the list of a folder, or type its path. */
#include "base/file.h"
#include "base/memory.h"
#include "ui/views/open.h"
#include "ui/views/path.h"
#include "ui/views/save.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

typedef struct {
    bool compares; /* the file joins the alternatives, and is not opened */
    Buffer folder; /* ends with a slash */
    char **names;  /* the names of folders end with a slash too */
    int32_t count, capacity;
} Browser;

static bool can_be_opened(const char *path)
{
    static const char *const endings[] = {".json", ".out", ".xml", ".yaml", ".yml"};
    for (int32_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(path, endings[i]))
            return true;
    return path_is_table(path);
}

static int32_t load(List *list, ViewContext *context)
{
    (void)context;
    Browser *browser = list->state;
    int32_t count;
    char **names = file_list(browser->folder.text, &count);
    memory_free_strings(browser->names, browser->count);
    browser->names = NULL;
    browser->count = 0;
    APPEND(browser->names, browser->count, browser->capacity, memory_string("../"));
    for (int32_t i = 0; i < count; i++) {
        char *path = file_beside(browser->folder.text, names[i]);
        Buffer name = {0};
        buffer_format(&name, "%s%s", names[i], file_is_folder(path) ? "/" : "");
        if (file_is_folder(path) || can_be_opened(path))
            APPEND(browser->names, browser->count, browser->capacity, buffer_take(&name));
        buffer_free(&name);
        free(path);
    }
    memory_free_strings(names, count);
    list->title =
        phrase("%s: %s", browser->compares ? "Compare with" : "Open", browser->folder.text);
    return browser->count;
}

static void enter_folder(Browser *browser, const char *path)
{
    char *absolute = file_absolute(path);
    browser->folder.size = 0;
    buffer_format(&browser->folder, "%s%s", absolute, text_ends_with(absolute, "/") ? "" : "/");
    free(absolute);
}

void browser_open_file(ViewContext *context, const char *path, bool forces)
{
    if (path_is_table(path))
        problem_form_import_file(context, path);
    else if (forces)
        open_file(context, path);
    else
        save_guard(context, open_file, path);
}

static void pick(List *list, ViewContext *context, const char *name)
{
    Browser *browser = list->state;
    char *path = file_beside(browser->folder.text, name);
    if (file_is_folder(path)) {
        enter_folder(browser, path);
        view_type(&list->filter, CONTROL('U'));
        list->position = 0;
        list_reload(list, context);
    } else if (browser->compares) {
        list->view.closed = true;
        open_alternative(context, path);
    } else {
        browser_open_file(context, path, false);
    }
    free(path);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    pick(list, context, ((const Browser *)list->state)->names[item]);
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    if (key != K_ENTER || list->filter.size == 0 ||
        (list->shown_count > 0 && !strchr(list->filter.text, '/')))
        return false;
    char *typed = path_from_typed(list->filter.text);
    pick(list, context, typed);
    free(typed);
    return true;
}

static Phrase search_text(const List *list, int32_t item)
{
    return phrase("%s", ((const Browser *)list->state)->names[item]);
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    Phrase name = search_text(list, item);
    pen_text(pen, text_ends_with(name.text, "/") ? ROLE_ACCENT : ROLE_TEXT, name.text);
}

static void release(List *list, ViewContext *context)
{
    (void)context;
    Browser *browser = list->state;
    buffer_free(&browser->folder);
    memory_free_strings(browser->names, browser->count);
}

static void open_list(ViewContext *context, bool compares)
{
    static const ListKind kind = {
        "Open",
        .place = LIST_FULL,
        .buttons = {{K_ENTER, "open this, or the path that you type"}, {K_ESCAPE, "cancel"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .search_text = search_text,
        .key = on_key,
        .release = release,
    };
    Browser *browser = NEW(Browser);
    const char *file = working_copy_file(&context->work->copy);
    char *folder = file_beside(file ? file : "", ".");
    browser->compares = compares;
    enter_folder(browser, folder);
    free(folder);
    list_open(context->views, context, &kind, browser);
}

void browser_open(ViewContext *context)
{
    open_list(context, false);
}

void browser_open_to_compare(ViewContext *context)
{
    open_list(context, true);
}
