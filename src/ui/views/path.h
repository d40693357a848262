/* File names as the user types and sees them. */
#pragma once

#include "base/text.h"

/* The name of a file without its folder and its ending. */
Phrase path_stem(const char *path);
/* Whether the name's ending is that of a table of tasks. */
bool path_is_table(const char *path);
/* The path that was typed, with a leading ~/ replaced by the home folder. The caller frees it. */
char *path_from_typed(const char *typed);
