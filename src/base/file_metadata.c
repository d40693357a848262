#include "base/file_metadata.h"

#include "base/memory.h"

#include <errno.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>

typedef struct {
    char names[XATTR_LIST_MAX];
    char wanted[XATTR_SIZE_MAX], present[XATTR_SIZE_MAX];
} Scratch;

/* These attributes certify the old content, so the kernel removes or renews them on any write. */
static bool is_bound_to_content(const char *name)
{
    return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 ||
           strcmp(name, "security.evm") == 0;
}

static bool match_attribute(const char *path, int descriptor, const char *name, Scratch *scratch)
{
    ssize_t size = getxattr(path, name, scratch->wanted, sizeof scratch->wanted);
    if (size < 0)
        return errno == ENODATA && fremovexattr(descriptor, name) == 0;
    /* Setting a security label can be forbidden even when it would not change. */
    return (fgetxattr(descriptor, name, scratch->present, sizeof scratch->present) == size &&
            memcmp(scratch->wanted, scratch->present, (size_t)size) == 0) ||
           fsetxattr(descriptor, name, scratch->wanted, (size_t)size, 0) == 0;
}

/* `size` is the result of the call that listed the names. */
static bool match_listed(const char *path, int descriptor, ssize_t size, Scratch *scratch)
{
    if (size < 0)
        return errno == ENOTSUP;
    for (const char *name = scratch->names; name < scratch->names + size; name += strlen(name) + 1)
        if (!is_bound_to_content(name) && !match_attribute(path, descriptor, name, scratch))
            return false;
    return true;
}

/* An access control list (ACL) is stored as an attribute. The new file's own attributes are checked
 * too, because it may have inherited an ACL from its folder that the old file does not have. */
static bool copy_attributes(const char *path, int descriptor)
{
    Scratch *scratch = NEW(Scratch);
    char *names = scratch->names;
    bool done =
        match_listed(path, descriptor, flistxattr(descriptor, names, XATTR_LIST_MAX), scratch) &&
        match_listed(path, descriptor, listxattr(path, names, XATTR_LIST_MAX), scratch);
    free(scratch);
    return done;
}
#else
/* POSIX has no way to ask whether a file has an ACL or attributes. */
static bool copy_attributes(const char *path, int descriptor)
{
    (void)path;
    (void)descriptor;
    return false;
}
#endif

bool file_copy_metadata(const char *path, const struct stat *old, int descriptor)
{
    struct stat fresh;
    if (fstat(descriptor, &fresh) != 0)
        return false;
    /* File systems without owners or modes refuse to set them, but give all files the same. */
    bool same_owner = fresh.st_uid == old->st_uid && fresh.st_gid == old->st_gid;
    return (same_owner || fchown(descriptor, old->st_uid, old->st_gid) == 0) &&
           copy_attributes(path, descriptor) &&
           (fresh.st_mode == old->st_mode || fchmod(descriptor, old->st_mode & 07777) == 0);
}
