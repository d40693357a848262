/* Exports a schedule in the formats of other tools. Every format escapes or refuses the user's
 * text, so that a name or a command is never read as markup or as a formula. */
#pragma once

#include "base/buffer.h"
#include "formats/export/export_types.h"

typedef struct {
    const char *name, *ending, *summary;
    bool needs_feasible; /* true for a format that a scheduler would run */
    /* Appends the export to `out`, which the caller frees even after a failure. */
    bool (*write)(const Export *export, Buffer *out, Error *error);
    void (*warn)(const Export *export, Warnings *warnings); /* may be NULL */
} ExportFormat;

/* Returns NULL if the index is past the last format. */
const ExportFormat *export_format_at(int32_t index);
/* Ignores letter case. For an unknown name it returns NULL, and the error lists the formats and
 * suggests a near miss. */
const ExportFormat *export_format_find(const char *name, Error *error);
/* Fails if the format needs a feasible schedule and this one is not. The error names the first
 * violation. */
bool export_accepts(const ExportFormat *format, const Export *export, Error *error);
