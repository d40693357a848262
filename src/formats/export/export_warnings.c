#include "formats/export/export_warnings.h"

#include "formats/export/export_writers.h"
#include "model/audit.h"

Warnings export_warnings(const ExportFormat *format, const Export *export)
{
    Warnings warnings = {0};
    Phrase off_tick = audit_frame_off_tick(export->design->problem);
    if (off_tick.text[0])
        export_add_warning(&warnings, off_tick);
    if (format->warn)
        format->warn(export, &warnings);
    return warnings;
}
