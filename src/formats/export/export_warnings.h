/* Warns where the program that reads an export would not do what the schedule says. The file is
 * still written, because these are limits of one version of another program and not rules of the
 * schedule. */
#pragma once

#include "formats/export/export.h"

/* Returns the warnings for an export that was written successfully. Each is a sentence without its
 * full stop. The caller frees `items`. */
Warnings export_warnings(const ExportFormat *format, const Export *export);
