/* Writes HTML elements. All text goes through the XML writer, so none is ever read as markup. A
 * class may be NULL. */
#pragma once

#include "base/text.h"
#include "formats/export/xml_writer.h"

void html_open(XmlWriter *out, const char *tag, const char *class);
void html_close(XmlWriter *out);
/* Writes a whole element that holds only text. */
void html_element(XmlWriter *out, const char *tag, const char *class, const char *text);
/* The same for a message, which gets a full stop. An empty one writes nothing. */
void html_sentence(XmlWriter *out, const char *tag, const char *class, const char *text);

typedef struct {
    const char *heading; /* NULL leaves the column out */
    const char *class;
} HtmlColumn;

/* Opens a table, writes its head, and opens its body. */
void html_table_open(XmlWriter *out, const char *class, const HtmlColumn *columns, int32_t count);
/* There is a cell for each column, even for one that is left out. */
void html_row(XmlWriter *out, const char *class, const HtmlColumn *columns, int32_t count,
              const char *const *cells);
void html_table_close(XmlWriter *out);
