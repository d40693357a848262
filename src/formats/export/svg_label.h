/* Fits labels into the boxes of a chart. They are set in a monospaced font, so that their width is
 * known without the viewer's fonts. */
#pragma once

#include "base/common.h"

#define SVG_LABEL_CELL 6.65 /* in pixels, for a font of 11 */

/* A wide character takes two cells. This does not depend on the locale. */
int32_t svg_label_cells(const char *text);
/* Whether the usual monospaced fonts have all its characters. Others come from some other font, at
 * a width that we cannot know. */
bool svg_label_is_regular(const char *text);
/* Returns the name as it fits that many cells: whole, shortened with an ellipsis, or empty. A
 * number at its end is kept if there is room, since that is often all that tells names apart. The
 * caller frees the result. */
char *svg_label_shortened(const char *name, int32_t cells);
