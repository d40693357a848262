/* Adds to a configuration's partitions what a table of tasks says about them, by name: kernels,
 * coefficients, times on other clusters, commands, criticalities and how many slices each may have.
 * The table is read as import.h reads one, but it needs no times. The configuration decides the
 * timing, so a time or a period that contradicts it is an error or a note, and changes nothing. */
#pragma once

#include "base/buffer.h"
#include "model/platform.h"

/* Each of the problem's tasks must have its time on just those clusters on which the configuration
 * runs it. Those times, the periods, the tick and the frame stay, and max_slices can only grow.
 * `platform` has the problem's clusters, or is NULL. Lines are added to `notes`. After an error,
 * which names the row and the column, the problem is as it was. */
bool with_table_parse(const char *bytes, size_t size, const Platform *platform, Problem *problem,
                      Buffer *notes, Error *error);
/* Like with_table_parse, but reads a file, which errors and notes also name. */
bool with_table_load(const char *path, const Platform *platform, Problem *problem, Buffer *notes,
                     Digest *digest, Error *error);
