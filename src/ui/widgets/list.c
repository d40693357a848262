#include "ui/widgets/list.h"

#include "base/memory.h"

#include <strings.h>

enum { DOCKED_ROWS = 12 };

int32_t list_item(const List *list)
{
    return list->shown_count > 0 ? list->shown[list->position] : NONE;
}

static void move_to(List *list, ViewContext *context, int32_t position)
{
    list->position = CLAMP(position, 0, list->shown_count - 1);
    if (list->kind->select && list->shown_count > 0)
        list->kind->select(list, context, list_item(list));
}

void list_select_item(List *list, ViewContext *context, int32_t item)
{
    for (int32_t position = 0; position < list->shown_count; position++)
        if (list->shown[position] == item)
            move_to(list, context, position);
}

/* How well a text matches: 4 if it starts with the filter as a whole word, 3 if it merely starts
 * with it, 2 if its first word, which is a name, contains it, 1 if the rest does, and 0 if it does
 * not contain it. */
static int32_t closeness(const char *text, const char *filter)
{
    if (!text_contains(text, filter))
        return 0;
    if (strncasecmp(text, filter, strlen(filter)) == 0)
        return strchr(" ", text[strlen(filter)]) ? 4 : 3;
    return text_contains(phrase("%.*s", (int)strcspn(text, " "), text).text, filter) ? 2 : 1;
}

static int32_t item_closeness(const List *list, int32_t item)
{
    const ListKind *kind = list->kind;
    return kind->passes ? kind->passes(list, item, list->filter.text)
                        : closeness(kind->search_text(list, item).text, list->filter.text);
}

static void apply_filter(List *list)
{
    free(list->shown);
    list->shown = NEW_ARRAY(int32_t, list->item_count + 1);
    list->shown_count = 0;
    bool filtered = list->filter.size > 0;
    if (filtered && list->kind->accepts_filter && list->kind->accepts_filter(list->filter.text))
        list->shown[list->shown_count++] = list->item_count;
    for (int32_t wanted = filtered ? 4 : 1; wanted > 0; wanted--)
        for (int32_t item = 0; item < list->item_count; item++)
            if (!filtered || item_closeness(list, item) == wanted)
                list->shown[list->shown_count++] = item;
}

void list_reload(List *list, ViewContext *context)
{
    list->item_count = list->kind->load(list, context);
    apply_filter(list);
    /* The list's keys would act on something that it does not show. */
    if (list->shown_count == 0 && !list->is_typing) {
        list->filter.size = 0;
        apply_filter(list);
    }
    move_to(list, context, list->position);
}

static bool has_filter(const ListKind *kind)
{
    return kind->search_text || kind->passes;
}

static int32_t rows_wanted(const List *list)
{
    const ListKind *kind = list->kind;
    return MAX(list->item_count, 1) + has_filter(kind) + (kind->draw_heading != NULL) +
           kind->detail_rows + (kind->detail_rows > 0) + 2;
}

static int32_t page_size(const List *list)
{
    return MAX(list->areas.items.height, 1);
}

static void arrange(View *view, Rect screen, Rect dock)
{
    List *list = (List *)view;
    const ListKind *kind = list->kind;
    ListAreas areas = {.section = kind->place == LIST_DOCKED ? dock : screen};
    Rect rest = kind->place == LIST_BOXED
                    ? canvas_box_inside(screen, kind->width, rows_wanted(list))
                    : canvas_section_inside(areas.section);
    areas.buttons = rect_take_bottom(&rest, 1);
    rect_take_bottom(&rest, kind->place == LIST_BOXED);
    areas.filter = rect_take_top(&rest, has_filter(kind));
    areas.heading = rect_take_top(&rest, kind->draw_heading != NULL);
    if (kind->detail_rows > 0 && rest.height > kind->detail_rows + 1) {
        areas.detail = rect_take_bottom(&rest, kind->detail_rows);
        areas.rule = rect_take_bottom(&rest, 1);
    }
    areas.items = rest;
    list->areas = areas;
    list->top = CLAMP(list->top, list->position + 1 - page_size(list), list->position);
    list->top = CLAMP(list->top, 0, list->shown_count - page_size(list));
}

static void draw_items(const List *list, const Work *work, Canvas *canvas, Rect area)
{
    if (list->shown_count == 0)
        canvas_paragraph(canvas, area, ROLE_DIM,
                         list->item_count > 0 || !list->kind->when_empty ? "Nothing matches."
                                                                         : list->kind->when_empty);
    for (int32_t row = 0; row < area.height && list->top + row < list->shown_count; row++) {
        Pen pen = pen_at(canvas, area, row);
        Rect line = {area.x, area.y + row, area.width, 1};
        pen.highlighted = list->top + row == list->position;
        if (pen.highlighted)
            canvas_fill(canvas, line, ROLE_SELECTED, " ");
        canvas_hotspot(canvas, line, K_ITEM + list->top + row);
        list->kind->draw_item(list, work, list->shown[list->top + row], &pen);
    }
    Rect track = {area.x + area.width, area.y, 1, area.height};
    canvas_scrollbar(canvas, track, list->top, area.height, list->shown_count);
    canvas_hotspot(canvas, rect_take_top(&track, track.height / 2), K_PAGE_UP);
    canvas_hotspot(canvas, track, K_PAGE_DOWN);
}

static void draw_filter(const List *list, Pen *pen)
{
    const ListKind *kind = list->kind;
    bool filtered = list->filter.size > 0;
    if (kind->passes && filtered)
        pen_right(pen, ROLE_DIM, phrase(" %d of %d", list->shown_count, list->item_count).text);
    if (list->is_typing) {
        pen_format(pen, ROLE_STRONG, "> %s", filtered ? list->filter.text : "");
        pen_text(pen, ROLE_SELECTED, " ");
        if (!filtered)
            pen_format(pen, ROLE_DIM, " %s",
                       kind->filter_hint ? kind->filter_hint : "type to search");
        return;
    }
    pen_button(pen, '/', "filter");
    if (filtered) {
        pen_format(pen, ROLE_STRONG, "%s  ", list->filter.text);
        pen_button(pen, K_ESCAPE, "show all");
    }
}

