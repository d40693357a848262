/* What a view may change while it handles an event. A view knows neither the board nor the table of
 * actions: it changes the work, says something, opens other views, or leaves a request here. */
#pragma once

#include "ui/widgets/view.h"
#include "ui/work/work.h"

struct ViewContext {
    Work *work;
    ViewStack *views;
    Message *message;
    Theme *theme;
    /* Requests, which dispatch.c carries out when the view has handled the event. */
    int32_t chosen_action; /* an index into the table of actions, or NONE */
    bool quits;
};

/* Closes all views, drops the present work without asking, and takes over the document. `path` may
 * be NULL. */
void context_replace_work(ViewContext *context, Document document, const char *path,
                          const char *name);
