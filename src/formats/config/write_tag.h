/* Sets attributes in the text of an XML element, in the style that the element has: their order,
 * quotes, spacing, units and decimals stay. A value that means the same already is left as it is.
 * Each text starts with a well-formed start tag. */
#pragma once

#include "base/buffer.h"
#include "base/duration.h"

/* Returns an empty element without attributes. The caller frees it. */
Buffer tag_new(const char *name);
/* Returns the end tag that belongs to the start tag. */
Phrase tag_closing(const char *tag);
/* Turns an empty-element tag into a start tag. Returns whether it was one. */
bool tag_open(Buffer *tag);
/* Makes a start tag into an empty element that has only the attributes in the list, which ends with
 * NULL, and its declarations of namespaces. */
void tag_keep_only(Buffer *tag, const char *const *attributes);

/* Attributes are known by their local names. One that is absent is added after the others. */
void tag_set(Buffer *tag, const char *attribute, const char *value);
void tag_set_number(Buffer *tag, const char *attribute, int64_t number);
void tag_set_flag(Buffer *tag, const char *attribute, bool flag);
/* A time without a unit is in seconds. */
void tag_set_time(Buffer *tag, const char *attribute, Duration time);
