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
} Wardrobe;

static int32_t load(List *list, App *app)
{
    (void)app;
    return ((const Wardrobe *)list->state)->count;
}

static void draw_item(List *list, App *app, int32_t item, Pen *pen)
{
    (void)app;
    pen_text(pen, ROLE_TEXT, ((const Wardrobe *)list->state)->names[item]);
}

static bool put_on(const List *list, App *app, int32_t item)
{
    Theme theme;
    Error error;
    bool loaded = theme_load(((const Wardrobe *)list->state)->names[item], &theme, &error);
    app_say(app, ROLE_BAD, "%s", loaded ? "" : error.message);
    if (loaded)
        app->theme = theme;
    return loaded;
}

static void try_on(List *list, App *app, int32_t item)
{
    put_on(list, app, item);
}

static void choose(List *list, App *app, int32_t item)
{
    list->view.closed = ((Wardrobe *)list->state)->chosen = put_on(list, app, item);
}

static bool on_key(List *list, App *app, Key key)
{
    if (key != 'd')
        return false;
    const char *name = ((const Wardrobe *)list->state)->names[list_item(list)];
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
    Wardrobe *wardrobe = list->state;
    if (!wardrobe->chosen)
        app->theme = wardrobe->before;
    memory_free_strings(wardrobe->names, wardrobe->count);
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
        .select = try_on,
        .key = on_key,
        .release = release,
    };
    Wardrobe *wardrobe = NEW(Wardrobe);
    wardrobe->before = app->theme;
    wardrobe->names = theme_names(&wardrobe->count);
    List *list = list_open(app, &kind, wardrobe);
    for (int32_t item = 0; item < wardrobe->count; item++)
        if (strcmp(wardrobe->names[item], wardrobe->before.name) == 0)
            list->position = item;
    app->theme = wardrobe->before;
}
