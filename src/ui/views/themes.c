/* The list of themes. The highlighted one is applied at once, so that the user can try it. */
#include "base/memory.h"
#include "formats/preferences.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

typedef struct {
    Theme before;
    bool chosen;
    char **names;
    int32_t count;
} ThemeChoice;

static int32_t load(List *list, ViewContext *context)
{
    (void)context;
    return ((const ThemeChoice *)list->state)->count;
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    pen_text(pen, ROLE_TEXT, ((const ThemeChoice *)list->state)->names[item]);
}

static bool use_theme(const List *list, ViewContext *context, int32_t item)
{
    Theme theme;
    Error error;
    bool loaded = theme_load(((const ThemeChoice *)list->state)->names[item], &theme, &error);
    message_say(context->message, ROLE_BAD, "%s", loaded ? "" : error.message);
    if (loaded)
        *context->theme = theme;
    return loaded;
}

static void try_theme(List *list, ViewContext *context, int32_t item)
{
    use_theme(list, context, item);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    list->view.closed = ((ThemeChoice *)list->state)->chosen = use_theme(list, context, item);
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    if (key != 'd')
        return false;
    const char *name = ((const ThemeChoice *)list->state)->names[list_item(list)];
    Error error;
    choose(list, context, list_item(list));
    if (list->view.closed && preferences_set_theme(name, &error))
        message_say(context->message, ROLE_GOOD, "%s is your theme from now on.", name);
    else if (list->view.closed)
        message_say(context->message, ROLE_BAD, "%s", error.message);
    return true;
}

static void release(List *list, ViewContext *context)
{
    ThemeChoice *choice = list->state;
    if (!choice->chosen)
        *context->theme = choice->before;
    memory_free_strings(choice->names, choice->count);
}

void themes_open(ViewContext *context)
{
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
    choice->before = *context->theme;
    choice->names = theme_names(&choice->count);
    List *list = list_open(context->views, context, &kind, choice);
    for (int32_t item = 0; item < choice->count; item++)
        if (strcmp(choice->names[item], choice->before.name) == 0)
            list->position = item;
    *context->theme = choice->before;
}
