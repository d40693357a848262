/* A box that shows all of an export's warnings in full, and scrolls if they do not fit. */
#pragma once

#include "formats/export/export.h"
#include "ui/widgets/view.h"

/* Takes over the warnings. */
void warnings_open(ViewStack *stack, Phrase title, Warnings warnings);
