#include "ui/views/recovery_dialog.h"

#include "base/file.h"
#include "base/memory.h"
#include "ui/views/save.h"
#include "ui/widgets/dialog.h"

#include <sys/stat.h>
#include <time.h>

/* An `origin` is an index into the JSON that a design was read from. Those of a recovered snapshot
 * do not refer to the JSON of the recovered working copy, so they are cleared. */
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

static void recover(ViewContext *context, const char *path)
{
    Work *work = context->work;
    Recovered content;
    RecoveryFile file = {0};
    Error error;
    if (!recovery_read(path, &content, &error) ||
        !(recovery_adopt(&file, path) || FAIL(&error, "Another designer has taken it."))) {
        dialog_tell(context->views, "Cannot recover", error.message);
        recovered_free(&content);
        return;
    }
    content.document.hash = content.disk_hash;
    const char *origin = content.path ? content.path : content.source.path;
    context_replace_work(context, content.document, content.path,
                         origin ? file_base_name(origin) : "recovered");
    work->copy.source = content.source;
    content.source = (ConfigSource){0};
    content.document = (Document){0};
    working_copy_mark_unsaved(&work->copy);
    work->autosave.file = file;
    for (int32_t i = 0; i < content.snapshot_count; i++)
        alternatives_add(&work->alternatives, ALTERNATIVE_SNAPSHOT, content.snapshots[i].name,
                         detached(&content.snapshots[i].design));
    message_say(context->message, ROLE_GOOD, "Recovered. It is not saved yet: Ctrl-S saves it.");
    recovered_free(&content);
}

static void answer(const Question *question, ViewContext *context, Key key)
{
    const char *path = question->subject;
    RecoveryFile file = {0};
    if (key == 'r')
        save_guard(context, recover, path);
    else if (recovery_adopt(&file, path))
        recovery_release(&file, true);
}

static void ask(ViewContext *context, const char *path, const char *origin)
{
    char when[32] = "";
    struct stat status;
    struct tm local;
    if (stat(path, &status) == 0 && localtime_r(&status.st_mtime, &local))
        strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    Error text;
    error_format(&text, "Work on %s was not saved when coolframe ended. It was kept at %s.",
                 origin ? origin : "a schedule without a file", when);
    dialog_ask(context->views,
               &(Question){"Recover unsaved work?",
                           text.message,
                           {{'r', "recover it"}, {'d', "delete it"}, {K_ESCAPE, "decide later"}},
                           answer,
                           .subject = path});
}

static void offer(ViewContext *context, bool all)
{
    Work *work = context->work;
    int32_t count;
    char **paths = recovery_list(&work->autosave.file, &count);
    const char *file = working_copy_file(&work->copy);
    char *own = file ? file_absolute(file) : NULL;
    bool asked = false;
    for (int32_t i = 0; i < count && !asked; i++) {
        char *origin = recovery_origin(paths[i]);
        asked = all || !work->copy.is_open || (own && origin && strcmp(own, origin) == 0);
        if (asked)
            ask(context, paths[i], origin);
        free(origin);
    }
    if (!asked && (all || count > 0))
        message_say(
            context->message, ROLE_WARNING,
            count > 0
                ? "Unsaved work on another file was kept. To see it, press : and choose recover."
                : "There is no unsaved work to recover.");
    free(own);
    memory_free_strings(paths, count);
}

void recovery_dialog_open(ViewContext *context)
{
    offer(context, true);
}

void recovery_dialog_offer(ViewContext *context)
{
    offer(context, false);
}
