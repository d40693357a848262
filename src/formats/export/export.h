/* A design in the formats of other tools. Users' text stays text in each. */
#pragma once

#include "base/buffer.h"
#include "formats/export/export_types.h"

typedef struct {
    const char *name, *ending, *summary;
    bool needs_feasible; /* because a scheduler would run it */
    /* The caller frees `out` whether or not this succeeds. */
    bool (*write)(const Export *export, Buffer *out, Error *error);
    void (*warn)(const Export *export, Warnings *warnings); /* may be NULL */
} ExportFormat;

/* NULL past the last one. */
const ExportFormat *export_format_at(int32_t index);
/* NULL for an unknown name; the error lists the known ones. */
const ExportFormat *export_format_find(const char *name, Error *error);
/* Fails, naming the first violation, when the format refuses an infeasible schedule. */
bool export_accepts(const ExportFormat *format, const Export *export, Error *error);
