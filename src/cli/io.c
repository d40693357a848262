#include "cli/io.h"

#include "base/file.h"
#include "formats/platform_file.h"
#include "formats/report_json.h"
#include "model/loan.h"
#include "model/namesakes.h"
#include "solve/solver.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

PRINTF_LIKE(2, 0) static void print_line(FILE *stream, const char *format, va_list arguments)
{
    char line[8192];
    text_format_list(line, sizeof line, format, arguments);
    text_print(stream, line);
    fputc('\n', stream);
}

void io_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    io_flush(&(Error){""});
    fputs("coolframe: ", stderr);
    print_line(stderr, format, arguments);
    va_end(arguments);
}

void io_line(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(stdout, format, arguments);
    va_end(arguments);
}

void io_print(char *text)
{
    fputs(text, stdout);
    free(text);
}

/* Empties the error if the reader of standard output has left. Always returns false, like FAIL. */
static bool hush_closed_pipe(const char *path, int cause, Error *error)
{
    if (cause == EPIPE && file_is_standard_output(path))
        error->message[0] = '\0';
    return false;
}

bool io_flush(Error *error)
{
    /* The stream remembers that a write failed, but not why. */
    static int cause;
    if (fflush(stdout) == 0 && !ferror(stdout))
        return true;
    cause = cause != 0 ? cause : errno;
    error_format(error, "standard output: cannot write: %s", strerror(cause));
    return hush_closed_pipe("-", cause, error);
}

static bool apply_ambient(const Arguments *arguments, Problem *problem, Error *error)
{
    return arguments_real(arguments, "ambient", COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C,
                          &problem->ambient_c, error);
}

void io_say_notes(const char *path, const char *notes)
{
    for (const char *note = notes; note && *note; note += strcspn(note, "\n") + 1)
        io_say("%s: %.*s", file_label(path), (int)strcspn(note, "\n"), note);
}

/* Among several files, or with --into, these flags may be meant for another file. */
static bool check_flags_apply(const Arguments *arguments, const Document *document, Error *error)
{
    if (document->config.format != CONFIG_NONE || arguments->operand_count > 1)
        return true;
    bool chooses = arguments_text(arguments, "schedule") && !arguments_text(arguments, "into");
    return (!chooses && !arguments_text(arguments, "with")) ||
           FAIL(error, "--%s is for a scheduler's configuration, and this is a schedule file",
                chooses ? "schedule" : "with");
}

/* `given` is the platform of --platform, or NULL. */
static bool apply_kernel(const Arguments *arguments, const char *path, const Platform *given,
                         Design *design, Error *error)
{
    const char *kernel = arguments_text(arguments, "kernel");
    if (!kernel)
        return true;
    Problem *problem = design->problem;
    Platform built_in = platform_new();
    platform_of_problem(problem, &built_in);
    const char *earlier = loan_kernel(problem);
    /* What the file claims of its cost was worked out with the earlier kernel. */
    if (earlier && strcasecmp(earlier, kernel) != 0)
        design->claims.has_objective = false;
    bool done =
        given || built_in.chip->platform
            ? loan_lend(given ? given : &built_in, kernel, problem, error)
            : FAIL(error, "--kernel needs --platform, to say where the kernel was measured; "
                          "'coolframe platforms' lists the built-in ones");
    platform_free(&built_in);
    if (done && !loan_kernel(problem))
        io_say("%s: --kernel changes nothing, because every task has coefficients of its own",
               file_label(path));
    return done;
}

/* Reads the file itself if `content` is NULL. */
static bool read_document(const char *path, const Buffer *content, LoadOptions options,
                          Document *document, Error *error)
{
    if (!content)
        return document_load_with(path, options, document, error);
    return document_parse_with(content->text, content->size, options, document, error) ||
           FAIL_IN(error, "%s", file_label(path));
}

static bool apply_platform(const char *path, const Platform *platform, Design *design, Error *error)
{
    if (!platform_apply(platform, design->problem, error))
        return false;
    int32_t count = namesakes_take_coefficients(platform, design->problem);
    if (count > 0) {
        /* What the file claims of its cost was worked out without these. */
        design->claims.has_objective = false;
        io_say("%s: %s took the coefficients of the kernel of the same name", file_label(path),
               text_counted(count, "task").text);
    }
    return true;
}

