/* The views that a key opens and that need no header of their own. */
#pragma once

#include "ui/views/context.h"

void start_open(ViewContext *context);
void themes_open(ViewContext *context);
/* Opens the glossary at the rule that the selected task breaks, or else at any broken rule. */
void glossary_open(ViewContext *context);
void glossary_open_at(ViewContext *context, const char *term);

/* These let the user pick a file: to work on, or to compare the work with. */
void browser_open(ViewContext *context);
void browser_open_to_compare(ViewContext *context);
/* Opens a schedule or imports a table, depending on the ending of the name. It asks about unsaved
 * work first, unless the file is a schedule and `forces` is set. */
void browser_open_file(ViewContext *context, const char *path, bool forces);

void problem_form_new(ViewContext *context);
void problem_form_import(ViewContext *context);
void problem_form_import_file(ViewContext *context, const char *path);
void export_form_open(ViewContext *context);
void export_form_open_page(ViewContext *context);
/* Opens the form ready to write the schedule back into that configuration. */
void export_form_open_into(ViewContext *context, const char *path);

void check_list_open(ViewContext *context);
void best_moves_open(ViewContext *context);
void tasks_open(ViewContext *context);
void tasks_find(ViewContext *context);
void comparison_open(ViewContext *context);
void snapshot_form_open(ViewContext *context);
void trade_off_open(ViewContext *context);
void solver_menu_open(ViewContext *context);
void proposal_list_open(ViewContext *context);

void task_form_add(ViewContext *context);
void task_form_edit(ViewContext *context);
void task_form_rename(ViewContext *context);
/* These two edit the selected task at once, without a form. */
void task_form_duplicate(ViewContext *context);
void task_form_delete(ViewContext *context);

void settings_open(ViewContext *context);
void clusters_open(ViewContext *context);
