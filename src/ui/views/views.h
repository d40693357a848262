/* The views that actions open. Each takes the action's argument, and most ignore it. */
#pragma once

#include "ui/widgets/view.h"

void start_open(App *app, int32_t unused);
void help_open(App *app, int32_t unused);
void palette_open(App *app, int32_t unused);
/* At the rule of the violation nearest the cursor, if there is one. */
void glossary_open(App *app, int32_t unused);
void glossary_open_at(App *app, const char *term);
void lessons_open(App *app, int32_t unused);
void themes_open(App *app, int32_t unused);

typedef enum { BROWSE_TO_OPEN, BROWSE_TO_COMPARE } BrowsePurpose;
void browser_open(App *app, int32_t purpose);
/* Opens a schedule or imports a table, by the name's ending. Unless `forces`, unsaved work is
 * asked about. */
void browser_open_file(App *app, const char *path, bool forces);
void problem_form_new(App *app, int32_t unused);
void problem_form_import(App *app, int32_t unused);
void problem_form_import_file(App *app, const char *path);
void export_form_open(App *app, int32_t unused);

void check_list_open(App *app, int32_t unused);
void best_moves_open(App *app, int32_t unused);
void tasks_open(App *app, int32_t unused);
void tasks_find(App *app, int32_t unused);
void comparison_open(App *app, int32_t unused);
void trade_off_open(App *app, int32_t unused);
void solver_menu_open(App *app, int32_t unused);

void task_form_add(App *app, int32_t unused);
void task_form_edit(App *app, int32_t unused);
void task_form_rename(App *app, int32_t unused);
void task_form_duplicate(App *app, int32_t unused);
void task_form_delete(App *app, int32_t unused);
void settings_open(App *app, int32_t unused);
void clusters_open(App *app, int32_t unused);
void platform_form_open(App *app, int32_t unused);
