/* Copies a file's metadata: its owner, group, mode, access control list and extended attributes. */
#pragma once

#include "base/common.h"

#include <sys/stat.h>

/* Gives the open file `descriptor` the metadata of the file at `path`, whose status is `old`.
 * Returns false if the two files may still differ in any of it. */
bool file_copy_metadata(const char *path, const struct stat *old, int descriptor);
