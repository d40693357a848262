/* Writes UTF-8 XML into a buffer through libxml2, which escapes the text. A character that XML
 * cannot hold becomes U+FFFD, and one that could act on a terminal becomes a reference. */
#pragma once

#include "base/buffer.h"

typedef struct XmlWriter XmlWriter;

/* Starts a document with its declaration. If it is `indented`, each element gets a line. */
XmlWriter *xml_writer_document(Buffer *out, bool indented);
/* Starts a run of elements, for xml_write_fragment to put into a document. */
XmlWriter *xml_writer_fragment(Buffer *out);
/* Frees the writer. The buffer is complete only after this. */
void xml_writer_finish(XmlWriter *writer);

void xml_write_start(XmlWriter *writer, const char *name);
void xml_write_attribute(XmlWriter *writer, const char *name, const char *value);
void xml_write_text(XmlWriter *writer, const char *text);
/* The same for text that people will read. A control character, or one that would turn the text
 * around it backwards, becomes U+FFFD. */
void xml_write_visible(XmlWriter *writer, const char *text);
void xml_write_end(XmlWriter *writer);
/* Ends the element and the line, where the writer does not indent. */
void xml_write_end_line(XmlWriter *writer);
/* Writes a whole element that holds only text. */
void xml_write_element(XmlWriter *writer, const char *name, const char *text);
void xml_write_fragment(XmlWriter *writer, const Buffer *fragment);

bool xml_can_hold(uint32_t character);
