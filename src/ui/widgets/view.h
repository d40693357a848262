/* A view is anything that lies over the board and takes the keys: a list, a form, a dialog or a
 * plot. A View is a small struct of callbacks that is the first member of a larger struct. Whoever
 * opens a view allocates it, and the stack of views frees it. */
#pragma once

#include "ui/term/canvas.h"

/* Widgets never look inside these two. They only hand them on to their owners' callbacks: the
 * context to those that handle events, and the read-only work to those that draw. */
typedef struct ViewContext ViewContext;
typedef struct Work Work;

typedef struct View View;

/* Only `draw` and `key` are required. */
struct View {
    /* Fits the view to the screen before each frame. `dock` is the area of the board's panels. */
    void (*arrange)(View *view, Rect screen, Rect dock);
    void (*draw)(const View *view, const Work *work, Canvas *canvas);
    /* Returns false for a key that the view has no use for. */
    bool (*key)(View *view, ViewContext *context, Key key);
    /* Takes a pasted character or tab as text. */
    void (*paste)(View *view, ViewContext *context, Key key);
    /* Called after the work has changed, to rebuild what the view has derived from it. */
    void (*refresh)(View *view, ViewContext *context);
    /* Does a little work between frames. Returns true if there is more to do at once. */
    bool (*background)(View *view, ViewContext *context);
    /* A file descriptor whose input `background` is waiting for, or NONE. */
    int (*descriptor)(const View *view);
    /* Frees what the view owns, just before the view itself is freed. */
    void (*release)(View *view, ViewContext *context);
    const char *action_keys; /* characters that run the board's actions while the view stays open */
    int32_t dock_rows;       /* the height of a view that replaces the board's panels, or 0 */
    bool closed;             /* set this to close the view; it is freed after the event */
};

/* The open views, of which the last is on top. A zeroed ViewStack is empty. */
typedef struct {
    View **items;
    int32_t count, capacity;
    bool needs_refresh;
} ViewStack;

/* Takes over the view. */
void view_stack_push(ViewStack *stack, View *view);
/* The view that gets the keys, or NULL when the board does. */
View *view_stack_top(const ViewStack *stack);
/* The height of the topmost view that replaces the board's panels, or 0 if there is none. */
int32_t view_stack_dock_rows(const ViewStack *stack);
void view_stack_refresh(ViewStack *stack, ViewContext *context);
void view_stack_close_all(ViewStack *stack);
/* Frees the views that have been closed. */
void view_stack_sweep(ViewStack *stack, ViewContext *context);
void view_stack_free(ViewStack *stack, ViewContext *context);

typedef struct {
    Key key;
    const char *label;
} Button;

enum { BUTTON_LIMIT = 7 };

/* Edits the end of a line of text: a character is appended, Backspace removes the last one, and
 * Ctrl-U clears the line. Returns false for any other key. */
bool view_type(Buffer *text, Key key);
/* The new index after a key that moves through `count` items, or NONE for any other key. */
int32_t view_navigate(int32_t index, int32_t count, int32_t page, Key key);
/* The first row in view after that key. A page key turns a whole page, and others leave it. */
int32_t view_turn_page(int32_t top, int32_t count, int32_t page, Key key);
/* Draws up to BUTTON_LIMIT buttons, and stops at the first that has no label. */
void view_draw_buttons(Pen *pen, const Button *buttons);
