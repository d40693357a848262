/* Changes, adds, moves and removes the elements of an XML file in keeping with its layout. An
 * element's block is the element with the comments above it and those after it on its line. The
 * caller frees each Buffer that is returned. */
#pragma once

#include "formats/config/write_splice.h"

Buffer layout_tag(const Splice *splice, const xmlNode *element);
Buffer layout_element(const Splice *splice, const xmlNode *element);
/* Returns the line break and the indentation before the element, as far as it has them. */
Phrase layout_indent(const Splice *splice, const xmlNode *element);
/* Returns the same for a child of the element, even if it has none. */
Phrase layout_child_indent(const Splice *splice, const xmlNode *parent);

/* Appends the element's block, with another indentation and text for the element itself. */
void layout_add_block(Buffer *out, const Splice *splice, const xmlNode *element, const char *indent,
                      const char *text);
/* Appends the comments in the element's block, each after `indent`. */
void layout_add_comments(Buffer *out, const Splice *splice, const xmlNode *element,
                         const char *indent);

/* These take over the buffers. */
void layout_replace_tag(Splice *splice, const xmlNode *element, Buffer tag);
void layout_replace_element(Splice *splice, const xmlNode *element, Buffer text);
void layout_replace_block(Splice *splice, const xmlNode *element, Buffer text);
void layout_insert_after(Splice *splice, const xmlNode *element, Buffer text);
/* Replaces the start tag, and puts `children` before all that the element holds. */
void layout_fill(Splice *splice, const xmlNode *element, Buffer tag, Buffer children);

/* The element's comments stay. */
void layout_remove(Splice *splice, const xmlNode *element);
