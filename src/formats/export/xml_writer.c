#include "formats/export/xml_writer.h"

#include "base/memory.h"
#include "base/text.h"

#include <libxml/xmlwriter.h>

struct XmlWriter {
    xmlTextWriter *library;
};

/* Writing to memory fails only when that runs out. */
static void require(int result)
{
    if (result < 0)
        memory_require(NULL);
}

static int add_to_buffer(void *out, const char *bytes, int size)
{
    buffer_add_bytes(out, bytes, (size_t)size);
    return size;
}

XmlWriter *xml_writer_fragment(Buffer *out)
{
    XmlWriter *writer = NEW(XmlWriter);
    writer->library = memory_require(
        xmlNewTextWriter(memory_require(xmlOutputBufferCreateIO(add_to_buffer, NULL, out, NULL))));
    return writer;
}

XmlWriter *xml_writer_document(Buffer *out, bool indented)
{
    XmlWriter *writer = xml_writer_fragment(out);
    require(xmlTextWriterSetIndent(writer->library, indented));
    require(xmlTextWriterSetIndentString(writer->library, (const xmlChar *)"  "));
    require(xmlTextWriterStartDocument(writer->library, NULL, "UTF-8", NULL));
    return writer;
}

void xml_writer_finish(XmlWriter *writer)
{
    require(xmlTextWriterFlush(writer->library));
    xmlFreeTextWriter(writer->library);
    free(writer);
}

void xml_write_start(XmlWriter *writer, const char *name)
{
    require(xmlTextWriterStartElement(writer->library, (const xmlChar *)name));
}

void xml_write_attribute(XmlWriter *writer, const char *name, const char *value)
{
    require(xmlTextWriterStartAttribute(writer->library, (const xmlChar *)name));
    xml_write_text(writer, value);
    require(xmlTextWriterEndAttribute(writer->library));
}

static void write_markup(XmlWriter *writer, const char *markup)
{
    require(xmlTextWriterWriteRaw(writer->library, (const xmlChar *)markup));
}

static void write_and_empty(XmlWriter *writer, Buffer *text)
{
    require(
        xmlTextWriterWriteString(writer->library, (const xmlChar *)(text->text ? text->text : "")));
    buffer_free(text);
}

void xml_write_text(XmlWriter *writer, const char *text)
{
    Buffer plain = {0};
    while (*text) {
        uint32_t character = text_next(&text);
        char bytes[4];
        if (!xml_can_hold(character))
            character = TEXT_REPLACEMENT;
        if (character >= 0x7F && character < 0xA0) {
            write_and_empty(writer, &plain);
            write_markup(writer, phrase("&#%u;", character).text);
        } else {
            buffer_add_bytes(&plain, bytes, (size_t)text_encode(character, bytes));
        }
    }
    write_and_empty(writer, &plain);
}

void xml_write_visible(XmlWriter *writer, const char *text)
{
    Buffer visible = {0};
    while (*text) {
        uint32_t character = text_next(&text);
        bool controls = character >= 0x7F && character < 0xA0;
        bool overrides = (character >= 0x202A && character <= 0x202E) ||
                         (character >= 0x2066 && character <= 0x2069);
        char bytes[4];
        int32_t size = text_encode(controls || overrides ? TEXT_REPLACEMENT : character, bytes);
        buffer_add_bytes(&visible, bytes, (size_t)size);
    }
    xml_write_text(writer, visible.text ? visible.text : "");
    buffer_free(&visible);
}

void xml_write_end(XmlWriter *writer)
{
    require(xmlTextWriterEndElement(writer->library));
}

void xml_write_end_line(XmlWriter *writer)
{
    xml_write_end(writer);
    write_markup(writer, "\n");
}

void xml_write_element(XmlWriter *writer, const char *name, const char *text)
{
    xml_write_start(writer, name);
    xml_write_text(writer, text);
    xml_write_end(writer);
}

void xml_write_fragment(XmlWriter *writer, const Buffer *fragment)
{
    write_markup(writer, fragment->text ? fragment->text : "");
}

bool xml_can_hold(uint32_t character)
{
    return character < ' ' ? character == '\t' || character == '\n' || character == '\r'
                           : character != 0xFFFE && character != 0xFFFF;
}
