#include "ui/widgets/view.h"

#include "base/memory.h"

enum { TYPED_LIMIT = 4096 };

void view_stack_push(ViewStack *stack, View *view)
{
    APPEND(stack->items, stack->count, stack->capacity, view);
}

View *view_stack_top(const ViewStack *stack)
{
    for (int32_t i = stack->count - 1; i >= 0; i--)
        if (!stack->items[i]->closed)
            return stack->items[i];
    return NULL;
}

int32_t view_stack_dock_rows(const ViewStack *stack)
{
    for (int32_t i = stack->count - 1; i >= 0; i--)
        if (!stack->items[i]->closed && stack->items[i]->dock_rows > 0)
            return stack->items[i]->dock_rows;
    return 0;
}

void view_stack_refresh(ViewStack *stack, ViewContext *context)
{
    stack->needs_refresh = false;
    for (int32_t i = 0; i < stack->count; i++)
        if (!stack->items[i]->closed && stack->items[i]->refresh)
            stack->items[i]->refresh(stack->items[i], context);
}

void view_stack_close_all(ViewStack *stack)
{
    for (int32_t i = 0; i < stack->count; i++)
        stack->items[i]->closed = true;
}

void view_stack_sweep(ViewStack *stack, ViewContext *context)
{
    for (int32_t i = stack->count - 1; i >= 0; i--) {
        View *view = stack->items[i];
        if (!view->closed)
            continue;
        CLOSE_GAP(stack->items, stack->count, i);
        stack->count--;
        if (view->release)
            view->release(view, context);
        free(view);
    }
}

void view_stack_free(ViewStack *stack, ViewContext *context)
{
    view_stack_close_all(stack);
    view_stack_sweep(stack, context);
    free(stack->items);
    *stack = (ViewStack){0};
}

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

int32_t view_turn_page(int32_t top, int32_t count, int32_t page, Key key)
{
    bool turns = key == K_PAGE_UP || key == K_PAGE_DOWN;
    return turns ? view_navigate(top, count - page + 1, page, key) : top;
}

void view_draw_buttons(Pen *pen, const Button *buttons)
{
    for (int32_t i = 0; i < BUTTON_LIMIT && buttons[i].label; i++)
        pen_button(pen, buttons[i].key, buttons[i].label);
}
