/* Violations and the audit's findings as a list that jumps to each one's place. */
#include "ui/actions.h"
#include "ui/board/panels.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

static int32_t load(List *list, App *app)
{
    (void)list;
    return check_count(app);
}

static void draw_item(List *list, App *app, int32_t item, Pen *pen)
{
    (void)list;
    /* A running solver may have replaced the proposal that is being looked at. */
    if (item >= check_count(app))
        return;
    Check check = check_at(app, item);
    pen_format(pen, check.role, "%s %s", check.symbol, check.text.text);
}

static void draw_detail(List *list, App *app, int32_t item, Rect area)
{
    (void)list;
    if (item < check_count(app))
        canvas_paragraph(&app->canvas, area, ROLE_TEXT, check_at(app, item).text.text);
}

static void select_item(List *list, App *app, int32_t item)
{
    (void)list;
    if (item < check_count(app))
        check_jump(app, item);
}

static void choose(List *list, App *app, int32_t item)
{
    select_item(list, app, item);
    list->view.closed = true;
}

static bool on_key(List *list, App *app, Key key)
{
    if (key == 'g' && list_item(list) != NONE && list_item(list) < check_count(app))
        glossary_open_at(app, check_at(app, list_item(list)).topic);
    else if (key == 'R')
        action_run(app, action_for_key(key));
    else
        return false;
    return true;
}

void check_list_open(App *app, int32_t unused)
{
    (void)unused;
    static const ListKind kind = {
        "Checks",
        "Every rule holds, and the file claims nothing false.",
        LIST_DOCKED,
        .detail_rows = 2,
        .buttons = {{K_ENTER, "go there"},
                    {'g', "explain"},
                    {'R', "repair padding and claims"},
                    {K_ESCAPE, "close"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .draw_detail = draw_detail,
        .select = select_item,
        .key = on_key,
    };
    if (!app->preview.moved)
        hold_cancel(app);
    list_open(app, &kind, NULL);
}
