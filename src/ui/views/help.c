/* The help and the command palette: two looks at the table of actions. */
#include "ui/actions.h"
#include "ui/views/vi_command.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

#include <string.h>

static const char legend[] = "Drag a bar to move it, an edge │ to pad, a heading to reorder. The "
                             "wheel scrolls, Ctrl-wheel zooms, "
                             "a right click lists commands. · idle  ░ slack  ┃ end of the frame  ◆ "
                             "pinned  * moved  ✗ breaks a rule  ? extrapolated";

static int32_t load(List *list, App *app)
{
    (void)list;
    (void)app;
    return action_count();
}

static void draw_help_item(List *list, App *app, int32_t item, Pen *pen)
{
    (void)app;
    const Action *action = action_at(item);
    bool starts_group = item == list->top || strcmp(action->group, action_at(item - 1)->group) != 0;
    pen_column(pen, ROLE_ACCENT, 9, starts_group ? action->group : "");
    pen_column(pen, ROLE_KEY, 15,
               action->keys[0] ? action_keys(action).text : phrase(":%s", action->name).text);
    pen_text(pen, ROLE_TEXT, action->help);
}

static void draw_legend(List *list, App *app, int32_t item, Rect area)
{
    (void)list;
    (void)item;
    canvas_paragraph(&app->canvas, area, ROLE_DIM, legend);
}

static void choose(List *list, App *app, int32_t item)
{
    list->view.closed = true;
    /* Opened over another view, the help only tells: that view may rest on what an action changes.
     */
    if (app_top_view(app))
        return;
    if (item == action_count())
        vi_command_run(app, list->filter.text);
    else
        action_run(app, action_at(item));
}

static bool help_key(List *list, App *app, Key key)
{
    (void)app;
    list->view.closed = key == '?' || key == K_F1;
    return list->view.closed;
}

void help_open(App *app, int32_t unused)
{
    (void)unused;
    static const ListKind kind = {
        "Keys",
        .place = LIST_FULL,
        .detail_rows = 3,
        .buttons = {{K_PAGE_DOWN, "more"},
                    {K_ENTER, "do it"},
                    {'g', "glossary"},
                    {K_ESCAPE, "close"}},
        .load = load,
        .draw_item = draw_help_item,
        .choose = choose,
        .draw_detail = draw_legend,
        .key = help_key,
    };
    list_open(app, &kind, NULL);
}

static void draw_palette_item(List *list, App *app, int32_t item, Pen *pen)
{
    if (item == action_count()) {
        pen_column(pen, ROLE_STRONG, 15, vi_command_name(list->filter.text).text);
        pen_text(pen, ROLE_TEXT, vi_command_describe(app, list->filter.text).text);
        return;
    }
    const Action *action = action_at(item);
    pen_column(pen, ROLE_STRONG, 15, action->name);
    pen_right(pen, ROLE_KEY,
              action->keys[0] ? phrase(" %s", key_label(action->keys[0]).text).text : "");
    pen_text(pen, ROLE_TEXT, action->help);
}

static Phrase search_text(List *list, App *app, int32_t item)
{
    (void)list;
    (void)app;
    return phrase("%s %s", action_at(item)->name, action_at(item)->help);
}

void palette_open(App *app, int32_t unused)
{
    (void)unused;
    static const ListKind kind = {
        "Commands",
        .place = LIST_DOCKED,
        .buttons = {{K_ENTER, "do it"}, {K_ESCAPE, "close"}},
        .load = load,
        .draw_item = draw_palette_item,
        .choose = choose,
        .search_text = search_text,
        .accepts_filter = vi_command_exists,
    };
    list_open(app, &kind, NULL);
}
