#include "base/file.h"

#include "base/memory.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file that must not be read. While this is zeroed, it matches no regular file. */
static struct stat forbidden;

bool file_is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *file_label(const char *path)
{
    return file_is_standard(path) ? "standard input" : path;
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool is_one_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool file_is_same(const char *path, const char *other)
{
    struct stat a;
    struct stat b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && is_one_file(&a, &b);
}

static bool status_of(const char *path, int standard, struct stat *status)
{
    return (file_is_standard(path) ? fstat(standard, status) : stat(path, status)) == 0;
}

bool file_is_updated(const char *input, const char *output)
{
    struct stat from;
    struct stat to;
    return !file_is_stream(output) && status_of(input, STDIN_FILENO, &from) &&
           stat(output, &to) == 0 && is_one_file(&from, &to);
}

void file_forbid_reading(const char *output)
{
    if (!status_of(output, STDOUT_FILENO, &forbidden))
        forbidden = (struct stat){0};
}

bool file_read_all(int descriptor, Buffer *content, Error *error)
{
    struct stat status;
    bool too_large = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
                     status.st_size > FILE_SIZE_LIMIT;
    while (!too_large) {
        char block[65536];
        ssize_t got = read(descriptor, block, sizeof block);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return FAIL(error, "cannot read: %s", strerror(errno));
        buffer_add_bytes(content, block, (size_t)got);
        if (got == 0)
            return true;
        too_large = content->size > FILE_SIZE_LIMIT;
    }
    return FAIL(error, "larger than the limit of 64 MiB");
}

static bool may_read(int descriptor, Error *error)
{
    struct stat status;
    return !S_ISREG(forbidden.st_mode) || fstat(descriptor, &status) != 0 ||
           !is_one_file(&status, &forbidden) ||
           FAIL(error, "the output would replace the file that it is made from");
}

bool file_read(const char *path, Buffer *content, Error *error)
{
    *content = (Buffer){0};
    int descriptor = file_is_standard(path) ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL(error, "%s: cannot open: %s", path, strerror(errno));
    bool done = may_read(descriptor, error) && file_read_all(descriptor, content, error);
    if (!file_is_standard(path))
        close(descriptor);
    if (done)
        return true;
    buffer_free(content);
    return FAIL_IN(error, "%s", file_label(path));
}

char *file_beside(const char *path, const char *name)
{
    Buffer result = {0};
    if (name[0] != '/')
        buffer_add_bytes(&result, path, (size_t)(file_base_name(path) - path));
    /* A file named "-" is not standard input here. */
    if (result.size == 0 && file_is_standard(name))
        buffer_add(&result, "./");
    buffer_add(&result, name);
    return buffer_take(&result);
}

char *file_absolute(const char *path)
{
    char *resolved = realpath(path, NULL);
    char folder[PATH_MAX];
    if (resolved || path[0] == '/' || !getcwd(folder, sizeof folder))
        return resolved ? resolved : memory_string(path);
    Buffer joined = {0};
    buffer_format(&joined, "%s/%s", folder, path);
    return buffer_take(&joined);
}

char **file_list(const char *folder, int32_t *count)
{
    struct dirent **entries = NULL;
    int found = scandir(folder, &entries, NULL, alphasort);
    char **names = NEW_ARRAY(char *, MAX(found, 0));
    *count = 0;
    for (int i = 0; i < found; i++) {
        if (entries[i]->d_name[0] != '.')
            names[(*count)++] = memory_string(entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return names;
}

bool file_make_folders(const char *path, Error *error)
{
    char *partial = memory_string(path);
    size_t length = strlen(path);
    bool done = true;
    for (size_t end = 1; done && end <= length; end++) {
        if (path[end] != '/' && path[end] != '\0')
            continue;
        partial[end] = '\0';
        if (mkdir(partial, 0700) != 0 && errno != EEXIST)
            done = FAIL(error, "%s: cannot create: %s", partial, strerror(errno));
        partial[end] = path[end];
    }
    free(partial);
    return done;
}

char *file_user_path(UserFolder folder, const char *name)
{
    const char *base = getenv(folder == USER_CONFIG ? "XDG_CONFIG_HOME" : "XDG_STATE_HOME");
    const char *home = getenv("HOME");
    Buffer path = {0};
    if (base && base[0] == '/')
        buffer_add(&path, base);
    else if (home && home[0])
        buffer_format(&path, "%s/%s", home, folder == USER_CONFIG ? ".config" : ".local/state");
    else
        return NULL;
    buffer_format(&path, "/coolframe%s%s", name[0] ? "/" : "", name);
    return buffer_take(&path);
}
