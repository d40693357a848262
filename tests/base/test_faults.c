/* Faults are injected by the linker's --wrap, into our code and into lp_solve alike. */
#include "base/file.h"
#include "base/memory.h"
#include "support/driver.h"

#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SHORT_WRITE = 500, NOBODY = 65534, COLLEAGUE = 4321 };

/* Each wrapped call counts down, and the call that reaches 0 fails or raises `fault_signal`. */
static int32_t calls_until_fault;
static int fault_signal;
static bool fault_lasts;
static int fault_cause = ENOSPC;
static atomic_int allocations_until_fault;
static pid_t spared;

static bool disk_fails(void)
{
    if (calls_until_fault == 0 || --calls_until_fault > 0)
        return false;
    if (fault_signal != 0) {
        raise(fault_signal);
        return false;
    }
    calls_until_fault = fault_lasts;
    errno = fault_cause;
    return true;
}

/* The calls that have reached the disk. A file is listed with its permissions. */
static Phrase disk_calls;

static bool call_fails(const char *call, int file)
{
    struct stat status;
    if (file == NONE || fstat(file, &status) != 0)
        phrase_add_item(&disk_calls, call);
    else if (S_ISDIR(status.st_mode))
        phrase_add_item(&disk_calls, phrase("%s folder", call).text);
    else
        phrase_add_item(&disk_calls, phrase("%s %o", call, status.st_mode & 0777U).text);
    return disk_fails();
}

static bool memory_fails(void)
{
    return allocations_until_fault > 0 && getpid() != spared && --allocations_until_fault == 0;
}

#define WRAP(type, name, parameters, ...)                                                          \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type wrap_##name parameters __asm__("__wrap_" #name);                                          \
    type wrap_##name parameters                                                                    \
    {                                                                                              \
        return __VA_ARGS__;                                                                        \
    }

WRAP(ssize_t, write, (int file, const void *bytes, size_t size),
     call_fails("write", file) ? -1 : real_write(file, bytes, MIN(size, SHORT_WRITE)))
WRAP(int, fsync, (int file), call_fails("fsync", file) ? -1 : real_fsync(file))
WRAP(int, fchmod, (int file, mode_t mode), disk_fails() ? -1 : real_fchmod(file, mode))
WRAP(int, rename, (const char *from, const char *to),
     call_fails("rename", NONE) ? -1 : real_rename(from, to))
WRAP(void *, malloc, (size_t size), memory_fails() ? NULL : real_malloc(size))
WRAP(void *, calloc, (size_t count, size_t size), memory_fails() ? NULL : real_calloc(count, size))
WRAP(void *, realloc, (void *block, size_t size), memory_fails() ? NULL : real_realloc(block, size))

static bool holds(const char *path, const char *text)
{
    char *content = fixture_read(path);
    bool same = strcmp(content, text) == 0;
    free(content);
    return same;
}

TEST(a_kill_at_any_point_of_a_save_leaves_the_old_file_or_the_new)
{
    Document document = fixture_sample("paper-example");
    Buffer fresh = {0};
    document_print(&fresh, &document, &document.design);
    int32_t olds = 0;
    int32_t news = 0;
    for (int status = 1; status != 0;) {
        fixture_write("plan.json", "old");
        pid_t child = fork();
        if (child == 0) {
            Error error;
            fault_signal = SIGKILL;
            calls_until_fault = olds + news + 1;
            _exit(document_save("plan.json", &document, &document.design, NULL, &error) ? 0 : 1);
        }
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_true(status == 0 || WIFSIGNALED(status));
        assert_true(holds("plan.json", "old") || holds("plan.json", fresh.text));
        ++*(holds("plan.json", "old") ? &olds : &news);
    }
    assert_true(olds > 5 && news == 2);
    buffer_free(&fresh);
    document_free(&document);
}

static const char *long_text(void)
{
    static char text[3 * SHORT_WRITE];
    memset(text, 'n', sizeof text - 1);
    return text;
}

static void start_with_old_file(bool linked)
{
    sandbox_clear();
    fixture_write("plan.json", "old");
    assert_true(!linked || link("plan.json", "twin.json") == 0);
}

/* No test can cut the power, so this checks the order of calls that makes a cut harmless. Until the
 * draft has the old file's permissions, only its owner may read it. */
TEST(the_content_is_on_the_disk_before_the_rename_and_the_rename_before_the_end)
{
    start_with_old_file(false);
    assert_int_equal(chmod("plan.json", 0640), 0);
    mode_t usual = umask(0);
    disk_calls = (Phrase){""};
    bool done = file_write("plan.json", "n", 1, &(Error){""});
    umask(usual);
    assert_true(done);
    assert_string_equal(disk_calls.text, "write 600, fsync 640, rename, fsync folder");
}

