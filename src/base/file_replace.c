#include "base/file_replace.h"

#include "base/file.h"
#include "base/file_metadata.h"
#include "base/memory.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 1000 };

typedef struct {
    const char *target;
    bool target_exists;
    struct stat old;
    char *path;
    int descriptor;
    bool must_remove;
    sigset_t usual_signals;
} Draft;

static bool fail_with_errno(Error *error)
{
    return FAIL(error, "%s", strerror(errno));
}

/* Unlike mkstemp, this lets the umask or the folder's ACL decide who may read a new file. */
static bool draft_create(Draft *draft)
{
    for (int32_t attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        free(draft->path);
        draft->path =
            file_beside(draft->target, phrase(".coolframe-%ld-%d", (long)getpid(), attempt).text);
        draft->descriptor = open(draft->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                 draft->target_exists ? 0600 : 0666);
        if (draft->descriptor >= 0 || errno != EEXIST)
            break;
    }
    draft->must_remove = draft->descriptor >= 0;
    return draft->descriptor >= 0;
}

/* Writes the draft, and sets errno if that fails. Signals are blocked until draft_end, which must
 * be called even after a failure. */
static bool draft_begin(Draft *draft, const char *target, const char *bytes, size_t size)
{
    *draft = (Draft){.target = target, .descriptor = NONE};
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &draft->usual_signals);
    draft->target_exists = stat(target, &draft->old) == 0;
    /* A rename would replace even a read-only file, so the permission is checked here. */
    bool allowed = draft->target_exists ? access(target, W_OK) == 0 : errno == ENOENT && target[0];
    return allowed && draft_create(draft) && file_write_all(draft->descriptor, bytes, size);
}

static void draft_end(Draft *draft)
{
    if (draft->descriptor >= 0)
        close(draft->descriptor);
    if (draft->must_remove)
        unlink(draft->path);
    free(draft->path);
    sigprocmask(SIG_SETMASK, &draft->usual_signals, NULL);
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

static bool fill(int descriptor, const char *bytes, size_t size)
{
    return lseek(descriptor, 0, SEEK_SET) == 0 && file_write_all(descriptor, bytes, size) &&
           ftruncate(descriptor, (off_t)size) == 0 && fsync(descriptor) == 0;
}

/* Overwriting in place is not atomic, so the draft is kept until the file is complete again. */
static bool overwrite(Draft *draft, const char *bytes, size_t size, Error *error)
{
    bool readable = access(draft->target, R_OK) == 0;
    int descriptor = open(draft->target, (readable ? O_RDWR : O_WRONLY) | O_CLOEXEC);
    if (descriptor < 0)
        return fail_with_errno(error);
    Buffer old = {0};
    bool can_restore = file_read_all(descriptor, &old, &(Error){""});
    sync_folder_of(draft->target);
    bool done = fill(descriptor, bytes, size) || fail_with_errno(error);
    if (!done && !(can_restore && fill(descriptor, old.text, old.size))) {
        const Error cause = *error;
        error_format(error, "%s; the file may be damaged, but its new content is whole in %s",
                     cause.message, draft->path);
        draft->must_remove = false;
    }
    buffer_free(&old);
    close(descriptor);
    return done;
}

/* A rename is atomic, but it puts a different file under the name. Where that would break a hard
 * link or change the owner or an attribute, the old file is overwritten in place instead. */
static bool draft_commit(Draft *draft, const char *bytes, size_t size, Error *error)
{
    bool can_rename = !draft->target_exists ||
                      (draft->old.st_nlink <= 1 &&
                       file_copy_metadata(draft->target, &draft->old, draft->descriptor));
    if (fsync(draft->descriptor) != 0)
        return fail_with_errno(error);
    if (!can_rename)
        return overwrite(draft, bytes, size, error);
    /* A file that is itself a mount point, as in a container, cannot be renamed over. */
    if (rename(draft->path, draft->target) != 0)
        return errno == EBUSY ? overwrite(draft, bytes, size, error) : fail_with_errno(error);
    draft->must_remove = false;
    sync_folder_of(draft->target);
    return true;
}

bool file_replace(const char *path, const char *bytes, size_t size, Error *error)
{
    Draft draft;
    bool done = draft_begin(&draft, path, bytes, size) ? draft_commit(&draft, bytes, size, error)
                                                       : fail_with_errno(error);
    draft_end(&draft);
    return done;
}

bool file_try_replacing(const char *path, const char *bytes, size_t size, Error *error)
{
    Draft draft;
    bool done = draft_begin(&draft, path, bytes, size) || fail_with_errno(error);
    draft_end(&draft);
    return done;
}
