/* Finds out whether a path leads to a file or a stream, and writes to it in the appropriate way. */
#include "base/file.h"
#include "base/file_replace.h"
#include "base/memory.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LINK_LIMIT = 40 };

typedef enum {
    TO_FILE,       /* a regular file, or a path where nothing exists yet */
    TO_DESCRIPTOR, /* an open descriptor of this process */
    TO_STREAM,     /* a device, a named pipe, or a descriptor of another process */
} DestinationKind;

typedef struct {
    DestinationKind kind;
    char *path; /* with symbolic links followed; the owner frees it */
    int descriptor;
    bool is_pipe;
} Destination;

/* Recognises /dev/fd/N and /proc/PID/fd/N, however their folder is spelt. */
static bool names_descriptor(Destination *to)
{
    int64_t number;
    if (!text_to_integer(file_base_name(to->path), &number) || number < 0 || number > INT_MAX)
        return false;
    char *spelt = file_beside(to->path, ".");
    char *folder = file_absolute(spelt);
    bool ours = file_is_same(folder, "/dev/fd") || file_is_same(folder, "/proc/self/fd") ||
                file_is_same(folder, "/proc/thread-self/fd");
    bool found = ours || fnmatch("/proc/[0-9]*/fd", folder, 0) == 0;
    if (found) {
        to->kind = ours ? TO_DESCRIPTOR : TO_STREAM;
        to->descriptor = (int)number;
    }
    free(folder);
    free(spelt);
    return found;
}

/* Unlike realpath, this follows a link whose target does not exist yet, and stops at a descriptor,
 * which Linux shows as a link to the file that it has open. */
static Destination destination_of(const char *path)
{
    if (file_is_standard(path))
        return (Destination){.kind = TO_DESCRIPTOR, .descriptor = STDOUT_FILENO};
    Destination to = {.kind = TO_FILE, .path = memory_string(path)};
    for (int32_t depth = 0; depth < LINK_LIMIT && !names_descriptor(&to); depth++) {
        char target[PATH_MAX];
        ssize_t length = readlink(to.path, target, sizeof target - 1);
        if (length <= 0)
            break;
        target[length] = '\0';
        char *next = file_beside(to.path, target);
        free(to.path);
        to.path = next;
    }
    struct stat status;
    if (to.kind != TO_DESCRIPTOR && stat(to.path, &status) == 0 && !S_ISREG(status.st_mode)) {
        to.kind = TO_STREAM;
        to.is_pipe = S_ISFIFO(status.st_mode);
    }
    return to;
}

bool file_is_stream(const char *path)
{
    Destination to = destination_of(path);
    free(to.path);
    return to.kind != TO_FILE;
}

bool file_is_standard_output(const char *path)
{
    Destination to = destination_of(path);
    free(to.path);
    return to.kind == TO_DESCRIPTOR && to.descriptor == STDOUT_FILENO;
}

bool file_write_all(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t written = write(descriptor, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* Whether a write could succeed. If not, errno is set to the error that the write would get. */
static bool accepts_writes(int descriptor)
{
    struct stat status;
    struct pollfd watch = {.fd = descriptor, .events = POLLOUT};
    if (fstat(descriptor, &status) != 0 || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return false;
    }
    if (S_ISFIFO(status.st_mode) && poll(&watch, 1, 0) > 0 && watch.revents & (POLLERR | POLLHUP)) {
        errno = EPIPE;
        return false;
    }
    /* A device that accepts no data, such as /dev/full, refuses even an empty write. */
    return !S_ISCHR(status.st_mode) || isatty(descriptor) || write(descriptor, "", 0) == 0;
}

static int open_stream(const Destination *to, int flags)
{
    return open(to->path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC | flags);
}

/* Closes the descriptor even if `done` is false. errno then keeps the cause of the first
 * failure. */
static bool close_keeping_errno(int descriptor, bool done)
{
    int cause = errno;
    bool closed = close(descriptor) == 0;
    if (!done)
        errno = cause;
    return done && closed;
}

static bool try_stream(const Destination *to)
{
    if (to->kind == TO_DESCRIPTOR)
        return accepts_writes(to->descriptor);
    /* Opening and closing a named pipe would tell its reader that all has been written. */
    if (to->is_pipe)
        return access(to->path, W_OK) == 0;
    int descriptor = open_stream(to, O_NONBLOCK);
    return descriptor >= 0 && close_keeping_errno(descriptor, accepts_writes(descriptor));
}

static bool write_stream(const Destination *to, int flags, const char *bytes, size_t size)
{
    if (to->kind == TO_DESCRIPTOR)
        return fflush(stdout) == 0 && file_write_all(to->descriptor, bytes, size);
    int descriptor = open_stream(to, flags);
    return descriptor >= 0 &&
           close_keeping_errno(descriptor, file_write_all(descriptor, bytes, size));
}

/* Frees the destination and completes the error message. For a stream, the cause is in errno. */
static bool finish_writing(const char *path, Destination *to, bool done, Error *error)
{
    int cause = to->kind == TO_FILE ? 0 : errno;
    if (!done && to->kind != TO_FILE)
        error_format(error, "%s",
                     to->is_pipe && cause == ENXIO ? "no program is reading from this pipe"
                                                   : strerror(cause));
    if (!done)
        error_format_place(error, "%s: cannot write",
                           file_is_standard(path) ? "standard output" : path);
    free(to->path);
    errno = cause;
    return done;
}

static bool write_with(int flags, const char *path, const char *bytes, size_t size, Error *error)
{
    Destination to = destination_of(path);
    bool done = to.kind == TO_FILE ? file_replace(to.path, bytes, size, error)
                                   : write_stream(&to, flags, bytes, size);
    return finish_writing(path, &to, done, error);
}

bool file_write(const char *path, const char *bytes, size_t size, Error *error)
{
    return write_with(O_NONBLOCK, path, bytes, size, error);
}

bool file_write_patiently(const char *path, const char *bytes, size_t size, Error *error)
{
    return write_with(0, path, bytes, size, error);
}

bool file_try_writing(const char *path, const char *bytes, size_t size, Error *error)
{
    Destination to = destination_of(path);
    bool done =
        to.kind == TO_FILE ? file_try_replacing(to.path, bytes, size, error) : try_stream(&to);
    return finish_writing(path, &to, done, error);
}