bool io_parse(const Arguments *arguments, const char *path, const Buffer *content,
              Document *document, Error *error)
{
    const char *name = arguments_text(arguments, "platform");
    Platform platform = {0};
    *document = (Document){0};
    if (name && !platform_load(name, &platform, error))
        return FAIL_IN(error, "%s", file_label(path));
    LoadOptions options = {arguments_text(arguments, "schedule"), name ? &platform : NULL,
                           arguments_text(arguments, "with")};
    bool done = read_document(path, content, options, document, error);
    if (done && document->guessed_encoding)
        io_say("%s: not UTF-8; read as Windows-1252", file_label(path));
    if (done &&
        !(check_flags_apply(arguments, document, error) &&
          apply_ambient(arguments, document->design.problem, error) &&
          (!name || apply_platform(path, &platform, &document->design, error)) &&
          apply_kernel(arguments, path, name ? &platform : NULL, &document->design, error))) {
        document_free(document);
        done = FAIL_IN(error, "%s", file_label(path));
    }
    if (done)
        document->inputs.platform = platform.digest;
    if (name)
        platform_free(&platform);
    return done;
}

bool io_load_quietly(const Arguments *arguments, const char *path, Document *document, Error *error)
{
    return io_parse(arguments, path, NULL, document, error);
}

bool io_load(const Arguments *arguments, const char *path, Document *document, Error *error)
{
    if (!io_load_quietly(arguments, path, document, error))
        return false;
    io_say_notes(path, document->config.notes.text);
    return true;
}

void io_settle_objective(const Arguments *arguments, const Problem *problem, SolveOptions *options)
{
    if (arguments_text(arguments, "objective"))
        return;
    Phrase change = solver_fall_back(problem, options);
    if (change.text[0]) {
        io_say("%s", change.text);
        io_say("%s", figures_missing_coefficients(problem).text);
    }
}

bool io_settle_threads(const Arguments *arguments, int32_t usual, Error *error)
{
    int64_t threads = usual;
    if (!arguments_integer(arguments, "threads", 1, THREAD_LIMIT, &threads, error))
        return false;
    solver_set_default_threads((int32_t)threads);
    return true;
}

bool io_check_schedulable(const Document *document, Error *error)
{
    const Design *design = &document->design;
    const Slot *slot = document->config.format != CONFIG_NONE && design->foreign
                           ? timeline_find_parallel(design->problem, design->foreign)
                           : NULL;
    return !slot || FAIL(error,
                         "line %d: %s runs on several cores at once, and a task has only one; "
                         "check, show and compare can still review the file",
                         slot->line, text_abridged(design->problem->tasks[slot->task].name).text);
}

void io_report_unreadable(const Arguments *arguments, const char *path, const Error *cause)
{
    io_say("%s", cause->message);
    if (arguments_text(arguments, "json"))
        io_print(report_json_error(path, cause));
}

const char *io_output(const Arguments *arguments)
{
    const char *path = arguments_text(arguments, "output");
    return path ? path : "-";
}

bool io_updates_input(const Arguments *arguments)
{
    const Command *command = arguments->command;
    const char *input = command->updated_input ? command->updated_input(arguments) : NULL;
    return input && file_is_updated(input, io_output(arguments));
}

bool io_try_output(const Arguments *arguments, const char *bytes, size_t size, Error *error)
{
    const char *path = io_output(arguments);
    return file_try_writing(path, bytes, size, error) || hush_closed_pipe(path, errno, error);
}

bool io_guard_output(const Arguments *arguments, Error *error)
{
    if (!io_updates_input(arguments))
        file_forbid_reading(io_output(arguments));
    return io_try_output(arguments, "\n", 1, error);
}

bool io_write(const Arguments *arguments, Buffer *text, Error *error)
{
    const char *path = io_output(arguments);
    bool done = file_write_patiently(path, text->text, text->size, error) ||
                hush_closed_pipe(path, errno, error);
    buffer_free(text);
    return done;
}

bool io_write_document(const Arguments *arguments, const Document *document, Error *error)
{
    Buffer text = {0};
    bool done =
        document_print_for(io_output(arguments), &text, document, &document->design, error) &&
        io_write(arguments, &text, error);
    buffer_free(&text);
    return done;
}

bool io_write_problem(const Arguments *arguments, Problem *problem, Error *error)
{
    Document document = {.design = design_new(problem)};
    bool done =
        apply_ambient(arguments, problem, error) && io_write_document(arguments, &document, error);
    document_free(&document);
    return done;
}