static void draw(const View *view, const Work *work, Canvas *canvas)
{
    const List *list = (const List *)view;
    const ListKind *kind = list->kind;
    const ListAreas *areas = &list->areas;
    if (kind->place == LIST_BOXED)
        canvas_box(canvas, kind->width, rows_wanted(list), list->title.text);
    else
        canvas_section(canvas, areas->section, list->title.text);
    Pen buttons = pen_at(canvas, areas->buttons, 0);
    static const Button filtering[] = {{K_ENTER, "keep the filter"}, {K_ESCAPE, "show all"}, {0}};
    view_draw_buttons(&buttons, kind->passes && list->is_typing ? filtering : kind->buttons);
    if (has_filter(kind)) {
        Pen pen = pen_at(canvas, areas->filter, 0);
        draw_filter(list, &pen);
    }
    if (kind->draw_heading) {
        Pen pen = pen_at(canvas, areas->heading, 0);
        kind->draw_heading(list, &pen);
    }
    canvas_fill(canvas, areas->rule, ROLE_BORDER, "─");
    if (!rect_is_empty(areas->detail) && list->shown_count > 0)
        kind->draw_detail(list, work, list_item(list), canvas, areas->detail);
    draw_items(list, work, canvas, areas->items);
}

static bool type(List *list, ViewContext *context, Key key)
{
    if (!view_type(&list->filter, key))
        return false;
    apply_filter(list);
    move_to(list, context, 0);
    return true;
}

static void set_typing(List *list, bool is_typing)
{
    list->is_typing = is_typing;
    list->view.action_keys = is_typing ? NULL : list->kind->action_keys;
}

/* The keys that start, keep and drop a filter which is typed on demand. */
static bool switch_filter(List *list, ViewContext *context, Key key)
{
    if (key == '/' && !list->is_typing) {
        set_typing(list, true);
    } else if (key == K_ENTER && list->is_typing) {
        set_typing(list, list->shown_count == 0 && list->filter.size > 0);
    } else if (key == K_ESCAPE && (list->is_typing || list->filter.size > 0)) {
        int32_t item = list_item(list);
        set_typing(list, false);
        list->filter.size = 0;
        apply_filter(list);
        move_to(list, context, item);
    } else {
        return list->is_typing && type(list, context, key);
    }
    return true;
}

static void paste(View *view, ViewContext *context, Key key)
{
    if (((List *)view)->kind->passes)
        set_typing((List *)view, true);
    type((List *)view, context, key == K_TAB ? ' ' : key);
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    List *list = (List *)view;
    const ListKind *kind = list->kind;
    if (kind->passes && switch_filter(list, context, key))
        return true;
    if (kind->key && kind->key(list, context, key))
        return true;
    if (kind->search_text && type(list, context, key))
        return true;
    bool clicked = key >= K_ITEM;
    int32_t position = clicked
                           ? key - K_ITEM
                           : view_navigate(list->position, list->shown_count, page_size(list), key);
    /* Where selecting shows something, the first click only selects. */
    bool chosen = clicked ? position == list->position || !(kind->select || kind->draw_detail)
                          : key == K_ENTER || key == ' ';
    list->top = view_turn_page(list->top, list->shown_count, page_size(list), key);
    if (position != NONE)
        move_to(list, context, position);
    if (chosen && list->shown_count > 0)
        kind->choose(list, context, list_item(list));
    return chosen || position != NONE;
}

static void refresh(View *view, ViewContext *context)
{
    list_reload((List *)view, context);
}

static bool background(View *view, ViewContext *context)
{
    List *list = (List *)view;
    return list->kind->background && list->kind->background(list, context);
}

static void release(View *view, ViewContext *context)
{
    List *list = (List *)view;
    if (list->kind->release)
        list->kind->release(list, context);
    free(list->state);
    free(list->shown);
    buffer_free(&list->filter);
}

List *list_open(ViewStack *stack, ViewContext *context, const ListKind *kind, void *state)
{
    List *list = NEW(List);
    *list = (List){.view = {.arrange = arrange,
                            .draw = draw,
                            .key = on_key,
                            .paste = has_filter(kind) ? paste : NULL,
                            .refresh = refresh,
                            .background = background,
                            .release = release,
                            .action_keys = kind->action_keys,
                            .dock_rows = kind->place == LIST_DOCKED ? DOCKED_ROWS : 0},
                   .kind = kind,
                   .state = state,
                   .is_typing = kind->search_text != NULL,
                   .title = phrase("%s", kind->title)};
    view_stack_push(stack, &list->view);
    list_reload(list, context);
    return list;
}

void list_heading(Pen *pen, int32_t column, int32_t width, const char *heading, const char *arrow)
{
    canvas_hotspot(pen->canvas, (Rect){pen->x, pen->y, MIN(abs(width), pen_room(pen)), 1},
                   K_COLUMN + column);
    pen_column(pen, arrow[0] ? ROLE_ACCENT : ROLE_DIM, width, phrase("%s%s", arrow, heading).text);
}

int32_t list_sort_column(int32_t column, int32_t count, Key key)
{
    if (key == K_RIGHT || key == 'l' || key == K_LEFT || key == 'h')
        return (column + (key == K_RIGHT || key == 'l' ? 1 : count - 1)) % count;
    return key >= K_COLUMN && key < K_COLUMN + count ? key - K_COLUMN : NONE;
}
