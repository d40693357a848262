#include "ui/work/autosave.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/memory.h"

#include <poll.h>

enum { WRITE_DELAY_MS = 500 };

typedef struct {
    const RecoveryFile *file;
    UnsavedWork unsaved;
} WriteOrder;

static bool write_recovery(const WriteOrder *order, Error *error)
{
    const WorkingCopy *copy = order->unsaved.copy;
    const Alternatives *alternatives = order->unsaved.alternatives;
    Recovered content = {copy->path ? file_absolute(copy->path) : NULL,
                         copy->document.hash,
                         copy->document,
                         NEW_ARRAY(Snapshot, alternatives->count),
                         0,
                         config_source_absolute(&copy->source)};
    for (int32_t i = 0; i < alternatives->count; i++)
        if (alternatives->items[i].kind == ALTERNATIVE_SNAPSHOT)
            content.snapshots[content.snapshot_count++] =
                (Snapshot){alternatives->items[i].name, alternatives->items[i].design};
    bool done = recovery_write(order->file, &content, working_copy_design(copy), error);
    free(content.snapshots);
    free(content.path);
    config_source_free(&content.source);
    return done;
}

static void write_in_child(WorkerChannel *channel, const void *order)
{
    SolveResult failure = {0};
    if (!write_recovery(order, &failure.note))
        worker_send(channel, 0, &failure);
}

static void note_failure(Autosave *autosave, const char *cause)
{
    if (!autosave->has_failed)
        error_format(&autosave->failure, "%s", cause);
    autosave->has_failed = true;
}

void autosave_report(Autosave *autosave, Message *message)
{
    if (autosave->failure.message[0])
        message_say(message, ROLE_BAD, "No recovery file, so save often: %s",
                    autosave->failure.message);
    autosave->failure.message[0] = '\0';
}

static void take_failure(void *autosave, int64_t tag, SolveResult failure)
{
    (void)tag;
    note_failure(autosave, failure.note.message);
    schedule_free(&failure.schedule);
}

static void poll_writer(Autosave *autosave)
{
    Error error;
    if (worker_poll(&autosave->worker, take_failure, autosave, &error) == WORKER_FAILED)
        note_failure(autosave, phrase("the process that writes it %s", error.message).text);
}

/* Killing the writer would leave its temporary file behind. */
static void await_writer(Autosave *autosave)
{
    while (autosave->worker.running) {
        poll(&(struct pollfd){autosave->worker.descriptor, POLLIN, 0}, 1, -1);
        poll_writer(autosave);
    }
}

void autosave_end(Autosave *autosave)
{
    await_writer(autosave);
    recovery_release(&autosave->file, true);
    autosave->due = false;
}

void autosave_plan(Autosave *autosave, UnsavedWork unsaved)
{
    if (!unsaved.copy && !autosave->worker.running) {
        autosave_end(autosave);
    } else if (!autosave->due) {
        autosave->due = true;
        autosave->due_at = clock_millis() + WRITE_DELAY_MS;
    }
}

static bool claim_file(Autosave *autosave, Error *error)
{
    autosave->due = false;
    return autosave->file.path || recovery_claim(&autosave->file, error);
}

Millis autosave_poll(Autosave *autosave, UnsavedWork unsaved)
{
    poll_writer(autosave);
    if (!autosave->due || autosave->worker.running)
        return NONE;
    /* The work was saved or undone while the writer was busy. */
    if (!unsaved.copy) {
        autosave_end(autosave);
        return NONE;
    }
    Millis wait = autosave->due_at - clock_millis();
    if (wait > 0)
        return wait;
    WriteOrder order = {&autosave->file, unsaved};
    Error error;
    if (!claim_file(autosave, &error) ||
        !worker_start(&autosave->worker, write_in_child, &order, &error))
        note_failure(autosave, error.message);
    return NONE;
}

void autosave_flush(Autosave *autosave, UnsavedWork unsaved)
{
    WriteOrder order = {&autosave->file, unsaved};
    Error error;
    await_writer(autosave);
    if (!unsaved.copy)
        autosave_end(autosave);
    /* A hang-up may have killed the writer too, so this writes even if nothing is due. */
    else if (!(claim_file(autosave, &error) && write_recovery(&order, &error)))
        note_failure(autosave, error.message);
}
