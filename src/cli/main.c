/* Chooses the command that the command line names, runs it, and reports its failure. */
#include "base/choice.h"
#include "base/file.h"
#include "cli/io.h"
#include "formats/json/json_text.h"

#include <locale.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static ExitCode run_help(const Arguments *arguments, Error *error);

static const Command command_help = {
    .name = "help",
    .operands = "[COMMAND]",
    .summary = "Describe a command and its options",
    .max_operands = 1,
    .run = run_help,
};

/* The designer comes last, because it has no name to be found by. */
static const Command *const commands[] = {
    &command_check,    &command_solve,     &command_show,      &command_compare, &command_import,
    &command_generate, &command_calibrate, &command_platforms, &command_export,  &command_report,
    &command_learn,    &command_help,      &command_design};
static const CommandList all_commands = {commands, COUNT_OF(commands)};
enum { NAMED_COUNT = COUNT_OF(commands) - 1 };

typedef struct {
    const char *items[NAMED_COUNT];
} CommandNames;

static CommandNames command_names(void)
{
    CommandNames names;
    for (int32_t i = 0; i < NAMED_COUNT; i++)
        names.items[i] = commands[i]->name;
    return names;
}

static void print_help(const Command *command)
{
    command_print_help(command);
    if (command != &command_design)
        return;
    printf("\nCommands:\n");
    for (int32_t i = 0; i < NAMED_COUNT; i++)
        printf("  %-10s %s\n", commands[i]->name, commands[i]->summary);
    printf("\nA FILE of - is standard input. The exit status is 0 on success, 1 if a schedule\n"
           "breaks a rule or none was found, and 2 for bad usage, bad input or a failed\n"
           "write. 'man coolframe' begins with a short tutorial.\n");
}

static ExitCode run_help(const Arguments *arguments, Error *error)
{
    CommandNames names = command_names();
    int32_t index = arguments->operand_count == 0 ? NAMED_COUNT
                                                  : choice_find("command", arguments->operands[0],
                                                                names.items, NAMED_COUNT, error);
    if (index == NONE)
        return EXIT_BAD_INPUT;
    print_help(commands[index]);
    return EXIT_DONE;
}

static bool is_schedule_file(const char *path)
{
    Document document;
    if (file_is_stream(path) || !document_load(path, &document, &(Error){""}))
        return false;
    document_free(&document);
    return true;
}

/* A schedule file may be called "Check" or "help", and the designer must still open it. So a word
 * gives way to such a file, unless it is exactly a working command's name and comes first. */
static const Command *choose_command(const char *word, bool comes_first)
{
    CommandNames names = command_names();
    int32_t index = word ? choice_index(word, names.items, NAMED_COUNT) : NONE;
    if (index == NONE)
        return &command_design;
    const Command *command = commands[index];
    bool is_certain = comes_first && strcmp(word, command->name) == 0 && command != &command_help;
    return is_certain || !is_schedule_file(word) ? command : &command_design;
}

/* Fails for a word that does not look like a path and names no file, as a mistyped command does. */
static bool could_be_file(const char *word, Error *error)
{
    if (strpbrk(word, "./") || file_is_standard(word) ||
        (access(word, F_OK) == 0 && !file_is_folder(word)))
        return true;
    CommandNames names = command_names();
    int32_t nearest = choice_nearest(word, names.items, NAMED_COUNT);
    return FAIL(error, "'%s' is neither a command nor a file%s", text_abridged(word).text,
                nearest == NONE ? "" : phrase("; did you mean '%s'?", names.items[nearest]).text);
}

/* Sets the command in `arguments` even when it fails. */
static bool read_command_line(int argc, char **argv, Arguments *arguments, Error *error)
{
    const char *word;
    *arguments = (Arguments){.command = &command_design};
    if (!arguments_first_word(all_commands, argc, argv, &word, error))
        return false;
    const Command *command = choose_command(word, word && word == argv[1]);
    bool parsed = arguments_parse(command, all_commands, argc, argv, arguments, error);
    if (parsed && (arguments->wants_help || arguments->wants_version))
        return true;
    /* A mistyped command also explains why its flags were refused, so its error takes priority. */
    return (command != &command_design || !word || could_be_file(word, error)) && parsed;
}

static ExitCode run(int argc, char **argv, Error *error)
{
    Arguments arguments;
    bool understood = read_command_line(argc, argv, &arguments, error);
    const Command *command = arguments.command;
    if (!understood) {
        const Error cause = *error;
        error_format(error, "%s%s 'coolframe %s%s--help'", cause.message,
                     text_ends_with(cause.message, "?") ? " See" : "; see", command->name,
                     command->name[0] ? " " : "");
        return EXIT_BAD_INPUT;
    }
    if (arguments.wants_version)
        puts(PACKAGE_STRING);
    else if (arguments.wants_help)
        print_help(command);
    else
        return io_guard_output(&arguments, error) ? command->run(&arguments, error)
                                                  : EXIT_BAD_INPUT;
    return EXIT_DONE;
}

int main(int argc, char **argv)
{
    /* Only the character set comes from the locale. Numbers in files must not depend on it. */
    setlocale(LC_CTYPE, "");
    /* A closed pipe or a limit on file size should make a write fail, not end the program. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    json_require_memory();

    Error error = {""};
    ExitCode code = run(argc, argv, &error);
    if (code == EXIT_BAD_INPUT && error.message[0])
        io_say("%s", error.message);
    if (io_flush(&error))
        return (int)code;
    if (error.message[0])
        io_say("%s", error.message);
    return EXIT_BAD_INPUT;
}
