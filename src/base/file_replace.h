/* Replaces the content of a regular file, or creates the file. The content is first written to a
 * temporary file in the same folder, called the draft. The last part of the path must not be a
 * symbolic link. Errors do not name the file. */
#pragma once

#include "base/error.h"

bool file_replace(const char *path, const char *bytes, size_t size, Error *error);
/* Writes the draft and removes it again, without touching the file itself. */
bool file_try_replacing(const char *path, const char *bytes, size_t size, Error *error);
