#include "ui/widgets/list.h"

#include "base/memory.h"
#include "ui/app.h"

#include <strings.h>

int32_t list_item(const List *list)
{
    return list->shown_count > 0 ? list->shown[list->position] : NONE;
}

static void move_to(List *list, App *app, int32_t position)
{
    list->position = CLAMP(position, 0, list->shown_count - 1);
    if (list->kind->select && list->shown_count > 0)
        list->kind->select(list, app, list_item(list));
}

void list_select_item(List *list, App *app, int32_t item)
{
    for (int32_t position = 0; position < list->shown_count; position++)
        if (list->shown[position] == item)
            move_to(list, app, position);
}

/* 0 for a text that does not hold the filter; 3 for one that is it, 2 for one that starts so. */
static int32_t closeness(const char *text, const char *filter)
{
    if (!text_contains(text, filter))
        return 0;
    return strncasecmp(text, filter, strlen(filter)) != 0 ? 1
           : strchr(" ", text[strlen(filter)])            ? 3
                                                          : 2;
}

static void apply_filter(List *list, App *app)
{
    free(list->shown);
    list->shown = NEW_ARRAY(int32_t, list->item_count + 1);
    list->shown_count = 0;
    bool filtered = list->filter.size > 0;
    if (filtered && list->kind->accepts_filter && list->kind->accepts_filter(list->filter.text))
        list->shown[list->shown_count++] = list->item_count;
    for (int32_t wanted = filtered ? 3 : 1; wanted > 0; wanted--)
        for (int32_t item = 0; item < list->item_count; item++)
            if (!filtered || closeness(list->kind->search_text(list, app, item).text,
                                       list->filter.text) == wanted)
                list->shown[list->shown_count++] = item;
}

void list_reload(List *list, App *app)
{
    list->generation = app->generation;
    list->item_count = list->kind->load(list, app);
    apply_filter(list, app);
    move_to(list, app, list->position);
}

static void keep_fresh(List *list, App *app)
{
    if (list->generation != app->generation)
        list_reload(list, app);
}

static int32_t rows_wanted(const List *list)
{
    const ListKind *kind = list->kind;
    return MAX(list->item_count, 1) + (kind->search_text != NULL) + (kind->draw_heading != NULL) +
           kind->detail_rows + (kind->detail_rows > 0) + 1;
}

static Rect draw_frame(const List *list, const App *app, Canvas *canvas)
{
    if (list->kind->place == LIST_BOXED)
        return canvas_box(canvas, list->kind->width, rows_wanted(list) + 1, list->title.text);
    Rect whole = {0, 0, canvas->width, canvas->height};
    return canvas_section(canvas, list->kind->place == LIST_DOCKED ? app->regions.dock : whole,
                          list->title.text);
}

static void draw_items(List *list, App *app, Canvas *canvas, Rect area)
{
    list->page = MAX(area.height, 1);
    list->top = CLAMP(list->top, list->position + 1 - list->page, list->position);
    list->top = CLAMP(list->top, 0, list->shown_count - list->page);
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
        list->kind->draw_item(list, app, list->shown[list->top + row], &pen);
    }
    Rect track = {area.x + area.width, area.y, 1, area.height};
    canvas_scrollbar(canvas, track, list->top, area.height, list->shown_count);
    canvas_hotspot(canvas, rect_take_top(&track, track.height / 2), K_PAGE_UP);
    canvas_hotspot(canvas, track, K_PAGE_DOWN);
}

static void draw(View *view, App *app, Canvas *canvas)
{
    List *list = (List *)view;
    const ListKind *kind = list->kind;
    keep_fresh(list, app);
    Rect area = draw_frame(list, app, canvas);
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    view_draw_buttons(&buttons, kind->buttons);
    rect_take_bottom(&area, kind->place == LIST_BOXED);
    if (kind->search_text) {
        Pen pen = pen_at(canvas, rect_take_top(&area, 1), 0);
        pen_format(&pen, ROLE_STRONG, "> %s", list->filter.size > 0 ? list->filter.text : "");
        pen_text(&pen, ROLE_SELECTED, " ");
        pen_text(&pen, ROLE_DIM, list->filter.size > 0 ? "" : " type to search");
    }
    if (kind->draw_heading) {
        Pen pen = pen_at(canvas, rect_take_top(&area, 1), 0);
        kind->draw_heading(list, app, &pen);
    }
    if (kind->detail_rows > 0 && area.height > kind->detail_rows + 1) {
        Rect detail = rect_take_bottom(&area, kind->detail_rows);
        canvas_fill(canvas, rect_take_bottom(&area, 1), ROLE_BORDER, "─");
        if (list->shown_count > 0)
            kind->draw_detail(list, app, list_item(list), detail);
    }
    draw_items(list, app, canvas, area);
}

static bool type(List *list, App *app, Key key)
{
    if (!view_type(&list->filter, key))
        return false;
    apply_filter(list, app);
    move_to(list, app, 0);
    return true;
}

static void paste(View *view, App *app, Key key)
{
    keep_fresh((List *)view, app);
    type((List *)view, app, key == K_TAB ? ' ' : key);
}

static bool on_key(View *view, App *app, Key key)
{
    List *list = (List *)view;
    const ListKind *kind = list->kind;
    keep_fresh(list, app);
    if (kind->key && kind->key(list, app, key))
        return true;
    if (kind->search_text && type(list, app, key))
        return true;
    bool clicked = key >= K_ITEM;
    int32_t position =
        clicked ? key - K_ITEM : view_navigate(list->position, list->shown_count, list->page, key);
    /* Where selecting shows something, the first click only selects. */
    bool chosen = clicked ? position == list->position || !(kind->select || kind->draw_detail)
                          : key == K_ENTER || key == ' ';
    if (position != NONE)
        move_to(list, app, position);
    if (chosen && list->shown_count > 0)
        kind->choose(list, app, list_item(list));
    return chosen || position != NONE;
}

static bool work(View *view, App *app)
{
    List *list = (List *)view;
    return list->kind->work && list->kind->work(list, app);
}

static void release(View *view, App *app)
{
    List *list = (List *)view;
    if (list->kind->release)
        list->kind->release(list, app);
    free(list->state);
    free(list->shown);
    buffer_free(&list->filter);
}

List *list_open(App *app, const ListKind *kind, void *state)
{
    List *list = NEW(List);
    *list = (List){.view = {.draw = draw,
                            .key = on_key,
                            .work = work,
                            .release = release,
                            .paste = kind->search_text ? paste : NULL},
                   .kind = kind,
                   .state = state,
                   .title = phrase("%s", kind->title),
                   .page = 1};
    app_open_view(app, &list->view);
    list_reload(list, app);
    list->view.dock_rows = kind->place == LIST_DOCKED ? 12 : 0;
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
