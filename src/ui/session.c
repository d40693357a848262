#include "ui/session.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/resource.h"
#include "ui/app.h"
#include "ui/widgets/form.h"

#include <unistd.h>

Phrase session_short_name(const char *path)
{
    const char *name = file_base_name(path);
    const char *dot = strrchr(name, '.');
    return phrase("%.*s", (int)(dot && dot > name ? (size_t)(dot - name) : strlen(name)), name);
}

char *session_typed_path(const char *typed)
{
    Buffer path = {0};
    bool at_home = strncmp(typed, "~/", 2) == 0 && getenv("HOME");
    /* Here "-" is a name like any other: the terminal is not a file to read or write. */
    buffer_format(&path, "%s%s",
                  at_home                   ? getenv("HOME")
                  : strcmp(typed, "-") == 0 ? "./"
                                            : "",
                  typed + at_home);
    return buffer_take(&path);
}

static void guard(App *app, void (*next)(App *app, const char *subject), const char *subject,
                  bool changes_are_safe);
static void ask_name(App *app);

static void write_to(App *app, const char *path)
{
    const SavePlan plan = app->save_plan;
    uint64_t hash;
    Error error;
    if (!document_save(path, &app->document, app_design(app), &hash, &error)) {
        Error text;
        error_format(&text, "%s\n\nYour work is still here. Save as puts it elsewhere.",
                     error.message);
        dialog_tell(app, "Not saved", text.message);
        return;
    }
    app_say(app, ROLE_GOOD, "Saved %s%s%s.", plan.is_copy ? "a copy as " : "", path,
            figures_feasible(&app->figures) ? "" : ", which is not feasible yet");
    if (!plan.is_copy) {
        app->document.hash = hash;
        memory_set_string(&app->path, path);
        app->name = phrase("%s", file_base_name(app->path));
        app->history.saved_id = history_present(&app->history)->id;
        autosave_follow_work(app);
    }
    if (plan.then_quits && plan.forces)
        session_leave(app, NULL);
    else if (plan.then_quits)
        guard(app, session_leave, NULL, true);
}

static bool changed_on_disk(const App *app)
{
    Buffer content;
    Error error;
    if (!file_read(app->path, &content, &error))
        return access(app->path, F_OK) == 0;
    bool changed = names_hash(content.text, content.size) != app->document.hash;
    buffer_free(&content);
    return changed;
}

static void answer_overwrite(App *app, Key key, const char *path)
{
    if (key == 'o')
        write_to(app, path);
    else
        ask_name(app);
}

static void ask_overwrite(App *app, const char *path, const char *why)
{
    Error text;
    error_format(&text, "%s %s", path, why);
    dialog_ask(
        app,
        &(Question){"Overwrite?",
                    text.message,
                    {{'o', "overwrite it"}, {'a', "save under another name"}, {K_ESCAPE, "cancel"}},
                    answer_overwrite,
                    path});
}

void session_write(App *app, const char *path, SavePlan plan)
{
    bool is_own =
        app->path && (!path || strcmp(path, app->path) == 0 || file_is_same(path, app->path));
    plan.is_copy &= app->path && !is_own;
    app->save_plan = plan;
    if (is_own && !plan.forces && changed_on_disk(app))
        ask_overwrite(app, app->path, "has changed on disk since you opened or saved it.");
    else if (is_own)
        write_to(app, app->path);
    else if (!path)
        ask_name(app);
    else if (!plan.forces && access(path, F_OK) == 0)
        ask_overwrite(app, path, "exists already.");
    else
        write_to(app, path);
}

void session_save(App *app, int32_t unused)
{
    (void)unused;
    session_write(app, NULL, (SavePlan){0});
}

static bool apply_save_as(Form *form, App *app, Error *error)
{
    if (!form_text(form, 0)[0])
        return FAIL(error, "Type a file's name.");
    char *path = session_typed_path(form_text(form, 0));
    /* What was forced was not this file. */
    app->save_plan.forces = false;
    session_write(app, path, app->save_plan);
    free(path);
    return true;
}

static void ask_name(App *app)
{
    form_add_text(form_open(app, "Save as", apply_save_as), "File",
                  app->path ? app->path
                            : phrase("%s.json", session_short_name(app->name.text).text).text,
                  "A name without a folder is saved where you started coolframe.");
}

void session_save_as(App *app, int32_t unused)
{
    (void)unused;
    app->save_plan = (SavePlan){0};
    ask_name(app);
}

static void answer_guard(App *app, Key key, const char *subject)
{
    const View *top = app_top_view(app);
    if (key == 's')
        session_save(app, 0);
    /* A save that asks something, or fails, has opened a view. */
    if (app_top_view(app) == top)
        app->after_guard(app, subject);
}

static void guard(App *app, void (*next)(App *app, const char *subject), const char *subject,
                  bool changes_are_safe)
{
    if (!autosave_has_unsaved_work(app) ||
        (changes_are_safe && !alternatives_has_snapshots(&app->alternatives))) {
        next(app, subject);
        return;
    }
    Question question = {"Unsaved work",
                         "Your named snapshots are in no file, and would be dropped.",
                         {{'d', "drop them"}, {K_ESCAPE, "go back"}},
                         answer_guard,
                         subject};
    Phrase text = phrase(
        "%s has changes that are not saved.%s", text_abridged(app->name.text).text,
        alternatives_has_snapshots(&app->alternatives) ? " Snapshots are dropped either way." : "");
    if (history_modified(&app->history) && !changes_are_safe)
        question = (Question){question.title,
                              text.text,
                              {{'s', "save them"}, {'d', "drop them"}, {K_ESCAPE, "go back"}},
                              answer_guard,
                              subject};
    app->after_guard = next;
    dialog_ask(app, &question);
}

void session_guard(App *app, void (*next)(App *app, const char *subject), const char *subject)
{
    guard(app, next, subject, false);
}

void session_leave(App *app, const char *unused)
{
    (void)unused;
    app->request = REQUEST_QUIT;
}

void session_quit(App *app, int32_t unused)
{
    (void)unused;
    session_guard(app, session_leave, NULL);
}

static bool load(App *app, const char *path, Document *document)
{
    Error error;
    if (document_load(path, document, &error))
        return true;
    dialog_tell(app, "Cannot open", error.message);
    return false;
}

void session_open(App *app, const char *path)
{
    Document document;
    if (!load(app, path, &document))
        return;
    app_set_work(app, document, path, file_base_name(path));
    autosave_offer(app, false);
}

void session_add_alternative(App *app, const char *path)
{
    Document document;
    if (load(app, path, &document))
        alternatives_add(app, ALTERNATIVE_FILE, session_short_name(path).text,
                         design_copy(&document.design));
    document_free(&document);
}

void session_open_sample(App *app, const char *name)
{
    const Resource *sample = resource_find("samples", name);
    Document document;
    Error error;
    if (document_parse(sample->text, sample->size, &document, &error))
        app_set_work(app, document, NULL, name);
    else
        dialog_tell(app, "Cannot open", error.message);
}

void session_open_problem(App *app, Problem *problem, const char *name)
{
    app_set_work(app, (Document){.design = design_new(problem)}, NULL, name);
    if (problem->task_count > 0)
        app->history.saved_id = NONE;
    autosave_follow_work(app);
}
