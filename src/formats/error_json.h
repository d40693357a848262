/* The line that stands for an unreadable file among the reports of report_json.h. */
#pragma once

#include "base/error.h"

/* Returns one line of JSON with the keys "file" and "error". The caller frees it. */
char *error_json(const char *path, const Error *error);
