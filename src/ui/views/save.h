/* Saving and quitting, with the questions that they may have to ask. Nothing here drops unsaved
 * work or overwrites another file without asking, unless the user forces it. A scheduler's
 * configuration is never saved over, even then. */
#pragma once

#include "ui/views/context.h"

/* The options of a save, which are carried through its questions. A zeroed one is a plain save. */
typedef struct {
    bool forces;     /* it overwrites and quits without asking */
    bool is_copy;    /* the work keeps its own file, and stays unsaved */
    bool then_quits; /* the designer quits if the save succeeds */
} SavePlan;

/* Saves to `path`, or to the work's own file if `path` is NULL. */
void save_to(ViewContext *context, const char *path, SavePlan plan);
void save_work(ViewContext *context);
void save_as(ViewContext *context);

/* Something that drops the present work, such as opening the file that `subject` names. */
typedef void GuardedStep(ViewContext *context, const char *subject);
/* Takes the step at once if nothing is unsaved. Otherwise it asks first, and takes the step once
 * the user has saved or dropped the work. `subject` is copied, and may be NULL. */
void save_guard(ViewContext *context, GuardedStep *step, const char *subject);
/* Quits, after asking about unsaved work. */
void save_guard_quit(ViewContext *context);
