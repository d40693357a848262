/* What the commands share: reading a schedule file under the flags, writing a result, and talking
 * to the user. */
#pragma once

#include "cli/command.h"

/* A line on standard error, made safe for a terminal. */
PRINTF_LIKE(1, 2) void io_say(const char *format, ...);
/* The same on standard output, without the program's name. */
PRINTF_LIKE(1, 2) void io_line(const char *format, ...);

/* Puts the text on standard output as it is, and frees it. */
void io_print(char *text);

/* Applies --platform and --ambient. On success the caller frees the document. */
bool io_load(const Arguments *arguments, const char *path, Document *document, Error *error);

/* Fails when --output names an operand, which a result of another kind would destroy. */
bool io_spares_inputs(const Arguments *arguments, Error *error);
/* Writes to --output, else to standard output, and frees the text. */
bool io_write(const Arguments *arguments, Buffer *text, Error *error);
bool io_write_design(const Arguments *arguments, const Document *document, const Design *design,
                     Error *error);
/* Writes a new problem with --ambient applied, and releases it. */
bool io_write_problem(const Arguments *arguments, Problem *problem, Error *error);
