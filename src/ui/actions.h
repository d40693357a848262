/* Everything that can be done on the board. This one table gives the keys, the help, the palette
 * and, through a test, the manual's list. */
#pragma once

#include "ui/app.h"

typedef enum {
    ACTION_LOOKS, /* a held task stays held, and a preview stays up */
    ACTION_ACTS,  /* ends them first */
    ACTION_EDITS, /* ends a hold, and is refused in a preview */
} ActionKind;

enum { ACTION_KEY_LIMIT = 2 };

typedef struct {
    const char *group, *name;
    Key keys[ACTION_KEY_LIMIT];
    const char *help;
    ActionKind kind;
    void (*run)(App *app, int32_t argument);
    int32_t argument;
} Action;

int32_t action_count(void);
const Action *action_at(int32_t index);
/* NULL for a key that does nothing. */
const Action *action_for_key(Key key);
/* Such as "Space Enter"; empty for an action that only the palette has. */
Phrase action_keys(const Action *action);
void action_run(App *app, const Action *action);
