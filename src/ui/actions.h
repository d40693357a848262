/* Everything that can be done on the board. This one table gives the keys, the help screen and the
 * command palette, and a test compares the list in the manual with it. */
#pragma once

#include "ui/app.h"
#include "ui/views/help.h"

/* How an action treats a held task and a preview. */
typedef enum {
    ACTION_LOOKS, /* it leaves both as they are */
    ACTION_READS, /* it puts a held task back first, and leaves a preview as it is */
    ACTION_ACTS,  /* it ends both first */
    ACTION_EDITS, /* it puts a held task back first, and is refused during a preview and
                   * for a foreign timeline */
} ActionKind;

/* An action has either `run` or `open`. */
typedef struct {
    ActionInfo info;
    ActionKind kind;
    void (*run)(App *app, int32_t argument); /* from action_handlers.h */
    int32_t argument;
    void (*open)(ViewContext *context); /* from views/ */
} Action;

int32_t action_count(void);
const Action *action_at(int32_t index);
/* NULL for a key that does nothing. */
const Action *action_for_key(Key key);
/* The table as the help and the palette take it. */
ActionList action_list(void);
/* Opens the palette with what one does to a task at its top. */
void action_open_task_menu(App *app);
void action_run(App *app, const Action *action);
