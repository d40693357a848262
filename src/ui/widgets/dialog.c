#include "ui/widgets/dialog.h"

#include "base/memory.h"

enum { DIALOG_WIDTH = 64 };

typedef struct {
    View view;
    Question question; /* its texts are the copies below */
    char *title, *text, *subject;
} Dialog;

static void draw(const View *view, const Work *work, Canvas *canvas)
{
    (void)work;
    const Question *question = &((const Dialog *)view)->question;
    int32_t width = MIN(DIALOG_WIDTH, canvas->width - 4);
    int32_t rows = canvas_paragraph(NULL, (Rect){.width = width}, ROLE_TEXT, question->text);
    Rect inside = canvas_box(canvas, width, rows + 2, question->title);
    Pen pen = pen_at(canvas, rect_take_bottom(&inside, 1), 0);
    canvas_paragraph(canvas, inside, ROLE_TEXT, question->text);
    view_draw_buttons(&pen, question->buttons);
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    const Question *question = &((const Dialog *)view)->question;
    for (int32_t i = 0; i < BUTTON_LIMIT && question->buttons[i].label; i++) {
        if (question->buttons[i].key != key)
            continue;
        view->closed = true;
        if (question->answer && key != K_ESCAPE)
            question->answer(question, context, key);
        return true;
    }
    return false;
}

static void release(View *view, ViewContext *context)
{
    (void)context;
    Dialog *dialog = (Dialog *)view;
    free(dialog->title);
    free(dialog->text);
    free(dialog->subject);
    free(dialog->question.state);
}

void dialog_ask(ViewStack *stack, const Question *question)
{
    Dialog *dialog = NEW(Dialog);
    *dialog =
        (Dialog){.view = {.draw = draw, .key = on_key, .release = release}, .question = *question};
    dialog->question.title = dialog->title = memory_string(question->title);
    dialog->question.text = dialog->text = memory_string(question->text);
    dialog->question.subject = dialog->subject = memory_string(question->subject);
    view_stack_push(stack, &dialog->view);
}

void dialog_tell(ViewStack *stack, const char *title, const char *text)
{
    dialog_ask(stack, &(Question){.title = title, .text = text, .buttons = {{K_ENTER, "close"}}});
}
