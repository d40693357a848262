/* The input and output that the commands share: printing messages, reading a schedule file, and
 * writing a result. */
#pragma once

#include "cli/arguments.h"
#include "formats/document/document.h"
#include "model/platform.h"
#include "solve/options.h"

/* Prints a line on standard error, after the program's name. Control characters are replaced, so
 * text from a user's file cannot act on the terminal. */
PRINTF_LIKE(1, 2) void io_say(const char *format, ...);
/* Prints a line on standard output with the same care, and without the program's name. */
PRINTF_LIKE(1, 2) void io_line(const char *format, ...);

/* Prints the text on standard output unchanged, and frees it. */
void io_print(char *text);
/* Returns false if any write to standard output has failed so far. */
bool io_flush(Error *error);

/* Says each line of `notes`, which may be NULL, about the file. */
void io_say_notes(const char *path, const char *notes);

/* Reads a schedule file or a configuration, and applies --schedule, --with, --platform,
 * --kernel and --ambient to it. On success the caller frees the document. */
bool io_load(const Arguments *arguments, const char *path, Document *document, Error *error);
/* The same for a command that shows a configuration's notes itself. */
bool io_load_quietly(const Arguments *arguments, const char *path, Document *document,
                     Error *error);
/* Like io_load_quietly, for a file whose content was read already. */
bool io_parse(const Arguments *arguments, const char *path, const Buffer *content,
              Document *document, Error *error);
/* Unless --objective was given, applies solver_fall_back and tells the user what it did. */
void io_settle_objective(const Arguments *arguments, const Problem *problem, SolveOptions *options);
/* Gives every solver that is started later the threads that --threads asks for, or else `usual`. */
bool io_settle_threads(const Arguments *arguments, int32_t usual, Error *error);
/* Fails for a configuration with a partition that no task can stand for. */
bool io_check_schedulable(const Document *document, Error *error);
/* Tells the user why a file was left out, for a command that goes on with its other files. With
 * --json, the file also gets its line on standard output. */
void io_report_unreadable(const Arguments *arguments, const char *path, const Error *cause);

/* The value of --output, or "-" for standard output. */
const char *io_output(const Arguments *arguments);
/* Whether the output is the file that the command's `updated_input` names. */
bool io_updates_input(const Arguments *arguments);

/* The functions below leave the error empty when they fail because the reader of standard output
 * has closed the pipe, as head(1) does. The user expects that, and needs no message. */

/* Runs before every command, and fails if the output cannot be written. From then on, reading an
 * input that the output would overwrite fails too, unless it is the command's `updated_input`. */
bool io_guard_output(const Arguments *arguments, Error *error);
/* Finds out whether this text could be written to the output, without changing the output. */
bool io_try_output(const Arguments *arguments, const char *bytes, size_t size, Error *error);
/* Writes the text to the output, and frees it. */
bool io_write(const Arguments *arguments, Buffer *text, Error *error);
/* Writes the document's design to the output as a schedule file. */
bool io_write_document(const Arguments *arguments, const Document *document, Error *error);
/* Applies --ambient to a new problem, writes it to the output, and releases it. */
bool io_write_problem(const Arguments *arguments, Problem *problem, Error *error);
