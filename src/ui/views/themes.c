/* Tries the themes on as the selection moves. */
#include "base/memory.h"
#include "formats/preferences.h"
#include "ui/app.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

typedef struct {
    Theme before;
    bool chosen;
    char **names;
    int32_t count;
} ThemeChoice;

static int32_t load(List *list, App *app)
{
    (void)app;
    return ((const ThemeChoice *)list->state)->count;
}

static void draw_item(List *list, App *app, int32_t item, Pen *pen)
{
    (void)app;
    pen_text(pen, ROLE_TEXT, ((const ThemeChoice *)list->state)->names[item]);
}

static bool use_theme(const List *list, App *app, int32_t item)
{
    Theme theme;
    Error error;
    bool loaded = theme_load(((const ThemeChoice *)list->state)->names[item], &theme, &error);
    app_say(app, ROLE_BAD, "%s", loaded ? "" : error.message);
    if (loaded)
        app->theme = theme;
    return loaded;
}

static void try_theme(List *list, App *app, int32_t item)
{
    use_theme(list, app, item);
}

static void choose(List *list, App *app, int32_t item)
{
    list->view.closed = ((ThemeChoice *)list->state)->chosen = use_theme(list, app, item);
}

static bool on_key(List *list, App *app, Key key)
{
    if (key != 'd')
        return false;
    const char *name = ((const ThemeChoice *)list->state)->names[list_item(list)];
    Error error;
    choose(list, app, list_item(list));
    if (list->view.closed && preferences_set_theme(name, &error))
        app_say(app, ROLE_GOOD, "%s is your theme from now on.", name);
    else if (list->view.closed)
        app_say(app, ROLE_BAD, "%s", error.message);
    return true;
}

static void release(List *list, App *app)
{
    ThemeChoice *choice = list->state;
    if (!choice->chosen)
        app->theme = choice->before;
    memory_free_strings(choice->names, choice->count);
}

void themes_open(App *app, int32_t unused)
{
    (void)unused;
    static const ListKind kind = {
        "Themes",
        .place = LIST_DOCKED,
        .buttons = {{K_ENTER, "use it now"}, {'d', "make it my default"}, {K_ESCAPE, "cancel"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .select = try_theme,
        .key = on_key,
        .release = release,
    };
    ThemeChoice *choice = NEW(ThemeChoice);
    choice->before = app->theme;
    choice->names = theme_names(&choice->count);
    List *list = list_open(app, &kind, choice);
    for (int32_t item = 0; item < choice->count; item++)
        if (strcmp(choice->names[item], choice->before.name) == 0)
            list->position = item;
    app->theme = choice->before;
}
