#include "ui/widgets/picker.h"

#include "base/memory.h"
#include "ui/widgets/list.h"

static int32_t load(List *list, ViewContext *context)
{
    (void)context;
    return ((const Picker *)list->state)->count;
}

static Phrase search_text(const List *list, int32_t item)
{
    return ((const Picker *)list->state)->choices[item];
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    pen_text(pen, ROLE_TEXT, search_text(list, item).text);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    const Picker *picker = list->state;
    list->view.closed = true;
    picker->picked(picker->owner, context, item);
}

static void release(List *list, ViewContext *context)
{
    (void)context;
    free(((Picker *)list->state)->choices);
}

void picker_open(ViewStack *stack, ViewContext *context, Picker picker)
{
    static const ListKind kind = {
        "",
        .place = LIST_BOXED,
        .width = 56,
        .buttons = {{K_ENTER, "choose"}, {K_ESCAPE, "cancel"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .search_text = search_text,
        .release = release,
    };
    List *list = list_open(stack, context, &kind, COPY_ARRAY(&picker, 1));
    list->title = phrase("%s", picker.title);
    list_select_item(list, context, picker.present);
}
