/* Imports a problem from a CSV table of tasks. In the long form of the table, each row is one task
 * on one cluster. In the wide form, each row is a task, with columns for each cluster. A row can
 * name one of the platform's kernels, which then supplies the task's coefficients and its times on
 * the other clusters. */
#pragma once

#include "formats/table/import_options.h"
#include "model/design.h"

/* A line is added to `notes` for each kind of thing that was rounded, chosen, guessed or
 * ignored. On an error it returns NULL, and the message names the row
 * and the column. The caller releases the problem. */
Problem *import_parse(const char *bytes, size_t size, const Platform *platform,
                      ImportOptions options, Buffer *notes, Error *error);
/* Like import_parse, but reads a file, which errors also name. */
Problem *import_load(const char *path, const Platform *platform, ImportOptions options,
                     Buffer *notes, Error *error);
/* Like import_load, but gives a design without windows, whose pins are the table's affinities. On
 * success the caller frees it. */
bool import_load_design(const char *path, const Platform *platform, ImportOptions options,
                        Design *design, Buffer *notes, Error *error);
