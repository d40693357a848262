/* The functions in the table of formats in export.c, and the helpers that they share. */
#pragma once

#include "base/buffer.h"
#include "formats/export/export_types.h"

bool export_demos(const Export *export, Buffer *out, Error *error);
bool export_arinc653(const Export *export, Buffer *out, Error *error);
bool export_air(const Export *export, Buffer *out, Error *error);
bool export_csv(const Export *export, Buffer *out, Error *error);
bool export_svg(const Export *export, Buffer *out, Error *error);
bool export_lp(const Export *export, Buffer *out, Error *error);

void export_warn_demos(const Export *export, Warnings *warnings);
void export_warn_air(const Export *export, Warnings *warnings);
void export_add_warning(Warnings *warnings, Phrase text);

/* Fails if the problem has no task, because a scheduler could not run such a configuration. */
bool export_check_runnable(const Problem *problem, Error *error);
/* Says what would make every window start and end on a whole millisecond. */
Phrase export_whole_ms_advice(const Problem *problem);
bool export_is_xml_character(uint32_t character);
/* Appends text that is escaped for both XML content and attributes. A character that XML cannot
 * hold becomes U+FFFD. */
void export_add_xml_text(Buffer *out, const char *text);
