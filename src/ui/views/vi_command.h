/* The palette opens with a colon, so vi's users type its file commands there by habit. These are w,
 * q, wq, x and e. Each may be followed by ! to force it, and all but q by the name of a file. */
#pragma once

#include "ui/views/context.h"

bool vi_command_exists(const char *line);

/* The functions below require a line for which vi_command_exists is true. */

/* The command without its file, such as "wq!". */
Phrase vi_command_name(const char *line);
/* What running it would do. */
Phrase vi_command_describe(const Work *work, const char *line);
void vi_command_run(ViewContext *context, const char *line);
