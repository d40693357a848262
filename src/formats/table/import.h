/* Imports a problem from a CSV table of tasks. In the long form of the table, each row is one task
 * on one cluster. In the wide form, each row is a task, with columns for each cluster. A row can
 * name one of the platform's kernels, which then supplies the task's coefficients and its times on
 * the other clusters. */
#pragma once

#include "formats/table/import_options.h"
#include "model/design.h"

/* Gives a design without windows, whose pins are the table's affinities. On success the caller
 * frees it. A line is added to `notes` for each kind of thing that was rounded, chosen, guessed or
 * ignored. An error names the row and the column. */
bool import_parse_design(const char *bytes, size_t size, const Platform *platform,
                         ImportOptions options, Design *design, Buffer *notes, Error *error);
/* Like import_parse_design, but reads a file, which errors also name. */
bool import_load_design(const char *path, const Platform *platform, ImportOptions options,
                        Design *design, Buffer *notes, Error *error);

/* Gives the problem without its pins, or NULL. The caller releases it. */
Problem *import_parse(const char *bytes, size_t size, const Platform *platform,
                      ImportOptions options, Buffer *notes, Error *error);
