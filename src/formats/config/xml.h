/* Parses XML from a file that nobody vouches for, and reads its elements by their local names.
 * Nothing else is opened or fetched, and no entity is expanded: a file that declares one is
 * refused. Errors name the line. */
#pragma once

#include "base/duration.h"

#include <libxml/tree.h>

enum { XML_NODE_LIMIT = 2000000 }; /* of elements and attributes together */

/* Whether the text starts as XML does, in any encoding. */
bool xml_recognise(const char *bytes, size_t size);
/* The tree holds only the elements and their attributes. The caller frees it with xmlFreeDoc.
 * `guessed` is set if the file declares no encoding and is not UTF-8, and so was read as
 * Windows-1252. */
xmlDoc *xml_parse(const char *bytes, size_t size, bool *guessed, Error *error);

/* Returns the line on which the element's start tag begins. */
int32_t xml_line(const xmlNode *element);
bool xml_is(const xmlNode *node, const char *name);
/* Returns the next element of that name below `top`, at any depth, after `previous` and all that
 * is in it, or the first if `previous` is NULL. Returns NULL after the last. */
const xmlNode *xml_next(const xmlNode *top, const xmlNode *previous, const char *name);

/* Returns the one of those elements with that index, which must exist. */
const xmlNode *xml_nth(const xmlNode *top, const char *name, int32_t index);

#define XML_FOR_EACH(element, top, name)                                                           \
    for (const xmlNode *(element) = xml_next(top, NULL, name); (element);                          \
         (element) = xml_next(top, element, name))

/* Returns the attribute's value without the blanks around it, or NULL if it is absent or empty.
 * The text belongs to the tree. */
const char *xml_text(const xmlNode *element, const char *attribute);
/* Returns a number in its plainest spelling, so that "01" and "0x1" are "1", and other text as it
 * is. */
Phrase xml_identifier(const char *text);
/* Whether the attribute is "true" or "1". */
bool xml_flag(const xmlNode *element, const char *attribute);

/* These three fail if the attribute is absent. An integer may be hexadecimal, after "0x". A time
 * without a unit is in seconds. */
bool xml_require(const xmlNode *element, const char *attribute, const char **text, Error *error);
bool xml_integer(const xmlNode *element, const char *attribute, int64_t *value, Error *error);
bool xml_duration(const xmlNode *element, const char *attribute, Duration least, Duration *value,
                  Error *error);
