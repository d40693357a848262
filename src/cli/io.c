#include "cli/io.h"

#include "base/file.h"
#include "formats/platform_file.h"

#include <stdlib.h>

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
    fflush(stdout);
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

static bool apply_ambient(const Arguments *arguments, Problem *problem, Error *error)
{
    return arguments_real(arguments, "ambient", COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C,
                          &problem->ambient_c, error);
}

static bool apply_flags(const Arguments *arguments, Problem *problem, Error *error)
{
    const char *name = arguments_text(arguments, "platform");
    if (!apply_ambient(arguments, problem, error))
        return false;
    if (!name)
        return true;
    Platform platform;
    if (!platform_load(name, &platform, error))
        return false;
    bool done = platform_impose(&platform, problem, error);
    platform_free(&platform);
    return done;
}

bool io_load(const Arguments *arguments, const char *path, Document *document, Error *error)
{
    if (!document_load(path, document, error))
        return false;
    if (document->guessed_encoding)
        io_say("%s: not UTF-8; read as Windows-1252", file_label(path));
    if (apply_flags(arguments, document->design.problem, error))
        return true;
    document_free(document);
    return FAIL_IN(error, "%s", file_label(path));
}

static const char *output_path(const Arguments *arguments)
{
    const char *path = arguments_text(arguments, "output");
    return path ? path : "-";
}

bool io_spares_inputs(const Arguments *arguments, Error *error)
{
    for (int32_t i = 0; i < arguments->operand_count; i++)
        if (file_is_same(output_path(arguments), arguments->operands[i]))
            return FAIL(error, "%s: the output would replace the file that it is made from",
                        output_path(arguments));
    return true;
}

bool io_write(const Arguments *arguments, Buffer *text, Error *error)
{
    bool done = file_write(output_path(arguments), text->text, text->size, error);
    buffer_free(text);
    return done;
}

bool io_write_design(const Arguments *arguments, const Document *document, const Design *design,
                     Error *error)
{
    return document_save(output_path(arguments), document, design, NULL, error);
}

bool io_write_problem(const Arguments *arguments, Problem *problem, Error *error)
{
    Document document = {.design = design_new(problem)};
    bool done = apply_ambient(arguments, problem, error) &&
                io_write_design(arguments, &document, &document.design, error);
    document_free(&document);
    return done;
}
