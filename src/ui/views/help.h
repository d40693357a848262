/* The help screen and the command palette. Both list the table of actions, which is handed to them,
 * and both report the user's choice in the context's `chosen_action`. */
#pragma once

#include "ui/views/context.h"

enum { ACTION_KEY_LIMIT = 2 };

/* What the user is told about an action. */
typedef struct {
    const char *group, *name;
    Key keys[ACTION_KEY_LIMIT];
    const char *help;
} ActionInfo;

typedef struct {
    int32_t count;
    const ActionInfo *(*at)(int32_t index);
    /* The names of the actions that are listed before the others, up to a NULL. It may be NULL. */
    const char *const *leading;
} ActionList;

void help_open(ViewContext *context, ActionList actions);
void help_open_palette(ViewContext *context, ActionList actions);
/* Such as "Space Enter". It is empty for an action that only the palette offers. */
Phrase help_keys(const ActionInfo *action);
