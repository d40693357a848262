/* Tells the user about the parts of an XML schedule that no reader looks at. */
#pragma once

#include "formats/config/configuration.h"
#include "formats/config/xml.h"

/* Adds a note for the first use of each name of an element or attribute, in `element` or below it,
 * that is not among `known`. That list has a blank before and after each name. */
void unread_note(Configuration *config, const xmlNode *element, const char *known);
