/* Whole files, read within a limit and written atomically. "-" is a standard stream. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

enum { FILE_SIZE_LIMIT = 64 * 1024 * 1024 };

/* The path as messages name it. */
const char *file_label(const char *path);
const char *file_base_name(const char *path);

/* `name` in the folder of `path`, unless it is absolute. The caller frees it. */
char *file_beside(const char *path, const char *name);
/* Without symbolic links if the file exists. The caller frees it. */
char *file_absolute(const char *path);
bool file_is_folder(const char *path);
bool file_is_same(const char *path, const char *other);

/* On success the caller frees `content`. Errors name the file. */
bool file_read(const char *path, Buffer *content, Error *error);

/* Leaves the old file or the new one whatever happens, with its permissions, and writes through
 * symbolic links. Errors name the file. */
bool file_write(const char *path, const char *bytes, size_t size, Error *error);

/* Sets errno when it fails. */
bool file_write_all(int descriptor, const char *bytes, size_t size);

/* The names in a folder that do not start with a dot, sorted; none if it cannot be read. The
 * caller frees them with memory_free_strings. */
char **file_list(const char *folder, int32_t *count);
/* Creates the folder and those above it, for the user alone. */
bool file_make_folders(const char *path, Error *error);

typedef enum { USER_CONFIG, USER_STATE } UserFolder;

/* `name` within coolframe's XDG folder, which the caller frees; NULL without a home. */
char *file_user_path(UserFolder folder, const char *name);
