#include "formats/config/write_splice.h"

#include "base/encoding.h"
#include "base/memory.h"

#include <libxml/parser.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static size_t mark_size(const Buffer *text)
{
    size_t size = strlen(BYTE_ORDER_MARK);
    return strncmp(text->text, BYTE_ORDER_MARK, size) == 0 ? size : 0;
}

/* An encoding fits if it turns the file into markup, and that markup into the same bytes again. */
static bool decode_as(const char *encoding, const Buffer *file, Splice *splice)
{
    Buffer text = {0};
    Buffer again = {0};
    bool fits = encoding && encoding_convert(encoding, "UTF-8", file->text, file->size, &text) &&
                text.size > 0 && strlen(text.text) == text.size &&
                xml_recognise(text.text, text.size) &&
                encoding_convert("UTF-8", encoding, text.text, text.size, &again) &&
                again.size == file->size && memcmp(again.text, file->text, file->size) == 0;
    buffer_free(&again);
    if (fits) {
        splice->text = text;
        splice->encoding = encoding;
    } else {
        buffer_free(&text);
    }
    return fits;
}

static bool decode(const Buffer *file, Splice *splice, Error *error)
{
    const char *const encodings[] = {(const char *)splice->tree->encoding,
                                     "UTF-8",
                                     "UTF-16LE",
                                     "UTF-16BE",
                                     "UTF-32LE",
                                     "UTF-32BE",
                                     "WINDOWS-1252",
                                     "ISO-8859-1"};
    for (int32_t i = 0; i < COUNT_OF(encodings); i++)
        if (decode_as(encodings[i], file, splice))
            return true;
    return FAIL(error, "its encoding cannot be kept byte for byte; save it as UTF-8 first");
}

typedef struct {
    Splice *splice;
    int32_t *open; /* the extents of the elements that have not ended yet */
    int32_t open_count, open_capacity;
} Locating;

static size_t position(xmlParserCtxt *parser)
{
    const Locating *locating = parser->_private;
    return mark_size(&locating->splice->text) + (size_t)xmlByteConsumed(parser);
}

/* The parser stands at the tag's "/>" or ">", and a '<' cannot occur within a tag. */
static void on_start(void *context, const xmlChar *name, const xmlChar **attributes)
{
    (void)name, (void)attributes;
    Locating *locating = ((xmlParserCtxt *)context)->_private;
    Splice *splice = locating->splice;
    size_t at = MIN(position(context), splice->text.size - 1);
    Extent extent = {at, at + strcspn(splice->text.text + at, ">") + 1, 0};
    while (extent.start > 0 && splice->text.text[extent.start] != '<')
        extent.start--;
    APPEND(locating->open, locating->open_count, locating->open_capacity, splice->extent_count);
    APPEND(splice->extents, splice->extent_count, splice->extent_capacity, extent);
}

static void on_end(void *context, const xmlChar *name)
{
    (void)name;
    Locating *locating = ((xmlParserCtxt *)context)->_private;
    locating->splice->extents[locating->open[--locating->open_count]].end = position(context);
}

/* Gives each element its extent, in the order of the file. Returns the index after the last. */
static int32_t attach_extents(const Splice *splice, xmlNode *element, int32_t index)
{
    for (; element; element = xmlNextElementSibling(element)) {
        element->psvi = index < splice->extent_count ? &splice->extents[index] : NULL;
        index = attach_extents(splice, xmlFirstElementChild(element), index + 1);
    }
    return index;
}

/* xml_parse has accepted the file, so it declares no entity. Without handlers for a document type,
 * nothing else is opened. */
static bool locate_elements(Splice *splice, Error *error)
{
    Locating locating = {.splice = splice};
    size_t mark = mark_size(&splice->text);
    xmlParserCtxt *parser = memory_require(xmlNewParserCtxt());
    *parser->sax = (xmlSAXHandler){.startElement = on_start, .endElement = on_end};
    parser->_private = &locating;
    xmlFreeDoc(xmlCtxtReadMemory(
        parser, splice->text.text + mark, (int)(splice->text.size - mark), NULL, NULL,
        XML_PARSE_IGNORE_ENC | XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING));
    bool whole = parser->wellFormed && locating.open_count == 0;
    xmlFreeParserCtxt(parser);
    free(locating.open);
    return (whole && attach_extents(splice, xmlDocGetRootElement(splice->tree), 0) ==
                         splice->extent_count) ||
           FAIL(error, "its elements cannot be found in its text; save it as UTF-8 first");
}

bool splice_open(const Buffer *file, Splice *splice, Error *error)
{
    bool guessed;
    *splice = (Splice){.tree = xml_parse(file->text, file->size, &guessed, error)};
    return splice->tree && decode(file, splice, error) && locate_elements(splice, error);
}

void splice_free(Splice *splice)
{
    for (int32_t i = 0; i < splice->replacement_count; i++)
        free(splice->replacements[i].text);
    free(splice->replacements);
    free(splice->extents);
    buffer_free(&splice->text);
    xmlFreeDoc(splice->tree);
}

Extent splice_extent(const xmlNode *element)
{
    return *(const Extent *)element->psvi;
}

void splice_replace(Splice *splice, size_t from, size_t to, const char *text)
{
    Replacement replacement = {from, to, memory_string(text ? text : ""),
                               splice->replacement_count};
    APPEND(splice->replacements, splice->replacement_count, splice->replacement_capacity,
           replacement);
}

static int by_place(const void *left, const void *right)
{
    const Replacement *a = left;
    const Replacement *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return a->order - b->order;
}

static bool apply_replacements(Splice *splice, Buffer *text, Error *error)
{
    size_t at = 0;
    if (splice->replacement_count > 0)
        qsort(splice->replacements, (size_t)splice->replacement_count, sizeof(Replacement),
              by_place);
    for (int32_t i = 0; i < splice->replacement_count; i++) {
        const Replacement *next = &splice->replacements[i];
        if (next->from < at)
            return FAIL(error, "line %d: one element of the schedule lies within another",
                        encoding_line_at(splice->text.text, next->from));
        buffer_add_bytes(text, splice->text.text + at, next->from - at);
        buffer_add(text, next->text);
        at = next->to;
    }
    buffer_add(text, splice->text.text + at);
    return true;
}

bool splice_finish(Splice *splice, Buffer *out, Error *error)
{
    Buffer text = {0};
    bool done = apply_replacements(splice, &text, error) &&
                (encoding_convert("UTF-8", splice->encoding, text.text, text.size, out) ||
                 FAIL(error, "its encoding, %s, cannot hold a partition's name", splice->encoding));
    buffer_free(&text);
    return done;
}
