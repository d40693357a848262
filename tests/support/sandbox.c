#include "support/testing.h"

#include "formats/json/json_text.h"

#include <ftw.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

static char folder[] = "/tmp/coolframe-test-XXXXXX";

void sandbox_enter(void)
{
    if (!setlocale(LC_CTYPE, "C.UTF-8") || !mkdtemp(folder) || chdir(folder) != 0) {
        perror("cannot set the tests up");
        exit(99);
    }
    setenv("HOME", folder, true);
    unsetenv("XDG_STATE_HOME");
    unsetenv("XDG_CONFIG_HOME");
    json_require_memory();
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    return walk->level > 0 ? remove(path) : 0;
}

void sandbox_clear(void)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void sandbox_leave(void)
{
    sandbox_clear();
    rmdir(folder);
}
