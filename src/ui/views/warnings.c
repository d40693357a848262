#include "ui/views/warnings.h"

#include "base/memory.h"

enum { BOX_WIDTH = 72, MARK_WIDTH = 2, BUTTON_ROWS = 2 };

typedef struct {
    const char *text;
    int32_t size;
    bool is_first; /* of its warning */
} Line;

typedef struct {
    View view;
    Phrase title;
    Buffer text;
    Line *lines;
    int32_t line_count, line_capacity;
    int32_t width; /* that the lines were broken to */
    int32_t top, page;
} WarningBox;

static void break_lines(WarningBox *box, int32_t width)
{
    box->width = width;
    box->line_count = 0;
    const char *text = box->text.text;
    for (const char *at = text; *at;) {
        const char *end = text_line_end(at, width - MARK_WIDTH);
        APPEND(box->lines, box->line_count, box->line_capacity,
               (Line){at, (int32_t)(end - at), at == text || at[-1] == '\n'});
        at = end + (*end == ' ' || *end == '\n');
    }
}

static void arrange(View *view, Rect screen, Rect dock)
{
    (void)dock;
    WarningBox *box = (WarningBox *)view;
    int32_t width = MIN(BOX_WIDTH, screen.width - 4);
    if (width != box->width)
        break_lines(box, width);
    Rect inside = canvas_box_inside(screen, width, box->line_count + BUTTON_ROWS);
    box->page = MAX(inside.height - BUTTON_ROWS, 1);
    box->top = CLAMP(box->top, 0, box->line_count - box->page);
}

static void draw(const View *view, const Work *work, Canvas *canvas)
{
    (void)work;
    const WarningBox *box = (const WarningBox *)view;
    Rect area = canvas_box(canvas, box->width, box->line_count + BUTTON_ROWS, box->title.text);
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, BUTTON_ROWS), BUTTON_ROWS - 1);
    for (int32_t row = 0; row < area.height && box->top + row < box->line_count; row++) {
        const Line *line = &box->lines[box->top + row];
        Pen pen = pen_at(canvas, area, row);
        pen_column(&pen, ROLE_WARNING, MARK_WIDTH, line->is_first ? "!" : "");
        pen_format(&pen, ROLE_TEXT, "%.*s", line->size, line->text);
    }
    canvas_scrollbar(canvas, (Rect){area.x + area.width, area.y, 1, area.height}, box->top,
                     area.height, box->line_count);
    pen_button(&buttons, K_ENTER, "close");
    if (box->top + box->page < box->line_count)
        pen_button(&buttons, K_PAGE_DOWN, "more");
    if (box->top > 0)
        pen_button(&buttons, K_PAGE_UP, "back");
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    (void)context;
    WarningBox *box = (WarningBox *)view;
    int32_t top = view_navigate(box->top, box->line_count - box->page + 1, box->page, key);
    if (top != NONE)
        box->top = top;
    view->closed = key == K_ENTER;
    return view->closed || top != NONE;
}

static void release(View *view, ViewContext *context)
{
    (void)context;
    WarningBox *box = (WarningBox *)view;
    buffer_free(&box->text);
    free(box->lines);
}

void warnings_open(ViewStack *stack, Phrase title, Buffer text)
{
    WarningBox *box = NEW(WarningBox);
    *box =
        (WarningBox){.view = {.arrange = arrange, .draw = draw, .key = on_key, .release = release},
                     .title = title,
                     .text = text,
                     .page = 1};
    break_lines(box, BOX_WIDTH);
    view_stack_push(stack, &box->view);
}
