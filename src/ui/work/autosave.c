#include "ui/work/autosave.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/memory.h"
#include "ui/app.h"
#include "ui/session.h"

#include <poll.h>
#include <sys/stat.h>
#include <time.h>

enum { WRITE_DELAY_MS = 500 };

bool autosave_has_unsaved_work(const App *app)
{
    return !app->progress &&
           (history_modified(&app->history) || alternatives_has_snapshots(&app->alternatives));
}

static bool write_recovery(const App *app, Error *error)
{
    Recovered work = {app->path ? file_absolute(app->path) : NULL, app->document.hash,
                      app->document, NEW_ARRAY(Snapshot, app->alternatives.count), 0};
    for (int32_t i = 0; i < app->alternatives.count; i++)
        if (app->alternatives.items[i].kind == ALTERNATIVE_SNAPSHOT)
            work.snapshots[work.snapshot_count++] =
                (Snapshot){app->alternatives.items[i].name, app->alternatives.items[i].design};
    bool done = recovery_write(&app->autosave.file, &work, app_design(app), error);
    free(work.snapshots);
    free(work.path);
    return done;
}

static void write_in_child(WorkerChannel *channel, const void *app)
{
    SolveResult failure = {0};
    if (!write_recovery(app, &failure.note))
        worker_send(channel, 0, &failure);
}

static void report(App *app, const char *cause)
{
    if (!app->autosave.failed)
        app_say(app, ROLE_BAD, "No recovery file, so save often: %s", cause);
    app->autosave.failed = true;
}

static void take_failure(void *app, int64_t tag, SolveResult failure)
{
    (void)tag;
    report(app, failure.note.message);
    schedule_free(&failure.schedule);
}

static void collect(App *app)
{
    Error error;
    if (worker_poll(&app->autosave.worker, take_failure, app, &error) == WORKER_FAILED)
        report(app, phrase("its writer %s", error.message).text);
}

/* Killing the writer would leave its temporary file behind. */
static void await_writer(App *app)
{
    while (app->autosave.worker.running) {
        poll(&(struct pollfd){app->autosave.worker.descriptor, POLLIN, 0}, 1, -1);
        collect(app);
    }
}

void autosave_end(App *app)
{
    await_writer(app);
    recovery_release(&app->autosave.file, true);
    app->autosave.due = false;
}

void autosave_follow_work(App *app)
{
    Autosave *autosave = &app->autosave;
    if (!autosave_has_unsaved_work(app) && !autosave->worker.running) {
        autosave_end(app);
    } else if (!autosave->due) {
        autosave->due = true;
        autosave->due_at = clock_millis() + WRITE_DELAY_MS;
    }
}

static bool claim(App *app, Error *error)
{
    app->autosave.due = false;
    return app->autosave.file.path || recovery_claim(&app->autosave.file, error);
}

Millis autosave_work(App *app)
{
    Autosave *autosave = &app->autosave;
    collect(app);
    if (!autosave->due || autosave->worker.running)
        return NONE;
    /* The work was saved or undone while the writer was busy. */
    if (!autosave_has_unsaved_work(app)) {
        autosave_end(app);
        return NONE;
    }
    Millis wait = autosave->due_at - clock_millis();
    if (wait > 0)
        return wait;
    Error error;
    if (!claim(app, &error) || !worker_start(&autosave->worker, write_in_child, app, &error))
        report(app, error.message);
    return NONE;
}

void autosave_flush(App *app)
{
    Error error;
    await_writer(app);
    if (!autosave_has_unsaved_work(app))
        autosave_end(app);
    /* A hang-up may have ended the writer too, so this does not go by what is due. */
    else if (!(claim(app, &error) && write_recovery(app, &error)))
        report(app, error.message);
}

/* A recovered snapshot has no place in the JSON that the work was read from. */
static Design detached(const Design *snapshot)
{
    Design design = design_copy(snapshot);
    Problem *problem = design_own_problem(&design);
    for (int32_t task = 0; task < problem->task_count; task++)
        problem->tasks[task].origin = NONE;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        problem->clusters[k].origin = NONE;
    for (int32_t j = 0; j < design.schedule.window_count; j++)
        design.schedule.windows[j].origin = NONE;
    return design;
}

static void recover(App *app, const char *path)
{
    Recovered work;
    RecoveryFile file = {0};
    Error error;
    if (!recovery_read(path, &work, &error) ||
        !(recovery_adopt(&file, path) || FAIL(&error, "Another designer has taken it."))) {
        dialog_tell(app, "Cannot recover", error.message);
        recovered_free(&work);
        return;
    }
    work.document.hash = work.disk_hash;
    app_set_work(app, work.document, work.path,
                 work.path ? file_base_name(work.path) : "recovered");
    work.document = (Document){0};
    app->history.saved_id = NONE;
    app->autosave.file = file;
    for (int32_t i = 0; i < work.snapshot_count; i++)
        alternatives_add(app, ALTERNATIVE_SNAPSHOT, work.snapshots[i].name,
                         detached(&work.snapshots[i].design));
    app_say(app, ROLE_GOOD, "Recovered. It is not saved yet: Ctrl-S saves it.");
    recovered_free(&work);
}

static void answer(App *app, Key key, const char *path)
{
    RecoveryFile file = {0};
    if (key == 'r')
        session_guard(app, recover, path);
    else if (recovery_adopt(&file, path))
        recovery_release(&file, true);
}

static void ask(App *app, const char *path, const char *origin)
{
    char when[32] = "";
    struct stat status;
    struct tm local;
    if (stat(path, &status) == 0 && localtime_r(&status.st_mtime, &local))
        strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    Error text;
    error_format(&text, "Work on %s was not saved when coolframe ended. It was kept at %s.",
                 origin ? origin : "a schedule without a file", when);
    dialog_ask(app,
               &(Question){"Recover unsaved work?",
                           text.message,
                           {{'r', "recover it"}, {'d', "delete it"}, {K_ESCAPE, "decide later"}},
                           answer,
                           path});
}

void autosave_offer(App *app, int32_t all)
{
    int32_t count;
    char **paths = recovery_list(&app->autosave.file, &count);
    char *own = app->path ? file_absolute(app->path) : NULL;
    bool asked = false;
    for (int32_t i = 0; i < count && !asked; i++) {
        char *origin = recovery_origin(paths[i]);
        asked = all || !app->has_work || (own && origin && strcmp(own, origin) == 0);
        if (asked)
            ask(app, paths[i], origin);
        free(origin);
    }
    if (!asked && (all || count > 0))
        app_say(
            app, ROLE_WARNING,
            count > 0
                ? "Unsaved work on another file was kept. To see it, press : and choose recover."
                : "There is no unsaved work to recover.");
    free(own);
    memory_free_strings(paths, count);
}
