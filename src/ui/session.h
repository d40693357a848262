/* Opening, saving and leaving. Nothing here drops unsaved work or overwrites a changed file
 * without asking. */
#pragma once

#include "ui/widgets/view.h"

/* How a save goes on, which may be after a question. A zeroed one is a plain save. */
typedef struct {
    bool forces;     /* asks nothing before it overwrites or quits */
    bool is_copy;    /* the work keeps its own file, and stays unsaved */
    bool then_quits; /* if it succeeds */
} SavePlan;

/* Saves to `path`, or with NULL to the work's own file. */
void session_write(App *app, const char *path, SavePlan plan);
/* Calls `next` with a copy of `subject` now, or once the user has dealt with unsaved work. */
void session_guard(App *app, void (*next)(App *app, const char *subject), const char *subject);

/* These do not ask: call them through session_guard. */
void session_leave(App *app, const char *unused);
void session_open(App *app, const char *path);
void session_open_sample(App *app, const char *name);
/* Takes over the problem. It counts as unsaved if it has tasks. */
void session_open_problem(App *app, Problem *problem, const char *name);

/* Puts a file on the shelf. */
void session_add_alternative(App *app, const char *path);
/* A file's name without its folder and its ending. */
Phrase session_short_name(const char *path);
/* What was typed, with a leading ~/ spelled out. The caller frees it. */
char *session_typed_path(const char *typed);

/* Actions. */
void session_save(App *app, int32_t unused);
void session_save_as(App *app, int32_t unused);
void session_quit(App *app, int32_t unused);
