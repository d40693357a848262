/* The output of `check --json` and `compare --json`. Each function returns one line of JSON, which
 * the caller frees. */
#pragma once

#include "model/ranking.h"

/* `file_notes` is NULL, or lines about the configuration that the design was read from. */
char *report_json_check(const char *path, const Design *design, const Figures *figures,
                        const char *file_notes);
/* `base` is the problem of the first schedule, whose tasks the row's moves refer to. */
char *report_json_compare(const char *path, const Design *design, const RankingRow *row,
                          const Problem *base);
/* For a file that cannot be read. */
char *report_json_error(const char *path, const Error *error);
