#include "ui/views/save.h"

#include "base/file.h"
#include "base/memory.h"
#include "ui/views/path.h"
#include "ui/views/views.h"
#include "ui/widgets/dialog.h"
#include "ui/widgets/form.h"

#include <unistd.h>

static void answer_guard(const Question *question, ViewContext *context, Key key)
{
    GuardedStep *const *step = question->state;
    const View *top = view_stack_top(context->views);
    if (key == 's')
        save_work(context);
    /* A save that has a question of its own, or that fails, opens another view. */
    if (view_stack_top(context->views) == top)
        (*step)(context, question->subject);
}

/* `edits_are_saved` says that the edits have just been written somewhere, if only to a copy. */
static void guard(ViewContext *context, GuardedStep *step, const char *subject,
                  bool edits_are_saved)
{
    const Work *work = context->work;
    bool has_snapshots = alternatives_have_snapshots(&work->alternatives);
    if (!work_is_unsaved(work) || (edits_are_saved && !has_snapshots)) {
        step(context, subject);
        return;
    }
    Phrase text =
        phrase("%s has changes that are not saved.%s", text_abridged(work->copy.name.text).text,
               has_snapshots ? " Snapshots are dropped either way." : "");
    Question question = {
        .text = "Your named snapshots are not saved in any file, and would be dropped.",
        .buttons = {{'d', "drop them"}, {K_ESCAPE, "go back"}}};
    if (history_modified(&work->copy.history) && !edits_are_saved)
        question =
            (Question){.text = text.text,
                       .buttons = {{'s', "save them"}, {'d', "drop them"}, {K_ESCAPE, "go back"}}};
    question.title = "Unsaved work";
    question.answer = answer_guard;
    question.subject = subject;
    question.state = COPY_ARRAY(&step, 1);
    dialog_ask(context->views, &question);
}

void save_guard(ViewContext *context, GuardedStep *step, const char *subject)
{
    guard(context, step, subject, false);
}

static void quit(ViewContext *context, const char *unused)
{
    (void)unused;
    context->quits = true;
}

void save_guard_quit(ViewContext *context)
{
    save_guard(context, quit, NULL);
}

static void ask_name(ViewContext *context, SavePlan plan);

static void answer_configuration(const Question *question, ViewContext *context, Key key)
{
    if (key == 'j')
        ask_name(context, *(const SavePlan *)question->state);
    else
        export_form_open_into(context, question->subject);
}

/* Leads to the two things that the user can have meant by saving over a configuration. */
static void ask_instead(ViewContext *context, const char *path, SavePlan plan)
{
    const ConfigSource *source = &context->work->copy.source;
    bool is_source = source->path && file_is_same(path, source->path);
    bool takes_writing =
        is_source ? source->takes_writing : working_copy_target(path) == TARGET_XML;
    Error text;
    error_format(&text,
                 "%s is a scheduler's configuration, so it is not replaced with coolframe's JSON. "
                 "A JSON file keeps the tasks, their pins and your schedule. %s",
                 path,
                 takes_writing ? "Writing back changes only the configuration's schedule."
                               : "To make a new configuration, export it with O.");
    Question question = {
        "Save as JSON?",
        text.message,
        {{'j', "save as JSON"}, {'w', "write the schedule back"}, {K_ESCAPE, "cancel"}},
        answer_configuration,
        path,
        COPY_ARRAY(&plan, 1)};
    if (!takes_writing) {
        question.buttons[1] = question.buttons[2];
        question.buttons[2] = (Button){0};
    }
    dialog_ask(context->views, &question);
}

