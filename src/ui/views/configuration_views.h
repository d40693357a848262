/* The views for work that came from a scheduler's configuration: its notes, the list of its modes,
 * and the form for its platform and table. Another mode, platform or table reads the file again. */
#pragma once

#include "ui/views/context.h"

/* Call this once a file has replaced the work. If it is a configuration, this records the platform
 * and the table that it was read with, which may be NULL, and shows its notes. With `offers_modes`
 * the list of its modes comes first, if there are several. */
void configuration_opened(ViewContext *context, const char *platform, const char *table,
                          bool offers_modes);
/* Reads the work's configuration again as it was read before, and drops the work without asking. */
void configuration_reopen(ViewContext *context);

void configuration_notes_open(ViewContext *context);
void configuration_modes_open(ViewContext *context);
/* Opens the form for the platform and the table, or the plain one if the work is no configuration.
 */
void configuration_platform_open(ViewContext *context);
