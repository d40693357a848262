/* vi's commands for files, which fingers type into any prompt that a colon opens: w, q, wq, x and
 * e, each with an optional ! and, apart from q, an optional file. */
#pragma once

#include "ui/widgets/view.h"

bool vi_command_exists(const char *line);

/* These take a line that is such a command. */

/* Without its file, such as "wq!". */
Phrase vi_command_name(const char *line);
/* What running it would do. */
Phrase vi_command_describe(const App *app, const char *line);
void vi_command_run(App *app, const char *line);
