#include "ui/views/vi_command.h"

#include "base/file.h"
#include "base/memory.h"
#include "ui/app.h"
#include "ui/views/views.h"

#include <strings.h>

typedef enum { VI_NONE, VI_WRITE, VI_WRITE_QUIT, VI_EXIT, VI_QUIT, VI_EDIT } ViVerb;

typedef struct {
    ViVerb verb;
    const char *word;
    bool forces;
    const char *file; /* the rest of the line, which may be empty */
} ViCommand;

static ViCommand parse(const char *line)
{
    static const struct {
        const char *word;
        ViVerb verb;
    } words[] = {{"w", VI_WRITE},       {"wa", VI_WRITE},       {"write", VI_WRITE},
                 {"wq", VI_WRITE_QUIT}, {"wqa", VI_WRITE_QUIT}, {"x", VI_EXIT},
                 {"xa", VI_EXIT},       {"q", VI_QUIT},         {"qa", VI_QUIT},
                 {"e", VI_EDIT}};
    line += strspn(line, ": ");
    size_t length = strcspn(line, "! ");
    bool forces = line[length] == '!';
    const char *file = line + length + forces;
    file += strspn(file, " ");
    /* In vi, ":w !cmd" feeds a program and ":w >> file" appends. Neither names a file to replace.
     */
    if (file[0] == '!' || file[0] == '>')
        return (ViCommand){VI_NONE, "", false, ""};
    /* Shift is often still down from the colon. */
    for (int32_t i = 0; i < COUNT_OF(words); i++)
        if (strlen(words[i].word) == length && strncasecmp(line, words[i].word, length) == 0 &&
            !(words[i].verb == VI_QUIT && file[0]))
            return (ViCommand){words[i].verb, words[i].word, forces, file};
    return (ViCommand){VI_NONE, "", false, ""};
}

bool vi_command_exists(const char *line)
{
    return parse(line).verb != VI_NONE;
}

Phrase vi_command_name(const char *line)
{
    ViCommand command = parse(line);
    return phrase("%s%s", command.word, command.forces ? "!" : "");
}

/* x writes only what has changed. */
static ViVerb verb_for(const App *app, ViCommand command)
{
    if (command.verb != VI_EXIT)
        return command.verb;
    return history_modified(&app->history) && !app->progress ? VI_WRITE_QUIT : VI_QUIT;
}

/* NULL if it names none. The caller frees it. */
static char *named_path(ViCommand command)
{
    char *typed = memory_string(command.file);
    for (size_t end = strlen(typed); end > 0 && typed[end - 1] == ' ';)
        typed[--end] = '\0';
    char *path = typed[0] ? session_typed_path(typed) : NULL;
    free(typed);
    return path;
}

static Phrase describe_write(const App *app, const char *path, bool forces)
{
    if (!path && !app->path)
        return phrase("ask for a file's name and save");
    bool is_copy = path && app->path && !file_is_same(path, app->path);
    return phrase("save %s%s%s", is_copy ? "a copy " : "",
                  forces ? "over "
                  : path ? "as "
                         : "",
                  text_abridged(file_base_name(path ? path : app->path)).text);
}

static Phrase describe_edit(const App *app, const char *path, const char *unsaved)
{
    if (!path && !app->path)
        return phrase("open a file: type a space and its name");
    return phrase("open %s%s%s", text_abridged(file_base_name(path ? path : app->path)).text,
                  path ? "" : " again", unsaved);
}

Phrase vi_command_describe(const App *app, const char *line)
{
    ViCommand command = parse(line);
    ViVerb verb = verb_for(app, command);
    char *path = named_path(command);
    const char *unsaved = !autosave_has_unsaved_work(app) ? ""
                          : command.forces                ? ", and drop the unsaved work"
                                                          : ", after asking about the unsaved work";
    Phrase text = verb == VI_QUIT   ? phrase("quit%s", unsaved)
                  : verb == VI_EDIT ? describe_edit(app, path, unsaved)
                                    : phrase("%s%s", describe_write(app, path, command.forces).text,
                                             verb == VI_WRITE_QUIT ? ", then quit" : "");
    free(path);
    return text;
}

static void edit(App *app, const char *path, bool forces)
{
    /* Opening replaces the work's own path. */
    char *own = memory_string(app->path);
    if (path || own)
        browser_open_file(app, path ? path : own, forces);
    else
        app_say(app, ROLE_WARNING, "The work has no file to open again. :e NAME opens another.");
    free(own);
}

void vi_command_run(App *app, const char *line)
{
    ViCommand command = parse(line);
    ViVerb verb = verb_for(app, command);
    char *path = named_path(command);
    hold_cancel(app);
    if (verb == VI_EDIT)
        edit(app, path, command.forces);
    else if (verb == VI_QUIT && command.forces)
        session_leave(app, NULL);
    else if (verb == VI_QUIT)
        session_quit(app, 0);
    else
        session_write(app, path,
                      (SavePlan){.forces = command.forces,
                                 .is_copy = path != NULL,
                                 .then_quits = verb == VI_WRITE_QUIT});
    free(path);
}
