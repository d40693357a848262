/* Offers to recover the unsaved work that an earlier run of the designer left behind. */
#pragma once

#include "ui/views/context.h"

/* Asks about the newest such work, whichever file it belongs to. */
void recovery_dialog_open(ViewContext *context);
/* For use after opening a file. It asks only about work on that file, and mentions any other work
 * in the message. While nothing is open, it asks about any work. */
void recovery_dialog_offer(ViewContext *context);
