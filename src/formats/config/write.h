/* Writes a schedule back into the XML configuration that a team already has. Only the lines of that
 * one schedule change. */
#pragma once

#include "base/buffer.h"
#include "formats/export/export_types.h"

/* Fails if the design is infeasible, with an error that names the first violation. */
bool config_write_accepts(const Design *design, Error *error);

/* Appends to `out` the configuration `original` with one schedule replaced by the design's: the one
 * with the identifier or name `schedule`, or the initial one if that is NULL. Tasks and partitions
 * are matched by name. Each warning is a sentence without its full stop. Errors do not name the
 * file. The caller frees `out` and the warnings' items, even after a failure. */
bool config_write_back(const Design *design, const Buffer *original, const char *schedule,
                       Buffer *out, Warnings *warnings, Error *error);
