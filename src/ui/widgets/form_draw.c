#include "ui/widgets/form_draw.h"

#include "base/memory.h"
#include "ui/widgets/form_time.h"

enum { FORM_WIDTH = 66, WIDEST_LABEL = 24, NOTE_ROWS = 3 };

static void draw_typing(const Form *form, const FormField *field, Pen *pen)
{
    char *before = memory_string(field->text.text);
    before[field->caret] = '\0';
    const char *visible = before;
    for (int32_t width = text_width(before); *visible && width >= pen_room(pen) - 1;)
        width -= text_character_width(text_next(&visible));
    pen_text(pen, form->replacing ? ROLE_SELECTED : ROLE_FIELD, visible);
    const char *under = field->text.text + field->caret;
    const char *after = under;
    if (*after)
        text_next(&after);
    pen_format(pen, ROLE_SELECTED, "%.*s", (int)MAX(after - under, 1), *under ? under : " ");
    pen_text(pen, ROLE_FIELD, after);
    free(before);
}

/* What stands at the right end of a text field, where there is room for it. */
static Phrase remark_on(const Form *form, int32_t index)
{
    const FormField *field = &form->fields[index];
    if (field->text.size == 0 && field->when_empty.text[0])
        return phrase("(%s)", field->when_empty.text);
    Phrase outcome = form_time_outcome(form, index);
    bool offers = index == form->focus && !outcome.text[0] && form_time_is_plain(field);
    return offers ? phrase("(or +20%%, -5, *1.2)") : outcome;
}

static void draw_field(const Form *form, int32_t index, Pen *pen, int32_t label_width)
{
    const FormField *field = &form->fields[index];
    bool focused = index == form->focus;
    canvas_hotspot(pen->canvas, (Rect){pen->x, pen->y, pen_room(pen), 1}, K_ITEM + index);
    pen_column(pen, focused ? ROLE_ACCENT : ROLE_TEXT, label_width, field->label.text);
    pen_text(pen, ROLE_ACCENT, focused ? " ▸" : "  ");
    if (field->choices) {
        if (focused)
            canvas_hotspot(pen->canvas, (Rect){pen->x, pen->y, 2, 1}, K_LEFT);
        pen_format(pen, focused ? ROLE_SELECTED : ROLE_FIELD, "◂ %s ▸", form_text(form, index));
        return;
    }
    canvas_fill(pen->canvas, (Rect){pen->x, pen->y, pen_room(pen), 1}, ROLE_FIELD, " ");
    if (focused)
        draw_typing(form, field, pen);
    else
        pen_text(pen, ROLE_FIELD, field->text.text);
    Phrase remark = remark_on(form, index);
    if (field->text.size == 0 || text_width(remark.text) + 1 < pen_room(pen))
        pen_right(pen, ROLE_FIELD, phrase("%s ", remark.text).text);
}

/* How many of the fields before that one are shown. */
static int32_t row_of(const Form *form, int32_t field)
{
    int32_t row = 0;
    for (int32_t i = 0; i < field; i++)
        row += !form->fields[i].hidden;
    return row;
}

void form_draw(const View *view, const Work *work, Canvas *canvas)
{
    (void)work;
    const Form *form = (const Form *)view;
    const FormField *focused = &form->fields[form->focus];
    int32_t error_rows =
        canvas_paragraph(NULL, (Rect){.width = FORM_WIDTH}, ROLE_BAD, form->error.message);
    int32_t note_rows = MAX(NOTE_ROWS, error_rows + 1);
    int32_t rows = row_of(form, form->field_count);
    Rect area = canvas_box(canvas, FORM_WIDTH, rows + note_rows + 1, form->title.text);
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    pen_button(&buttons, K_ENTER, "apply");
    if (rows > 1)
        pen_button(&buttons, K_TAB, "next field");
    if (focused->choices)
        pen_button(&buttons, K_RIGHT, "next choice");
    pen_button(&buttons, K_ESCAPE, "cancel");
    Rect note = rect_take_bottom(&area, MIN(note_rows, area.height - 1));
    rect_take_top(&note, 1);
    canvas_paragraph(canvas, note, error_rows > 0 ? ROLE_BAD : ROLE_DIM,
                     error_rows > 0  ? form->error.message
                     : focused->help ? focused->help
                                     : "");
    int32_t label_width = 0;
    for (int32_t i = 0; i < form->field_count; i++)
        if (!form->fields[i].hidden)
            label_width = CLAMP(text_width(form->fields[i].label.text), label_width, WIDEST_LABEL);
    int32_t top = MAX(0, row_of(form, form->focus) + 1 - area.height);
    for (int32_t i = 0; i < form->field_count; i++) {
        int32_t row = row_of(form, i) - top;
        Pen pen = pen_at(canvas, area, row);
        if (!form->fields[i].hidden && row >= 0 && row < area.height)
            draw_field(form, i, &pen, label_width);
    }
    canvas_scrollbar(canvas, (Rect){area.x + area.width, area.y, 1, area.height}, top, area.height,
                     rows);
}
