/* A task table as CSV. In long form a row is a task on one cluster; in wide form a row is a task,
 * with columns for each cluster. A kernel's name stands in for coefficients and for the times on
 * other clusters. */
#pragma once

#include "base/buffer.h"
#include "model/platform.h"

/* NULL on an error, which names the row and column. Adds a line to `notes` for each kind of thing
 * that was rounded, guessed or left out. */
Problem *import_parse(const char *bytes, size_t size, const Platform *platform, Duration frame,
                      Buffer *notes, Error *error);
/* Errors name the file too. */
Problem *import_load(const char *path, const Platform *platform, Duration frame, Buffer *notes,
                     Error *error);