static void write_file(ViewContext *context, const char *path, SavePlan plan)
{
    WorkingCopy *copy = &context->work->copy;
    Error error;
    if (!working_copy_save(copy, path, plan.is_copy, &error)) {
        Error text;
        error_format(&text, "%s\n\nYour work is still here. Save as puts it elsewhere.",
                     error.message);
        dialog_tell(context->views, "Not saved", text.message);
        return;
    }
    if (working_copy_is_baseline(copy))
        message_say(context->message, ROLE_WARNING,
                    "Saved the tasks in %s. Only the configuration can hold this timeline.", path);
    else
        message_say(
            context->message, ROLE_GOOD, "Saved %s%s%s.%s", plan.is_copy ? "a copy as " : "", path,
            figures_feasible(&copy->evaluation.figures) ? "" : ", which is not feasible yet",
            context->work->has_changes ? " Ctrl-P writes a review page." : "");
    if (plan.then_quits && plan.forces)
        context->quits = true;
    else if (plan.then_quits)
        guard(context, quit, NULL, true);
}

static bool apply_name(Form *form, ViewContext *context, Error *error)
{
    if (!form_text(form, 0)[0])
        return FAIL(error, "Type a file's name.");
    char *path = path_from_typed(form_text(form, 0));
    save_to(context, path, *(const SavePlan *)form->state);
    free(path);
    return true;
}

static void ask_name(ViewContext *context, SavePlan plan)
{
    const WorkingCopy *copy = &context->work->copy;
    Form *form = form_open(context->views, "Save as", apply_name);
    /* The user cannot have meant to overwrite a file whose name they had not given yet. */
    plan.forces = false;
    form->state = COPY_ARRAY(&plan, 1);
    bool keeps_name = copy->path && !working_copy_must_spare(copy, copy->path);
    form_add_text(form, "File",
                  keeps_name ? copy->path : phrase("%s.json", path_stem(copy->name.text).text).text,
                  "A name without a folder is saved where you started coolframe.");
}

static void answer_overwrite(const Question *question, ViewContext *context, Key key)
{
    const SavePlan *plan = question->state;
    if (key == 'o')
        write_file(context, question->subject, *plan);
    else
        ask_name(context, *plan);
}

static void ask_overwrite(ViewContext *context, const char *path, SavePlan plan, const char *why)
{
    Error text;
    error_format(&text, "%s %s", path, why);
    Question question = {
        "Overwrite?",
        text.message,
        {{'o', "overwrite it"}, {'a', "save under another name"}, {K_ESCAPE, "cancel"}},
        answer_overwrite,
        path,
        COPY_ARRAY(&plan, 1)};
    dialog_ask(context->views, &question);
}

/* Whether saving would put a schedule of ours in the place of the file's foreign timeline. */
static bool replaces_timeline(const WorkingCopy *copy)
{
    Document on_disk;
    Error unreadable;
    if (!copy->document.design.foreign || working_copy_design(copy)->foreign ||
        !document_load(copy->path, &on_disk, &unreadable))
        return false;
    bool replaces = on_disk.design.foreign != NULL;
    document_free(&on_disk);
    return replaces;
}

void save_to(ViewContext *context, const char *path, SavePlan plan)
{
    const WorkingCopy *copy = &context->work->copy;
    bool is_own =
        copy->path && (!path || strcmp(path, copy->path) == 0 || file_is_same(path, copy->path));
    plan.is_copy &= copy->path && !is_own;
    Error error;
    if (!working_copy_check_tasks(copy, &error)) {
        message_say(context->message, ROLE_WARNING, "Cannot save: %s.", error.message);
        return;
    }
    const char *target = path ? path : working_copy_file(copy);
    if (target && working_copy_must_spare(copy, target))
        ask_instead(context, target, plan);
    else if (is_own && !plan.forces && working_copy_changed_on_disk(copy))
        ask_overwrite(context, copy->path, plan,
                      "has changed on disk since you opened or saved it.");
    else if (is_own && !plan.forces && replaces_timeline(copy))
        ask_overwrite(context, copy->path, plan,
                      "holds a timeline that your schedule would replace.");
    else if (is_own)
        write_file(context, copy->path, plan);
    else if (!path)
        ask_name(context, plan);
    else if (!plan.forces && access(path, F_OK) == 0)
        ask_overwrite(context, path, plan, "exists already.");
    else
        write_file(context, path, plan);
}

void save_work(ViewContext *context)
{
    save_to(context, NULL, (SavePlan){0});
}

void save_as(ViewContext *context)
{
    ask_name(context, (SavePlan){0});
}
