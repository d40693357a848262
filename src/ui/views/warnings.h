/* Any number of warnings, each in full, in a box that scrolls. */
#pragma once

#include "formats/export/export.h"
#include "ui/widgets/view.h"

/* Takes over the warnings. */
void warnings_open(App *app, Phrase title, Warnings warnings);
