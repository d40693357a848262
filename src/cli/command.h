/* The description of one command of the program. Its table of flags (the options that it takes)
 * serves both the parser in arguments.h and the command's help. */
#pragma once

#include "base/error.h"

typedef enum { EXIT_DONE, EXIT_INFEASIBLE, EXIT_BAD_INPUT } ExitCode;

enum { FLAG_LIMIT = 16, ANY_NUMBER = INT32_MAX };

/* A flag that several commands share must take a value in all of them or in none, because flags
 * that stand before the command are read before the command is known. */
typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* what the help calls its value; NULL if it takes none */
    const char *help;
    char letter; /* its short form, or 0 */
} Flag;

#define FLAG_OUTPUT                                                                                \
    {                                                                                              \
        "output", "OUT", "write to this file, not to standard output", 'o'                         \
    }
#define FLAG_PLATFORM                                                                              \
    {                                                                                              \
        "platform", "NAME|FILE", "imx8-mek, imx8-ixora, tx2 or a platform file", 0                 \
    }
#define FLAG_KERNEL                                                                                \
    {                                                                                              \
        "kernel", "NAME", "assume this kernel's power for tasks that have none", 0                 \
    }
#define FLAG_AMBIENT                                                                               \
    {                                                                                              \
        "ambient", "C", "ambient temperature (default: the file's, else 25)", 0                    \
    }
#define FLAG_SCHEDULE                                                                              \
    {                                                                                              \
        "schedule", "ID|NAME", "a configuration's mode (default: the initial one)", 0              \
    }
#define FLAG_WITH                                                                                  \
    {                                                                                              \
        "with", "TABLE.csv", "kernels and times for a configuration's partitions", 0               \
    }
#define FLAG_JSON                                                                                  \
    {                                                                                              \
        "json", NULL, "print a line with one JSON object for each file", 0                         \
    }

typedef struct Arguments Arguments;

typedef struct {
    const char *name;     /* empty for the designer, which runs when no command is named */
    const char *operands; /* the arguments that are not flags, as the usage line shows them */
    const char *summary;
    int32_t min_operands, max_operands;
    Flag flags[FLAG_LIMIT];
    /* Returns the path of the one input that the output is a newer version of, and may therefore
     * replace. Both the function and its result may be NULL. */
    const char *(*updated_input)(const Arguments *arguments);
    /* Prints what follows the list of options in the help. May be NULL. */
    void (*more_help)(void);
    /* With EXIT_BAD_INPUT, the caller prints the error. A command that has already told the user
     * leaves the error empty. */
    ExitCode (*run)(const Arguments *arguments, Error *error);
} Command;

typedef struct {
    const Command *const *items;
    int32_t count;
} CommandList;

extern const Command command_design, command_check, command_solve, command_show, command_compare,
    command_import, command_generate, command_calibrate, command_platforms, command_export,
    command_report, command_learn;

int32_t command_flag_count(const Command *command);
/* The flag's index in the command's table, or NONE. */
int32_t command_find_flag(const Command *command, const char *name);
void command_print_help(const Command *command);
