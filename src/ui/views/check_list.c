/* The checks as a list. Moving through it selects the place that each one is about. */
#include "ui/views/views.h"
#include "ui/widgets/list.h"

static int32_t load(List *list, ViewContext *context)
{
    (void)list;
    return work_checks(context->work).count;
}

/* A running solver can replace the previewed proposal, and so shorten the list, at any time. */
static bool find_check(const Work *work, int32_t item, Check *check)
{
    Checks checks = work_checks(work);
    if (item == NONE || item >= checks.count)
        return false;
    *check = checks_at(&checks, item);
    return true;
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)list;
    Check check;
    if (find_check(work, item, &check))
        pen_format(pen, check.role, "%s %s", check.symbol, check.text.text);
}

static void draw_detail(const List *list, const Work *work, int32_t item, Canvas *canvas, Rect area)
{
    (void)list;
    Check check;
    if (find_check(work, item, &check))
        canvas_paragraph(canvas, area, ROLE_TEXT, check.text.text);
}

static void select_item(List *list, ViewContext *context, int32_t item)
{
    (void)list;
    Checks checks = work_checks(context->work);
    if (item < checks.count)
        checks_select(&checks, item, &context->work->selection);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    select_item(list, context, item);
    list->view.closed = true;
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    Check check;
    if (key != 'g' || !find_check(context->work, list_item(list), &check))
        return false;
    glossary_open_at(context, check.topic);
    return true;
}

void check_list_open(ViewContext *context)
{
    static const ListKind kind = {
        "Checks",
        "Every rule holds, and the file claims nothing false.",
        LIST_DOCKED,
        .detail_rows = 2,
        .buttons = {{K_ENTER, "go there"}, {'g', "explain"}, {'R', "repair"}, {K_ESCAPE, "close"}},
        .action_keys = "R",
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .draw_detail = draw_detail,
        .select = select_item,
        .key = on_key,
    };
    if (!preview_is_comparison(&context->work->preview))
        work_return_to_copy(context->work);
    list_open(context->views, context, &kind, NULL);
}
