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
/* False once any write to standard output has failed. */
bool io_flush(Error *error);

/* Applies --platform and --ambient. On success the caller frees the document. */
bool io_load(const Arguments *arguments, const char *path, Document *document, Error *error);

/* --output, else "-". */
const char *io_output(const Arguments *arguments);
/* Whether the output replaces the command's `updated_input`. */
bool io_updates_input(const Arguments *arguments);
/* Comes before every command. Fails if the output cannot be written, and makes the reading of any
 * other input fail if the output would destroy it. */
bool io_spares_inputs(const Arguments *arguments, Error *error);
/* Finds out, before any work is done, whether the output would take this text. */
bool io_try_output(const Arguments *arguments, const char *bytes, size_t size, Error *error);
/* Writes to the output, and frees the text. Here and above, the error is empty when the reader of
 * standard output has left, as head does: that is no news to the user. */
bool io_write(const Arguments *arguments, Buffer *text, Error *error);
/* Writes a new problem with --ambient applied, and releases it. */
bool io_write_problem(const Arguments *arguments, Problem *problem, Error *error);
