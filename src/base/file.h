/* Whole files, read within a limit and written without loss. "-" is a standard stream. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

enum { FILE_SIZE_LIMIT = 64 * 1024 * 1024 };

bool file_is_standard(const char *path);
/* The path as messages name it. */
const char *file_label(const char *path);
const char *file_base_name(const char *path);

/* `name` in the folder of `path`, unless it is absolute. The caller frees it. */
char *file_beside(const char *path, const char *name);
/* Without symbolic links if the file exists. The caller frees it. */
char *file_absolute(const char *path);
bool file_is_folder(const char *path);
bool file_is_same(const char *path, const char *other);
/* Whether the path leads to anything but a regular file or the place for one: a device, a pipe,
 * or an open descriptor such as /dev/stdout, whatever that is redirected to. */
bool file_is_stream(const char *path);
bool file_is_standard_output(const char *path);
/* Whether writing `output` replaces the file that `input` is read from. */
bool file_is_updated(const char *input, const char *output);

/* On success the caller frees `content`. Errors name the file. */
bool file_read(const char *path, Buffer *content, Error *error);
/* From here on file_read refuses the file that `output` leads to, under any name. */
void file_forbid_reading(const char *output);

/* A stream is added to. A file keeps its links, owner, permissions and attributes: it is replaced
 * atomically where that keeps them, and else overwritten while a whole copy lies beside it.
 * Errors name the file, and that of a stream is also left in errno. */
bool file_write(const char *path, const char *bytes, size_t size, Error *error);
/* Waits for a named pipe to get a reader, where file_write fails. */
bool file_write_patiently(const char *path, const char *bytes, size_t size, Error *error);
/* Fails as that would, as far as can be told without changing anything. */
bool file_try_writing(const char *path, const char *bytes, size_t size, Error *error);

/* Adds to `content`, which the caller frees either way. */
bool file_read_all(int descriptor, Buffer *content, Error *error);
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
