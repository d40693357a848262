#include "formats/document/document.h"

#include "base/file.h"
#include "formats/config/build.h"
#include "formats/config/read.h"
#include "formats/config/with_table.h"
#include "formats/document/document_reader.h"
#include "formats/json/json_text.h"
#include "formats/platform_file.h"

#include <stdlib.h>
#include <string.h>

static bool read_tree(cJSON *tree, bool compact, Document *document, Error *error)
{
    *document = (Document){.design.problem = problem_new(MILLISECOND), .source = tree};
    DocumentReader reader = {
        .root = json_root(tree), .design = &document->design, .compact = compact, .error = error};
    bool done = document_read_problem(&reader);
    if (done) {
        document->design = design_new(document->design.problem);
        done = document_read_solution(&reader);
    }
    names_free(&reader.tasks);
    document->runs = reader.runs;
    if (done)
        platform_resolve(document->design.problem);
    else
        document_free(document);
    return done;
}

bool document_from_tree(cJSON *tree, Document *document, Error *error)
{
    return read_tree(tree, false, document, error);
}

bool document_from_compact_tree(cJSON *tree, Document *document, Error *error)
{
    return read_tree(tree, true, document, error);
}

static bool read_configuration(const char *bytes, size_t size, LoadOptions options,
                               Document *document, Error *error)
{
    Configuration config;
    const Platform *platform = options.platform;
    bool done =
        config_read(bytes, size, options.schedule, platform ? platform->chip : NULL, &config,
                    error) &&
        config_build(&config, platform, &document->design, error) &&
        (!options.table || with_table_load(options.table, platform, document->design.problem,
                                           &config.origin.notes, &document->inputs.table, error));
    document->hash = names_hash(bytes, size);
    document->inputs.file = digest_of("", bytes, size);
    if (platform)
        document->inputs.platform = platform->digest;
    document->config = config.origin;
    config.origin = (ConfigOrigin){0};
    configuration_free(&config);
    if (!done)
        document_free(document);
    return done;
}

bool document_parse(const char *bytes, size_t size, Document *document, Error *error)
{
    return document_parse_with(bytes, size, (LoadOptions){0}, document, error);
}

bool document_parse_with(const char *bytes, size_t size, LoadOptions options, Document *document,
                         Error *error)
{
    *document = (Document){0};
    if (config_recognise(bytes, size))
        return read_configuration(bytes, size, options, document, error);
    bool guessed = false;
    cJSON *tree = json_parse(bytes, size, &guessed, error);
    if (!tree || !document_from_tree(tree, document, error))
        return false;
    document->guessed_encoding = guessed;
    document->hash = names_hash(bytes, size);
    document->inputs.file = digest_of("", bytes, size);
    return true;
}

/* The text has a size, because UTF-16 holds zero bytes. */
static bool holds_any(const char *text, size_t size, const char *characters)
{
    for (; *characters; characters++)
        if (memchr(text, *characters, size))
            return true;
    return false;
}

/* A guess that only chooses the error message, once reading the file as a schedule has failed. */
static bool looks_like_table(const char *path, const Buffer *content)
{
    if (content->size == 0)
        return false;
    const char *line_end = memchr(content->text, '\n', content->size);
    size_t first_line = line_end ? (size_t)(line_end - content->text) : content->size;
    if (holds_any(content->text, first_line, "{[<"))
        return false;
    return text_ends_with(path, ".csv") || text_ends_with(path, ".tsv") ||
           (holds_any(content->text, first_line, ",;\t") &&
            !holds_any(content->text, content->size, "{"));
}

bool document_load(const char *path, Document *document, Error *error)
{
    return document_load_with(path, (LoadOptions){0}, document, error);
}

bool document_load_with(const char *path, LoadOptions options, Document *document, Error *error)
{
    *document = (Document){0};
    Buffer content;
    if (!file_read(path, &content, error))
        return false;
    bool done = document_parse_with(content.text, content.size, options, document, error);
    if (!done && !config_recognise(content.text, content.size) && looks_like_table(path, &content))
        error_format(error,
                     "this looks like a table, not a schedule file; to turn a table of tasks "
                     "into one, run 'coolframe import %s --platform NAME --frame TIME'",
                     path);
    if (done)
        document->inputs.file.name = phrase("%s", file_label(path));
    buffer_free(&content);
    return done || FAIL_IN(error, "%s", file_label(path));
}

void document_free(Document *document)
{
    design_free(&document->design);
    cJSON_Delete(document->source);
    free(document->runs);
    config_origin_free(&document->config);
    *document = (Document){0};
}

void document_print(Buffer *out, const Document *document, const Design *design)
{
    cJSON *tree = document_tree(document, design);
    size_t start = out->size;
    json_print(out, tree, JSON_INDENTED);
    /* Indentation triples the size, which takes the largest problems past the limit. */
    if (out->size - start > FILE_SIZE_LIMIT) {
        out->size = start;
        json_print(out, tree, JSON_ONE_LINE);
    }
    cJSON_Delete(tree);
}

bool document_print_for(const char *path, Buffer *out, const Document *document,
                        const Design *design, Error *error)
{
    /* A file that can be opened must not be replaced by one that is too large to open. */
    if (!document_check_runs(design->problem, &design->schedule, error))
        return FAIL_IN(error, "%s", path);
    document_print(out, document, design);
    return json_check_readable(out, error) || FAIL_IN(error, "%s", path);
}

bool document_save(const char *path, const Document *document, const Design *design, uint64_t *hash,
                   Error *error)
{
    Buffer text = {0};
    bool done = document_print_for(path, &text, document, design, error) &&
                file_write(path, text.text, text.size, error);
    if (done && hash)
        *hash = names_hash(text.text, text.size);
    buffer_free(&text);
    return done;
}
