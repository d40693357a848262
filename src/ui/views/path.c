#include "ui/views/path.h"

#include "base/buffer.h"
#include "base/file.h"

#include <stdlib.h>
#include <string.h>

Phrase path_stem(const char *path)
{
    const char *name = file_base_name(path);
    const char *dot = strrchr(name, '.');
    return phrase("%.*s", (int)(dot && dot > name ? (size_t)(dot - name) : strlen(name)), name);
}

bool path_is_table(const char *path)
{
    return text_ends_with(path, ".csv") || text_ends_with(path, ".tsv");
}

char *path_from_typed(const char *typed)
{
    Buffer path = {0};
    bool at_home = strncmp(typed, "~/", 2) == 0 && getenv("HOME");
    /* Here "-" is a name like any other: the terminal is not a file to read or write. */
    buffer_format(&path, "%s%s",
                  at_home                   ? getenv("HOME")
                  : strcmp(typed, "-") == 0 ? "./"
                                            : "",
                  typed + at_home);
    return buffer_take(&path);
}
