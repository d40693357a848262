/* Faults are injected by the linker's --wrap, into our code and into lp_solve alike. */
#include "base/file.h"
#include "base/memory.h"
#include "support/driver.h"

#include <errno.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SHORT_WRITE = 500, NOBODY = 65534 };

/* The call that brings a countdown to 0 meets the fault. */
static int32_t calls_until_fault;
static bool fault_kills;
static atomic_int allocations_until_fault;
static pid_t spared;

static bool disk_fails(void)
{
    if (calls_until_fault == 0 || --calls_until_fault > 0)
        return false;
    if (fault_kills)
        raise(SIGKILL);
    errno = ENOSPC;
    return true;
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
     disk_fails() ? -1 : real_write(file, bytes, MIN(size, SHORT_WRITE)))
WRAP(int, fsync, (int file), disk_fails() ? -1 : real_fsync(file))
WRAP(int, fchmod, (int file, mode_t mode), disk_fails() ? -1 : real_fchmod(file, mode))
WRAP(int, rename, (const char *from, const char *to), disk_fails() ? -1 : real_rename(from, to))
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
            fault_kills = true;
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
        assert_true(history_modified(&app->history) && holds("disk/plan.json", before));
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

TEST(a_failed_allocation_in_a_solver_gives_a_message_or_the_true_optimum)
{
    App *app = drive_sample("flight-control");
    drive_keys("s");
    drive_settle();
    double optimum = app->advice.best.cost;
    int32_t failures = 0;
    spared = getpid();
    for (int32_t allocation = 1; allocation < 6000; allocation += 1 + allocation / 10) {
        allocations_until_fault = allocation;
        drive_keys("s");
        allocations_until_fault = 0;
        drive_settle();
        failures += strstr(drive_screen(), "The solver ran out of memory") != NULL;
        assert_int_not_equal(app->advice.best.status, STATUS_INFEASIBLE);
        if (app->advice.best.status == STATUS_OPTIMAL)
            assert_near(app->advice.best.cost, optimum, 1e-9);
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
    assert_int_equal(kill(app->advice.job.child, SIGKILL), 0);
    drive_await("The solver was ended by signal 9");
    drive_keys("a");
    assert_shows("Accept the proposal: ISM");
}

RUN_TESTS(CASE(a_kill_at_any_point_of_a_save_leaves_the_old_file_or_the_new),
          CASE(a_full_disk_loses_nothing_and_leaves_nothing_behind),
          CASE(a_read_only_folder_or_file_is_refused_with_the_reason),
          CASE(a_failed_allocation_in_a_solver_gives_a_message_or_the_true_optimum),
          CASE(a_killed_solver_leaves_the_designer_running))
