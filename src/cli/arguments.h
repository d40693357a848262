/* Reads the command line with getopt_long, and gives a command the values of its flags.
 *
 * Flags and operands may come in any order, even when POSIXLY_CORRECT is set, and "--" ends the
 * flags. When a flag is repeated, its last value counts. Unlike getopt_long, we refuse an
 * abbreviated flag: a script that relied on one would break as soon as a new flag began with the
 * same letters. */
#pragma once

#include "base/clock.h"
#include "base/duration.h"
#include "cli/command.h"

/* The texts are borrowed from argv. */
struct Arguments {
    const Command *command;
    const char *values[FLAG_LIMIT]; /* in the order of the command's flags; NULL when not given */
    char **operands;
    int32_t operand_count;
    bool wants_help, wants_version;
};

/* Finds the word that may name a command: the first one that is neither a flag of some command nor
 * a flag's value. `word` is NULL if there is none before "--". */
bool arguments_first_word(CommandList commands, int argc, char **argv, const char **word,
                          Error *error);
/* Reads the whole command line for one command, leaving out the command's own name. The operands
 * are gathered within argv. `commands` only serves to say where a misplaced flag belongs. */
bool arguments_parse(const Command *command, CommandList commands, int argc, char **argv,
                     Arguments *arguments, Error *error);

/* NULL when the flag was not given, and "" for a given flag that takes no value. */
const char *arguments_text(const Arguments *arguments, const char *flag);
/* Fails when the flag was not given. */
bool arguments_require(const Arguments *arguments, const char *flag, Error *error);

/* All of these succeed and leave `out` alone when the flag was not given. */
bool arguments_integer(const Arguments *arguments, const char *flag, int64_t low, int64_t high,
                       int64_t *out, Error *error);
bool arguments_real(const Arguments *arguments, const char *flag, double low, double high,
                    double *out, Error *error);
/* A positive time within a schedule. A number without a unit is in milliseconds. */
bool arguments_duration(const Arguments *arguments, const char *flag, Duration *out, Error *error);
/* A positive time on the wall clock. A number without a unit is in seconds. */
bool arguments_wall_time(const Arguments *arguments, const char *flag, Millis *out, Error *error);
/* The index of one of the names, which may be typed in any letter case. */
bool arguments_choice(const Arguments *arguments, const char *flag, const char *const *names,
                      int32_t count, int32_t *out, Error *error);
