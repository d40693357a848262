/* Gives a regular file, or one that does not exist yet, new content by way of a draft in its
 * folder. Paths do not end in a symbolic link, and errors do not name the file. */
#pragma once

#include "base/error.h"

bool file_replace(const char *path, const char *bytes, size_t size, Error *error);
/* Goes as far as the draft, and removes it. */
bool file_try_replacing(const char *path, const char *bytes, size_t size, Error *error);
