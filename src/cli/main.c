#include "cli/io.h"
#include "formats/json/json_text.h"

#include <locale.h>
#include <signal.h>
#include <string.h>

static const Command *const commands[] = {&command_check,     &command_solve,  &command_show,
                                          &command_compare,   &command_import, &command_generate,
                                          &command_calibrate, &command_export, &command_learn};

static void print_commands(void)
{
    printf("\nCommands, each with its own --help:\n");
    for (int32_t i = 0; i < COUNT_OF(commands); i++)
        printf("  %-10s %s\n", commands[i]->name, commands[i]->summary);
    printf("\nA FILE of - is standard input. The exit status is 0 when done and feasible, 1 for\n"
           "violations or no schedule, and 2 for bad usage, bad input or a failed write.\n");
}

static ExitCode run(const Command *command, char **words, int32_t count, Error *error)
{
    Arguments arguments;
    if (!arguments_parse(command, words, count, &arguments, error)) {
        io_say("%s; see 'coolframe %s%s--help'", error->message, command->name,
               command->name[0] ? " " : "");
        error->message[0] = '\0';
        return EXIT_BAD_INPUT;
    }
    if (arguments.wants_version) {
        puts(PACKAGE_STRING);
    } else if (arguments.wants_help) {
        command_print_help(command);
        if (command == &command_design)
            print_commands();
    } else {
        return io_spares_inputs(&arguments, error) ? command->run(&arguments, error)
                                                   : EXIT_BAD_INPUT;
    }
    return EXIT_DONE;
}

int main(int argc, char **argv)
{
    /* Only the character set: numbers in files must not follow the locale. */
    setlocale(LC_CTYPE, "");
    /* A closed pipe or a size limit is a failed write like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    json_require_memory();

    const Command *command = &command_design;
    for (int32_t i = 0; i < COUNT_OF(commands) && argc > 1; i++)
        if (strcmp(argv[1], commands[i]->name) == 0)
            command = commands[i];
    int32_t skipped = command->name[0] ? 2 : 1;
    Error error = {""};
    ExitCode code = run(command, argv + skipped, argc - skipped, &error);
    if (code == EXIT_BAD_INPUT && error.message[0])
        io_say("%s", error.message);
    if (io_flush(&error))
        return (int)code;
    if (error.message[0])
        io_say("%s", error.message);
    return EXIT_BAD_INPUT;
}
