/* Reads and writes whole files. Reading is limited in size, and a failed write does not lose the
 * old content. The path "-" stands for standard input or standard output. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

enum { FILE_SIZE_LIMIT = 64 * 1024 * 1024 };

/* Whether the path is "-". */
bool file_is_standard(const char *path);
/* Returns the name of an input for use in messages: its path, or "standard input". */
const char *file_label(const char *path);
const char *file_base_name(const char *path);

/* Returns the path of `name` in the folder that contains `path`. An absolute `name` is returned as
 * it is. The caller frees the result. */
char *file_beside(const char *path, const char *name);
/* Returns the absolute path, with symbolic links resolved if the file exists. The caller frees
 * it. */
char *file_absolute(const char *path);
bool file_is_folder(const char *path);
/* Whether both paths lead to the same existing file. */
bool file_is_same(const char *path, const char *other);
/* Whether the path leads to a stream: a device, a pipe, or an open descriptor such as /dev/stdout,
 * even if that is redirected to a file. A regular file is not a stream, and neither is a path where
 * nothing exists yet. */
bool file_is_stream(const char *path);
bool file_is_standard_output(const char *path);
/* Whether writing `output` replaces the file that `input` is read from. */
bool file_is_updated(const char *input, const char *output);

/* Reads a whole file. On success the caller frees `content`. Errors name the file. */
bool file_read(const char *path, Buffer *content, Error *error);
/* Protects a command's inputs from its own output: after this call, file_read refuses to read the
 * file that `output` leads to, under any of its names. */
void file_forbid_reading(const char *output);

/* Appends to a stream, or replaces the content of a file. A file keeps its links, owner,
 * permissions and attributes. It is replaced atomically where that preserves them. Otherwise it is
 * overwritten in place, while a complete copy of the new content lies in the same folder. Errors
 * name the file. If writing to a stream fails, errno also holds the cause. */
bool file_write(const char *path, const char *bytes, size_t size, Error *error);
/* Like file_write, but waits until a named pipe has a reader, where file_write would fail. */
bool file_write_patiently(const char *path, const char *bytes, size_t size, Error *error);
/* Tests whether file_write_patiently would succeed, as far as that can be found out without
 * changing anything. */
bool file_try_writing(const char *path, const char *bytes, size_t size, Error *error);

/* Appends the rest of an open file to `content`, which the caller frees even after a failure. */
bool file_read_all(int descriptor, Buffer *content, Error *error);
/* Writes all the bytes, continuing after partial writes. Sets errno when it fails. */
bool file_write_all(int descriptor, const char *bytes, size_t size);

/* Returns the sorted names in a folder, without those that start with a dot. A folder that cannot
 * be read has no names. The caller frees the result with memory_free_strings. */
char **file_list(const char *folder, int32_t *count);
/* Creates the folder and any missing parents. Only the user has access to the new folders. */
bool file_make_folders(const char *path, Error *error);

typedef enum { USER_CONFIG, USER_STATE } UserFolder;

/* Returns the path of `name` in coolframe's XDG configuration or state folder, or NULL if neither
 * that folder nor HOME is set. The caller frees the result. */
char *file_user_path(UserFolder folder, const char *name);
