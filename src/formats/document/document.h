/* The schedule file: the JSON of the paper's tools with one key of ours. */
#pragma once

#include "base/buffer.h"
#include "model/design.h"

/* A design with the JSON that it was read from, which a save starts from so that nothing we do
 * not understand is lost. A zeroed Document is empty and may be freed. */
typedef struct {
    Design design;
    struct cJSON *source; /* NULL for a design that was made here */
    bool guessed_encoding;
    uint64_t hash; /* of the bytes that were read */
} Document;

/* On success the caller frees the document. Coefficients are resolved against the built-in
 * platforms. Errors name the place; those of document_load name the file too. */
bool document_parse(const char *bytes, size_t size, Document *document, Error *error);
bool document_load(const char *path, Document *document, Error *error);
/* Takes over the tree, also when it fails. */
bool document_from_tree(struct cJSON *tree, Document *document, Error *error);
void document_free(Document *document);

/* `design` is the document's own or one edited from it. The caller deletes the tree. */
struct cJSON *document_tree(const Document *document, const Design *design);
void document_print(Buffer *out, const Document *document, const Design *design);
/* Fails if a file of this text could not be read back. The caller frees `out` either way. */
bool document_print_for(const char *path, Buffer *out, const Document *document,
                        const Design *design, Error *error);
/* Sets `hash`, unless it is NULL, to that of the bytes written. */
bool document_save(const char *path, const Document *document, const Design *design, uint64_t *hash,
                   Error *error);
