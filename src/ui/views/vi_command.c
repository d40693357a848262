#include "ui/views/vi_command.h"

#include "base/file.h"
#include "base/memory.h"
#include "ui/views/path.h"
#include "ui/views/save.h"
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
static ViVerb verb_for(const Work *work, ViCommand command)
{
    if (command.verb != VI_EXIT)
        return command.verb;
    return history_modified(&work->copy.history) && !work->progress ? VI_WRITE_QUIT : VI_QUIT;
}

/* The path that the command names, or NULL. The caller frees it. */
static char *named_path(ViCommand command)
{
    char *typed = memory_string(command.file);
    for (size_t end = strlen(typed); end > 0 && typed[end - 1] == ' ';)
        typed[--end] = '\0';
    char *path = typed[0] ? path_from_typed(typed) : NULL;
    free(typed);
    return path;
}

static Phrase describe_write(const Work *work, const char *path, bool forces)
{
    if (!path && working_copy_is_configuration(&work->copy))
        return phrase("ask whether to save as JSON or to write back");
    if (!path && !work->copy.path)
        return phrase("ask for a file's name and save");
    bool is_copy = path && work->copy.path && !file_is_same(path, work->copy.path);
    return phrase("save %s%s%s", is_copy ? "a copy " : "",
                  forces ? "over "
                  : path ? "as "
                         : "",
                  text_abridged(file_base_name(path ? path : work->copy.path)).text);
}

static Phrase describe_edit(const Work *work, const char *path, const char *unsaved)
{
    const char *own = working_copy_file(&work->copy);
    if (!path && !own)
        return phrase("open a file: type a space and its name");
    return phrase("open %s%s%s", text_abridged(file_base_name(path ? path : own)).text,
                  path ? "" : " again", unsaved);
}

Phrase vi_command_describe(const Work *work, const char *line)
{
    ViCommand command = parse(line);
    ViVerb verb = verb_for(work, command);
    char *path = named_path(command);
    const char *unsaved = !work_is_unsaved(work) ? ""
                          : command.forces       ? ", and drop the unsaved work"
                                                 : ", after asking about the unsaved work";
    Phrase text = verb == VI_QUIT ? phrase("quit%s", unsaved)
                  : verb == VI_EDIT
                      ? describe_edit(work, path, unsaved)
                      : phrase("%s%s", describe_write(work, path, command.forces).text,
                               verb == VI_WRITE_QUIT ? ", then quit" : "");
    free(path);
    return text;
}

static void edit(ViewContext *context, const char *path, bool forces)
{
    /* Opening a file frees the work's own path, so this keeps a copy. */
    char *own = memory_string(working_copy_file(&context->work->copy));
    if (path || own)
        browser_open_file(context, path ? path : own, forces);
    else
        message_say(context->message, ROLE_WARNING,
                    "The work has no file to open again. :e NAME opens another.");
    free(own);
}

void vi_command_run(ViewContext *context, const char *line)
{
    ViCommand command = parse(line);
    ViVerb verb = verb_for(context->work, command);
    char *path = named_path(command);
    work_return_to_copy(context->work);
    if (verb == VI_EDIT)
        edit(context, path, command.forces);
    else if (verb == VI_QUIT && command.forces)
        context->quits = true;
    else if (verb == VI_QUIT)
        save_guard_quit(context);
    else
        save_to(context, path,
                (SavePlan){.forces = command.forces,
                           .is_copy = path != NULL,
                           .then_quits = verb == VI_WRITE_QUIT});
    free(path);
}
