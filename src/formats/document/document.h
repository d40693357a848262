/* Reads and writes schedule files. They use the JSON format of the paper's tools, with one added
 * key, "coolframe". coolframe(5) describes the format. */
#pragma once

#include "base/buffer.h"
#include "formats/config/configuration.h"
#include "model/design.h"
#include "model/platform.h"

/* The files that a design was read from. Those that played no part are not set. */
typedef struct {
    Digest file, table, platform;
} Inputs;

/* A design together with the JSON that it was read from. A save starts from that JSON, so keys that
 * this program does not know are kept. A zeroed Document is empty and may be freed. */
typedef struct {
    Design design;
    struct cJSON *source; /* NULL if the design was not read from a file */
    /* With several minor frames, one for each of the source's windows. Otherwise NULL. */
    struct SourceRun *runs;
    bool guessed_encoding;
    uint64_t hash; /* of the bytes that were read */
    Inputs inputs;
    ConfigOrigin config; /* its format is CONFIG_NONE unless the file was a configuration */
} Document;

/* How a configuration is read. Each may be NULL, and none applies to a schedule file. */
typedef struct {
    const char *schedule;     /* the identifier or name of a mode */
    const Platform *platform; /* whose core ids the file's cores are */
    const char *table;        /* the path of a table of the partitions' kernels and times */
} LoadOptions;

/* On success the caller frees the document. Missing coefficients are filled in from the built-in
 * platforms by platform_resolve. Errors name the place in the JSON, and those of document_load also
 * name the file. */
bool document_parse(const char *bytes, size_t size, Document *document, Error *error);
bool document_load(const char *path, Document *document, Error *error);
/* The same with options. All four also take a configuration, which they know by its content. */
bool document_parse_with(const char *bytes, size_t size, LoadOptions options, Document *document,
                         Error *error);
bool document_load_with(const char *path, LoadOptions options, Document *document, Error *error);
/* Like document_parse, for JSON that is already parsed. Takes over the tree even if it fails. */
bool document_from_tree(struct cJSON *tree, Document *document, Error *error);
void document_free(Document *document);

/* Returns the JSON to save for `design`, which must be the document's own design or one that was
 * edited from it. The caller deletes the tree. */
struct cJSON *document_tree(const Document *document, const Design *design);
/* The same pair of functions for a design that only this program will read. Its windows are not
 * unrolled, so the JSON grows with the tasks and not with their runs. */
struct cJSON *document_compact_tree(const Design *design);
bool document_from_compact_tree(struct cJSON *tree, Document *document, Error *error);
/* Appends the JSON of document_tree to `out` as text. */
void document_print(Buffer *out, const Document *document, const Design *design);
/* Like document_print, but fails if the text is too large to be read back. `path` is used only in
 * the error. The caller frees `out` even after a failure. */
bool document_print_for(const char *path, Buffer *out, const Document *document,
                        const Design *design, Error *error);
/* Writes the file with file_write. Unless `hash` is NULL, it receives the hash of the new
 * content. */
bool document_save(const char *path, const Document *document, const Design *design, uint64_t *hash,
                   Error *error);
