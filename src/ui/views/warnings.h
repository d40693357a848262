/* A box that shows all the warnings of an export or the notes of an import in full, and scrolls if
 * they do not fit. */
#pragma once

#include "base/buffer.h"
#include "ui/widgets/view.h"

/* Takes over the text, which has one warning in each line. */
void warnings_open(ViewStack *stack, Phrase title, Buffer text);
