/* The working copy: the design that the user is editing, with its undo history and its file.
 *
 * To edit it, take a draft, change the draft and commit it. The working copy tells nobody about
 * that. It only notes the change in `changes`, which app_follow_changes reads after the event. */
#pragma once

#include "formats/config_source.h"
#include "formats/document/document.h"
#include "model/history.h"
#include "ui/widgets/message.h"
#include "ui/work/evaluation.h"

typedef struct {
    bool opened; /* this working copy has replaced another */
    bool edited; /* by a commit, an undo or a redo */
    bool saved;
} CopyChanges;

/* A zeroed WorkingCopy may be freed. */
typedef struct {
    bool is_open;      /* false for the empty problem that stands behind the start screen */
    Document document; /* its hash is that of the file on disk, as last read or written */
    char *path;        /* NULL until the work has a schedule file; never a configuration */
    ConfigSource source;
    Phrase name;
    History history;
    Evaluation evaluation; /* of the present revision */
    /* The power before the last edit. It is NAN if that edit unplaced a task, since leaving a task
     * out is no saving. */
    double power_before[MODEL_COUNT];
    CopyChanges changes;
} WorkingCopy;

/* Takes over the document. `path` may be NULL. That of a configuration becomes the source. */
WorkingCopy working_copy_new(Document document, const char *path, const char *name);
void working_copy_free(WorkingCopy *copy);

static inline const Design *working_copy_design(const WorkingCopy *copy)
{
    return copy->evaluation.design;
}

/* The schedule file, or else the configuration that the work came from, or else NULL. */
static inline const char *working_copy_file(const WorkingCopy *copy)
{
    return copy->path ? copy->path : copy->source.path;
}

/* Whether the work came from a configuration, and has no schedule file yet. */
static inline bool working_copy_is_configuration(const WorkingCopy *copy)
{
    return copy->source.path && !copy->path;
}

/* A number that identifies the present revision among those of this working copy. */
static inline int64_t working_copy_revision(const WorkingCopy *copy)
{
    return history_present(&copy->history)->id;
}

/* Whether the design is a configuration's timeline that no schedule file can hold. */
static inline bool working_copy_is_baseline(const WorkingCopy *copy)
{
    return working_copy_design(copy)->foreign && working_copy_design(copy)->claims.stated;
}

/* Fails if a configuration runs a partition on several cores at once, which no task can do. */
bool working_copy_check_tasks(const WorkingCopy *copy, Error *error);

/* A copy of the design without its claims, which the caller changes and then commits or frees. */
Design working_copy_draft(const WorkingCopy *copy);
/* Takes over the design as one undo step, and puts the step's label in the message. */
void working_copy_push(WorkingCopy *copy, Message *message, Design design, const char *label);
/* The same, unless the problem and the schedule are unchanged. Then it frees the design and returns
 * false. */
PRINTF_LIKE(4, 5)
bool working_copy_commit(WorkingCopy *copy, Message *message, Design design, const char *format,
                         ...);
/* Each returns the label of the step, or NULL when there is none to take. */
const char *working_copy_undo(WorkingCopy *copy);
const char *working_copy_redo(WorkingCopy *copy);

typedef enum { TARGET_PLAIN, TARGET_XML, TARGET_YAML } SaveTarget;

/* Whether the file at the path holds a configuration, sound or not, and in which language. */
SaveTarget working_copy_target(const char *path);
/* Whether the path leads to a configuration, which our JSON must never replace. */
bool working_copy_must_spare(const WorkingCopy *copy, const char *path);
/* Writes the design to `path`, unless that must be spared. Unless `keeps_own_file` is set, that
 * becomes the file of the working copy, which then counts as saved. */
bool working_copy_save(WorkingCopy *copy, const char *path, bool keeps_own_file, Error *error);
/* Whether the file differs from what was last read or written. The working copy must have one. */
bool working_copy_changed_on_disk(const WorkingCopy *copy);
/* The same for the configuration that it came from. */
bool working_copy_source_changed(const WorkingCopy *copy);
/* Notes that the schedule was written back as `text`, to the configuration at `path`. */
void working_copy_note_written(WorkingCopy *copy, const char *path, const Buffer *text);
/* Makes even the first revision count as unsaved, for work that did not come from its own file. */
void working_copy_mark_unsaved(WorkingCopy *copy);
