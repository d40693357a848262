/* A command of the program: its flags, which also make its help, and its parsed arguments. */
#pragma once

#include "base/buffer.h"
#include "formats/document/document.h"
#include "model/platform.h"

typedef enum { EXIT_DONE, EXIT_INFEASIBLE, EXIT_BAD_INPUT } ExitCode;

enum { FLAG_LIMIT = 16, ANY_NUMBER = INT32_MAX };

typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* as the help calls it; NULL for a switch */
    const char *help;
    char letter;
} Flag;

#define FLAG_OUTPUT                                                                                \
    {                                                                                              \
        "output", "OUT", "write to this file, not to standard output", 'o'                         \
    }
#define FLAG_PLATFORM                                                                              \
    {                                                                                              \
        "platform", "NAME|FILE", "imx8-mek, imx8-ixora, tx2 or a platform file", 0                 \
    }
#define FLAG_AMBIENT                                                                               \
    {                                                                                              \
        "ambient", "C", "ambient temperature (default: the file's, else 25)", 0                    \
    }

typedef struct Arguments Arguments;

typedef struct {
    const char *name; /* empty for the designer */
    const char *operands, *summary;
    int32_t fewest, most; /* operands */
    Flag flags[FLAG_LIMIT];
    /* The one input that the output may replace, being a newer version of it; or NULL. */
    const char *(*updated_input)(const Arguments *arguments);
    void (*more_help)(void); /* or NULL */
    /* Fills in the error when it returns EXIT_BAD_INPUT, unless it has reported it. */
    ExitCode (*run)(const Arguments *arguments, Error *error);
} Command;

struct Arguments {
    const Command *command;
    const char *values[FLAG_LIMIT]; /* in the order of the flags; NULL when not given */
    char **operands;
    int32_t operand_count;
    bool wants_help, wants_version;
};

extern const Command command_design, command_check, command_solve, command_show, command_compare,
    command_import, command_generate, command_calibrate, command_export, command_learn;

/* Flags and operands may come in any order. The operands are gathered at the start of `words`. */
bool arguments_parse(const Command *command, char **words, int32_t count, Arguments *arguments,
                     Error *error);
void command_print_help(const Command *command);

/* NULL when the flag was not given. */
const char *arguments_text(const Arguments *arguments, const char *flag);
bool arguments_require(const Arguments *arguments, const char *flag, Error *error);
/* These leave `out` alone when the flag was not given. */
bool arguments_integer(const Arguments *arguments, const char *flag, int64_t low, int64_t high,
                       int64_t *out, Error *error);
bool arguments_real(const Arguments *arguments, const char *flag, double low, double high,
                    double *out, Error *error);
