/* Changes parts of an XML file and leaves every other byte as it is. libxml2 says where each
 * element lies; the changes are collected, and are spliced into the text at the end. */
#pragma once

#include "base/buffer.h"
#include "formats/config/xml.h"

/* Offsets into the text. For an empty-element tag, `content` equals `end`. */
typedef struct {
    size_t start, content, end;
} Extent;

typedef struct {
    size_t from, to;
    char *text;
    int32_t order;
} Replacement;

typedef struct {
    xmlDoc *tree;
    Buffer text; /* the whole file in UTF-8, with its byte-order mark */
    const char *encoding;
    Extent *extents;
    Replacement *replacements;
    int32_t extent_count, extent_capacity, replacement_count, replacement_capacity;
} Splice;

/* The caller frees the splice, even after a failure. */
bool splice_open(const Buffer *file, Splice *splice, Error *error);
void splice_free(Splice *splice);

Extent splice_extent(const xmlNode *element);
/* The ranges must not overlap. Texts that are inserted at one place stand in the order of the
 * calls.
 */
void splice_replace(Splice *splice, size_t from, size_t to, const char *text);
/* Appends the changed file to `out`, in its own encoding. */
bool splice_finish(Splice *splice, Buffer *out, Error *error);
