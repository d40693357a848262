/* Opens files, samples and new problems. A file that cannot be read is reported in a dialog. */
#pragma once

#include "ui/views/context.h"

/* These three drop the present work without asking, so call them through save_guard. */
void open_file(ViewContext *context, const char *path);
void open_sample(ViewContext *context, const char *name);
/* Takes over the design, which counts as unsaved if it has tasks. */
void open_design(ViewContext *context, Design design, const char *name);

/* Adds a file to the alternatives. A configuration is read with the work's platform and table, and
 * in the work's mode if it has that one. */
void open_alternative(ViewContext *context, const char *path);
