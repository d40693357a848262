#include "ui/widgets/view.h"

#include "base/memory.h"
#include "ui/app.h"

enum { DIALOG_WIDTH = 64, TYPED_LIMIT = 4096 };

bool view_type(Buffer *text, Key key)
{
    char bytes[4];
    buffer_add(text, "");
    if (key_is_character(key) && text->size < TYPED_LIMIT)
        buffer_add_bytes(text, bytes, (size_t)text_encode((uint32_t)key, bytes));
    while (key == K_BACKSPACE && text->size > 0 && (text->text[--text->size] & 0xC0) == 0x80)
        continue;
    if (key == CONTROL('U'))
        text->size = 0;
    text->text[text->size] = '\0';
    return key_is_character(key) || key == K_BACKSPACE || key == CONTROL('U');
}

int32_t view_navigate(int32_t index, int32_t count, int32_t page, Key key)
{
    const struct {
        Key key;
        int32_t step;
    } steps[] = {{K_UP, -1},         {'k', -1},           {K_DOWN, 1},      {'j', 1},
                 {K_PAGE_UP, -page}, {K_PAGE_DOWN, page}, {K_HOME, -count}, {K_END, count}};
    for (int32_t i = 0; i < COUNT_OF(steps); i++)
        if (steps[i].key == key)
            return CLAMP(index + steps[i].step, 0, count - 1);
    return NONE;
}

void view_draw_buttons(Pen *pen, const Button *buttons)
{
    for (int32_t i = 0; i < BUTTON_LIMIT && buttons[i].label; i++)
        pen_button(pen, buttons[i].key, buttons[i].label);
}

typedef struct {
    View view;
    Question question;
    char *title, *text, *subject;
} Dialog;

static void draw_dialog(View *view, App *app, Canvas *canvas)
{
    (void)app;
    const Dialog *dialog = (Dialog *)view;
    int32_t width = MIN(DIALOG_WIDTH, canvas->width - 4);
    int32_t rows = canvas_paragraph(NULL, (Rect){.width = width}, ROLE_TEXT, dialog->text);
    Rect inside = canvas_box(canvas, width, rows + 2, dialog->title);
    Pen pen = pen_at(canvas, rect_take_bottom(&inside, 1), 0);
    canvas_paragraph(canvas, inside, ROLE_TEXT, dialog->text);
    view_draw_buttons(&pen, dialog->question.buttons);
}

static bool dialog_key(View *view, App *app, Key key)
{
    const Dialog *dialog = (Dialog *)view;
    for (int32_t i = 0; i < BUTTON_LIMIT && dialog->question.buttons[i].label; i++) {
        if (dialog->question.buttons[i].key != key)
            continue;
        view->closed = true;
        if (dialog->question.answer && key != K_ESCAPE)
            dialog->question.answer(app, key, dialog->subject);
        return true;
    }
    return false;
}

static void release_dialog(View *view, App *app)
{
    (void)app;
    Dialog *dialog = (Dialog *)view;
    free(dialog->title);
    free(dialog->text);
    free(dialog->subject);
}

void dialog_ask(App *app, const Question *question)
{
    Dialog *dialog = NEW(Dialog);
    *dialog = (Dialog){{.draw = draw_dialog, .key = dialog_key, .release = release_dialog},
                       *question,
                       memory_string(question->title),
                       memory_string(question->text),
                       memory_string(question->subject)};
    app_open_view(app, &dialog->view);
}

void dialog_tell(App *app, const char *title, const char *text)
{
    dialog_ask(app, &(Question){.title = title, .text = text, .buttons = {{K_ENTER, "close"}}});
}
