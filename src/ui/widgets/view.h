/* A view lies over the board and takes its keys. It is a small struct of callbacks at the start of
 * a larger one, allocated by whoever opens it and freed by the app. */
#pragma once

#include "ui/term/canvas.h"
#include "worker/worker.h"

typedef struct App App;
typedef struct View View;

struct View {
    void (*draw)(View *view, App *app, Canvas *canvas);
    /* False for a key that it has no use for. */
    bool (*key)(View *view, App *app, Key key);
    /* Takes a pasted character or tab, as text. NULL for a view that takes no text. */
    void (*paste)(View *view, App *app, Key key);
    /* A slice of background work; true if there is more to do at once. May be NULL. */
    bool (*work)(View *view, App *app);
    void (*release)(View *view, App *app); /* may be NULL */
    Worker worker;     /* wakes `work` when it has news, and is stopped with the view */
    int32_t dock_rows; /* for a view that takes the place of the board's panels */
    bool closed;       /* set to close it; it lives until the event has been handled */
};

typedef struct {
    Key key;
    const char *label;
} Button;

enum { BUTTON_LIMIT = 7 };

/* Adds a character to, or takes the last one from, a line of text. False for any other key. */
bool view_type(Buffer *text, Key key);
/* The new index after a key that moves through a list; NONE for any other key. */
int32_t view_navigate(int32_t index, int32_t count, int32_t page, Key key);
void view_draw_buttons(Pen *pen, const Button *buttons);

/* A question with a button for each answer. Esc closes it without one. `answer`, which may be
 * NULL, gets the key and the dialog's copy of `subject`. */
typedef struct {
    const char *title, *text;
    Button buttons[BUTTON_LIMIT];
    void (*answer)(App *app, Key key, const char *subject);
    const char *subject;
} Question;

void dialog_ask(App *app, const Question *question);
void dialog_tell(App *app, const char *title, const char *text);
