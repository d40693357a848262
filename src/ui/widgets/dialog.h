/* A box with a text and a button for each answer. Esc closes it without an answer. */
#pragma once

#include "ui/widgets/view.h"

typedef struct Question Question;

struct Question {
    const char *title, *text;
    Button buttons[BUTTON_LIMIT];
    /* Gets the key of the button that was chosen. May be NULL. */
    void (*answer)(const Question *question, ViewContext *context, Key key);
    const char *subject; /* a text for `answer`, such as a path; may be NULL */
    void *state;         /* anything else that `answer` needs; may be NULL */
};

/* The dialog copies the question's texts, and takes over its state. */
void dialog_ask(ViewStack *stack, const Question *question);
/* Opens a dialog whose only button closes it. */
void dialog_tell(ViewStack *stack, const char *title, const char *text);
