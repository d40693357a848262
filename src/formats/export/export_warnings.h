/* Where the consumer of an export would not do what the schedule says. The file is written all the
 * same: these are the limits of one version of another program, not rules of the schedule. */
#pragma once

#include "formats/export/export.h"

/* Whole sentences without their full stop, for an export that was written. The caller frees
 * `items`. */
Warnings export_warnings(const ExportFormat *format, const Export *export);