/* Returns the name of a draft that was left in the folder, or an empty text. */
static Phrase draft_left(void)
{
    glob_t found;
    Phrase name = phrase("%s", glob(".coolframe-*", 0, NULL, &found) == 0 ? found.gl_pathv[0] : "");
    globfree(&found);
    return name;
}

/* False if the write was over before the call that was to bring the signal. */
static bool write_is_ended_by(int number, int32_t call)
{
    pid_t child = fork();
    if (child == 0) {
        fault_signal = number;
        calls_until_fault = call;
        _exit(file_write("plan.json", long_text(), strlen(long_text()), &(Error){""}) ? 0 : 1);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(status == 0 || (WIFSIGNALED(status) && WTERMSIG(status) == number));
    return status != 0;
}

TEST(a_signal_that_can_wait_lets_a_write_finish)
{
    for (int32_t linked = 0; linked <= 1; linked++) {
        int32_t call = 0;
        for (bool ended = true; ended;) {
            start_with_old_file(linked);
            ended = write_is_ended_by(SIGTERM, ++call);
            assert_true(holds("plan.json", long_text()));
            assert_string_equal(draft_left().text, "");
        }
        assert_true(call > 5);
    }
}

TEST(a_kill_while_a_linked_file_is_overwritten_leaves_a_whole_copy)
{
    int32_t torn = 0;
    bool ended = true;
    for (int32_t call = 1; ended; call++) {
        start_with_old_file(true);
        ended = write_is_ended_by(SIGKILL, call);
        if (!holds("twin.json", "old") && !holds("twin.json", long_text())) {
            assert_true(holds(draft_left().text, long_text()));
            torn++;
        }
    }
    assert_int_equal(torn, 2);
}

TEST(a_failed_overwrite_is_undone_or_names_the_whole_copy)
{
    for (int32_t lasts = 0; lasts <= 1; lasts++) {
        int32_t undone = 0;
        int32_t damaged = 0;
        for (int32_t call = 1; call <= 9; call++) {
            Error error;
            start_with_old_file(true);
            fault_lasts = lasts;
            calls_until_fault = call;
            bool done = file_write("plan.json", long_text(), strlen(long_text()), &error);
            calls_until_fault = 0;
            fault_lasts = false;
            if (draft_left().text[0]) {
                assert_false(done);
                assert_contains(error.message, phrase("is whole in %s", draft_left().text).text);
                assert_true(holds(draft_left().text, long_text()));
                damaged++;
            } else {
                assert_true(holds("twin.json", done ? long_text() : "old"));
                undone += !done;
            }
        }
        /* The draft and the file each take three writes and a sync; the folder, between them, a
         * sync. */
        assert_int_equal(undone, lasts ? 4 : 8);
        assert_int_equal(damaged, lasts ? 5 : 0);
    }
}

TEST(a_file_that_is_a_mount_point_is_overwritten)
{
    enum { WRITE_SYNC_RENAME = 3 };
    start_with_old_file(false);
    struct stat before = {0};
    struct stat after = {0};
    assert_true(chmod("plan.json", 0600) == 0 && stat("plan.json", &before) == 0);
    fault_cause = EBUSY;
    calls_until_fault = WRITE_SYNC_RENAME;
    bool done = file_write("plan.json", "n", 1, &(Error){""});
    fault_cause = ENOSPC;
    assert_true(done && holds("plan.json", "n"));
    assert_true(stat("plan.json", &after) == 0 && after.st_ino == before.st_ino);
}

TEST(a_full_disk_loses_nothing_and_leaves_nothing_behind)
{
    sandbox_clear();
    assert_int_equal(mkdir("disk", 0700), 0);
    App *app = drive_file("paper-example", "disk/plan.json");
    char *before = fixture_read("disk/plan.json");
    drive_keys("p");
    for (int32_t call = 1; call <= 5; call++) {
        calls_until_fault = call;
        drive_keys(SAVE);
        assert_shows("disk/plan.json: cannot write: No space left on device");
        drive_keys(ENTER);
        assert_true(history_modified(&app->work.copy.history) && holds("disk/plan.json", before));
    }
    assert_int_equal(unlink("disk/plan.json"), 0);
    assert_int_equal(rmdir("disk"), 0);
    free(before);
}

TEST(a_read_only_folder_or_file_is_refused_with_the_reason)
{
    assert_int_equal(chmod(".", 0755), 0);
    assert_int_equal(mkdir("locked", 0755), 0);
    assert_int_equal(mkdir("open", 0755), 0);
    fixture_write("locked/plan.json", "old");
    fixture_write("open/plan.json", "old");
    assert_true(chmod("locked/plan.json", 0666) == 0 && chmod("locked", 0555) == 0);
    assert_true(chmod("open/plan.json", 0444) == 0 && chmod("open", 0777) == 0);
    pid_t child = fork();
    if (child == 0) {
        Error folder;
        Error file;
        /* Nothing is read-only to root. */
        bool refused = (geteuid() != 0 || setuid(NOBODY) == 0) &&
                       !file_try_writing("locked/plan.json", "new", 3, &folder) &&
                       !file_try_writing("open/plan.json", "new", 3, &file) &&
                       !file_write("locked/plan.json", "new", 3, &folder) &&
                       !file_write("open/plan.json", "new", 3, &file);
        _exit(refused && strstr(folder.message, "Permission denied") &&
                      strstr(file.message, "Permission denied")
                  ? 0
                  : 1);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_true(holds("locked/plan.json", "old") && holds("open/plan.json", "old"));
    assert_int_equal(chmod("locked", 0755), 0);
}

TEST(a_colleagues_file_stays_theirs)
{
    if (geteuid() != 0)
        skip();
    start_with_old_file(false);
    assert_true(chmod(".", 01777) == 0 && chmod("plan.json", 0666) == 0);
    assert_int_equal(chown("plan.json", COLLEAGUE, COLLEAGUE), 0);
    const uid_t writers[] = {0, NOBODY};
    for (int32_t i = 0; i < COUNT_OF(writers); i++) {
        Phrase text = phrase("by %d", i);
        assert_int_equal(seteuid(writers[i]), 0);
        bool done = file_write("plan.json", text.text, strlen(text.text), &(Error){""});
        assert_int_equal(seteuid(0), 0);
        struct stat status;
        assert_true(done && holds("plan.json", text.text));
        assert_int_equal(stat("plan.json", &status), 0);
        assert_true(status.st_uid == COLLEAGUE && status.st_gid == COLLEAGUE);
        assert_string_equal(draft_left().text, "");
    }
    assert_int_equal(chmod(".", 0700), 0);
}

TEST(the_designer_does_not_wait_for_a_pipe_that_nobody_reads)
{
    Error error;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_false(file_write("pipe", "new", 3, &error));
    assert_string_equal(error.message, "pipe: cannot write: no program is reading from this pipe");
}

TEST(a_failed_allocation_in_a_solver_gives_a_message_or_the_true_optimum)
{
    App *app = drive_sample("flight-control");
    drive_keys("s");
    drive_settle();
    double optimum = app->work.proposal.best.cost;
    int32_t failures = 0;
    spared = getpid();
    for (int32_t allocation = 1; allocation < 6000; allocation += 1 + allocation / 10) {
        allocations_until_fault = allocation;
        drive_keys("s");
        allocations_until_fault = 0;
        drive_settle();
        failures += strstr(drive_screen(), "The solver ran out of memory") != NULL;
        assert_int_not_equal(app->work.proposal.best.status, STATUS_INFEASIBLE);
        if (app->work.proposal.best.status == STATUS_OPTIMAL)
            assert_near(app->work.proposal.best.cost, optimum, 1e-9);
        else
            assert_shows("; your work is safe.");
    }
    assert_true(failures > 20);
}

TEST(a_killed_solver_leaves_the_designer_running)
{
    App *app = drive_sample("flight-control");
    drive_keys("mmms");
    drive_await("a accept");
    assert_int_equal(kill(app->work.proposal.worker.child, SIGKILL), 0);
    drive_await("The solver was ended by signal 9");
    drive_keys("a");
    assert_shows("Accept the proposal: ISM");
}

RUN_TESTS(CASE(a_kill_at_any_point_of_a_save_leaves_the_old_file_or_the_new),
          CASE(the_content_is_on_the_disk_before_the_rename_and_the_rename_before_the_end),
          CASE(a_signal_that_can_wait_lets_a_write_finish),
          CASE(a_kill_while_a_linked_file_is_overwritten_leaves_a_whole_copy),
          CASE(a_failed_overwrite_is_undone_or_names_the_whole_copy),
          CASE(a_file_that_is_a_mount_point_is_overwritten),
          CASE(a_full_disk_loses_nothing_and_leaves_nothing_behind),
          CASE(a_read_only_folder_or_file_is_refused_with_the_reason),
          CASE(a_colleagues_file_stays_theirs),
          CASE(the_designer_does_not_wait_for_a_pipe_that_nobody_reads),
          CASE(a_failed_allocation_in_a_solver_gives_a_message_or_the_true_optimum),
          CASE(a_killed_solver_leaves_the_designer_running))
