#include "ui/views/help.h"

#include "base/memory.h"
#include "ui/views/vi_command.h"
#include "ui/widgets/list.h"

#include <string.h>

static const char legend[] = "Drag a bar to move it, an edge │ to pad, a heading to reorder. The "
                             "wheel scrolls, Ctrl-wheel zooms, "
                             "a right click lists commands. · idle  ░ slack  ┃ end of the frame  ◆ "
                             "pinned  * moved  ✗ breaks a rule  ? extrapolated";

Phrase help_keys(const ActionInfo *action)
{
    if (action->keys[1] == K_NONE)
        return action->keys[0] == K_NONE ? phrase("%s", "") : key_label(action->keys[0]);
    return phrase("%s %s", key_label(action->keys[0]).text, key_label(action->keys[1]).text);
}

/* The list's state: the actions, and the index in their table of each item. */
typedef struct {
    ActionList actions;
    int32_t order[];
} Listing;

/* The place of an action among the leading ones. All others share the place after those. */
static int32_t rank_of(ActionList actions, const char *name)
{
    int32_t rank = 0;
    while (actions.leading && actions.leading[rank] && strcmp(actions.leading[rank], name) != 0)
        rank++;
    return rank;
}

static Listing *listing_new(ActionList actions)
{
    Listing *listing =
        (Listing *)NEW_ARRAY(char, sizeof(Listing) + (size_t)actions.count * sizeof(int32_t));
    listing->actions = actions;
    for (int32_t rank = 0, item = 0; item < actions.count; rank++)
        for (int32_t index = 0; index < actions.count; index++)
            if (rank_of(actions, actions.at(index)->name) == rank)
                listing->order[item++] = index;
    return listing;
}

static const ActionInfo *action_at(const List *list, int32_t item)
{
    const Listing *listing = list->state;
    return listing->actions.at(listing->order[item]);
}

static int32_t load(List *list, ViewContext *context)
{
    (void)context;
    return ((const Listing *)list->state)->actions.count;
}

static void draw_help_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    const ActionInfo *action = action_at(list, item);
    bool starts_group =
        item == list->top || strcmp(action->group, action_at(list, item - 1)->group) != 0;
    pen_column(pen, ROLE_ACCENT, 9, starts_group ? action->group : "");
    pen_column(pen, ROLE_KEY, 15,
               action->keys[0] ? help_keys(action).text : phrase(":%s", action->name).text);
    pen_text(pen, ROLE_TEXT, action->help);
}

static void draw_legend(const List *list, const Work *work, int32_t item, Canvas *canvas, Rect area)
{
    (void)list;
    (void)work;
    (void)item;
    canvas_paragraph(canvas, area, ROLE_DIM, legend);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    list->view.closed = true;
    /* Over another view the help runs nothing, because that view may depend on what would change.
     */
    if (view_stack_top(context->views))
        return;
    if (item == list->item_count)
        vi_command_run(context, list->filter.text);
    else
        context->chosen_action = ((const Listing *)list->state)->order[item];
}

static bool help_key(List *list, ViewContext *context, Key key)
{
    (void)context;
    list->view.closed = key == '?' || key == K_F1;
    return list->view.closed;
}

void help_open(ViewContext *context, ActionList actions)
{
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
    list_open(context->views, context, &kind, listing_new(actions));
}

static void draw_palette_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    if (item == list->item_count) {
        pen_column(pen, ROLE_STRONG, 15, vi_command_name(list->filter.text).text);
        pen_text(pen, ROLE_TEXT, vi_command_describe(work, list->filter.text).text);
        return;
    }
    const ActionInfo *action = action_at(list, item);
    pen_column(pen, ROLE_STRONG, 15, action->name);
    pen_right(pen, ROLE_KEY,
              action->keys[0] ? phrase(" %s", key_label(action->keys[0]).text).text : "");
    pen_text(pen, ROLE_TEXT, action->help);
}

static Phrase search_text(const List *list, int32_t item)
{
    return phrase("%s %s", action_at(list, item)->name, action_at(list, item)->help);
}

void help_open_palette(ViewContext *context, ActionList actions)
{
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
    list_open(context->views, context, &kind, listing_new(actions));
}
