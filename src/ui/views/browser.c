/* Picks a file: from a folder's list, or by typing its path. */
#include "base/file.h"
#include "base/memory.h"
#include "ui/app.h"
#include "ui/session.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

typedef struct {
    BrowsePurpose purpose;
    Buffer folder; /* ends with a slash */
    char **names;  /* those of folders do too */
    int32_t count, capacity;
} Browser;

static int32_t load(List *list, App *app)
{
    (void)app;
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
        if (file_is_folder(path) || text_ends_with(path, ".json") || text_ends_with(path, ".out") ||
            text_ends_with(path, ".csv"))
            APPEND(browser->names, browser->count, browser->capacity, buffer_take(&name));
        buffer_free(&name);
        free(path);
    }
    memory_free_strings(names, count);
    list->title = phrase("%s: %s", browser->purpose == BROWSE_TO_OPEN ? "Open" : "Compare with",
                         browser->folder.text);
    return browser->count;
}

static void enter_folder(Browser *browser, const char *path)
{
    char *absolute = file_absolute(path);
    browser->folder.size = 0;
    buffer_format(&browser->folder, "%s%s", absolute, text_ends_with(absolute, "/") ? "" : "/");
    free(absolute);
}

void browser_open_file(App *app, const char *path, bool forces)
{
    if (text_ends_with(path, ".csv"))
        problem_form_import_file(app, path);
    else if (forces)
        session_open(app, path);
    else
        session_guard(app, session_open, path);
}

static void pick(List *list, App *app, const char *name)
{
    Browser *browser = list->state;
    char *path = file_beside(browser->folder.text, name);
    if (file_is_folder(path)) {
        enter_folder(browser, path);
        view_type(&list->filter, CONTROL('U'));
        list->position = 0;
        list_reload(list, app);
    } else if (browser->purpose == BROWSE_TO_COMPARE) {
        list->view.closed = true;
        session_add_alternative(app, path);
    } else {
        browser_open_file(app, path, false);
    }
    free(path);
}

static void choose(List *list, App *app, int32_t item)
{
    pick(list, app, ((const Browser *)list->state)->names[item]);
}

static bool on_key(List *list, App *app, Key key)
{
    if (key != K_ENTER || list->filter.size == 0 ||
        (list->shown_count > 0 && !strchr(list->filter.text, '/')))
        return false;
    char *typed = session_typed_path(list->filter.text);
    pick(list, app, typed);
    free(typed);
    return true;
}

static Phrase search_text(List *list, App *app, int32_t item)
{
    (void)app;
    return phrase("%s", ((const Browser *)list->state)->names[item]);
}

static void draw_item(List *list, App *app, int32_t item, Pen *pen)
{
    Phrase name = search_text(list, app, item);
    pen_text(pen, text_ends_with(name.text, "/") ? ROLE_ACCENT : ROLE_TEXT, name.text);
}

static void release(List *list, App *app)
{
    (void)app;
    Browser *browser = list->state;
    buffer_free(&browser->folder);
    memory_free_strings(browser->names, browser->count);
}

void browser_open(App *app, int32_t purpose)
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
    char *folder = file_beside(app->path ? app->path : "", ".");
    browser->purpose = (BrowsePurpose)purpose;
    enter_folder(browser, folder);
    free(folder);
    list_open(app, &kind, browser);
}
