/* What a file has besides its content: owner, group, mode, ACL and extended attributes. */
#pragma once

#include "base/common.h"

#include <sys/stat.h>

/* Gives an open file those of the file at `path`, whose status is `old`. False if it may still
 * differ in any of them. */
bool file_copy_metadata(const char *path, const struct stat *old, int descriptor);
