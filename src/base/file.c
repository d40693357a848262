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

enum { LINK_LIMIT = 40 };

static bool is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *file_label(const char *path)
{
    return is_standard(path) ? "standard input" : path;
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

bool file_is_same(const char *path, const char *other)
{
    struct stat a;
    struct stat b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool read_all(int descriptor, Buffer *content, Error *error)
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

bool file_read(const char *path, Buffer *content, Error *error)
{
    *content = (Buffer){0};
    int descriptor = is_standard(path) ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL(error, "%s: cannot open: %s", path, strerror(errno));
    bool done = read_all(descriptor, content, error);
    if (!is_standard(path))
        close(descriptor);
    if (done)
        return true;
    buffer_free(content);
    return FAIL_IN(error, "%s", file_label(path));
}

bool file_write_all(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t written = write(descriptor, bytes, size);
        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0)
            return false;
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

/* Closes either way, and keeps errno of the first failure. */
static bool close_after(int descriptor, bool done)
{
    int cause = errno;
    bool closed = close(descriptor) == 0;
    if (!done)
        errno = cause;
    return done && closed;
}

char *file_beside(const char *path, const char *name)
{
    Buffer result = {0};
    if (name[0] != '/')
        buffer_add_bytes(&result, path, (size_t)(file_base_name(path) - path));
    /* A file named "-" is not standard input here. */
    if (result.size == 0 && is_standard(name))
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

/* Unlike realpath, this follows a link whose target does not exist yet. */
static char *follow_links(const char *path)
{
    char *current = memory_string(path);
    for (int32_t depth = 0; depth < LINK_LIMIT; depth++) {
        char target[PATH_MAX];
        ssize_t length = readlink(current, target, sizeof target - 1);
        if (length <= 0)
            break;
        target[length] = '\0';
        char *next = file_beside(current, target);
        free(current);
        current = next;
    }
    return current;
}

static bool take_permissions(int descriptor, const struct stat *old)
{
    if (!old) {
        mode_t mask = umask(0);
        umask(mask);
        return fchmod(descriptor, 0666 & ~mask) == 0 || errno == EPERM;
    }
    /* Only root may give a file away, but a team's group can usually be kept. */
    bool grouped = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                   fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    (void)grouped;
    /* File systems without modes answer EPERM. */
    return fchmod(descriptor, old->st_mode & 07777) == 0 || errno == EPERM;
}

static void sync_folder_of(const char *path)
{
    char *folder = file_beside(path, ".");
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    free(folder);
}

static bool replace(const char *path, const struct stat *old, const char *bytes, size_t size)
{
    char *target = follow_links(path);
    char *temporary = file_beside(target, ".coolframe-XXXXXX");
    int descriptor = mkstemp(temporary);
    bool done = descriptor >= 0;
    if (done) {
        done = file_write_all(descriptor, bytes, size) && take_permissions(descriptor, old) &&
               fsync(descriptor) == 0;
        done = close_after(descriptor, done) && rename(temporary, target) == 0;
    }
    int cause = errno;
    if (done)
        sync_folder_of(target);
    else if (descriptor >= 0)
        unlink(temporary);
    free(temporary);
    free(target);
    errno = cause;
    return done;
}

static bool write_to_path(const char *path, const char *bytes, size_t size)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT && replace(path, NULL, bytes, size);
    /* A rename would get past a read-only file. */
    if (S_ISREG(old.st_mode))
        return access(path, W_OK) == 0 && replace(path, &old, bytes, size);
    /* A device or a pipe must not be replaced. */
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    return descriptor >= 0 && close_after(descriptor, file_write_all(descriptor, bytes, size));
}

bool file_write(const char *path, const char *bytes, size_t size, Error *error)
{
    if (is_standard(path)) {
        if (fflush(stdout) == 0 && file_write_all(STDOUT_FILENO, bytes, size))
            return true;
        return FAIL(error, "standard output: cannot write: %s", strerror(errno));
    }
    return write_to_path(path, bytes, size) ||
           FAIL(error, "%s: cannot write: %s", path, strerror(errno));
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
