/* The writers behind the table in export.c, and what they share. */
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

/* Fails when there is no task: no scheduler could run that. */
bool export_check_runnable(const Problem *problem, Error *error);
/* AIR numbers its cores from 0, so this is more than the chip has if their ids leave gaps. */
int32_t export_air_required_cores(const Export *export);
bool export_is_xml_character(uint32_t character);
/* For content and attributes alike. What XML cannot hold becomes U+FFFD. */
void export_add_xml_text(Buffer *out, const char *text);
