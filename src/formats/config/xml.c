#include "formats/config/xml.h"

#include "base/encoding.h"
#include "base/file.h"
#include "base/memory.h"

#include <inttypes.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <strings.h>

#define BLANKS " \t\r\n"

typedef struct {
    Error *error;
    bool failed;
    int64_t nodes;
} Parsing;

bool xml_recognise(const char *bytes, size_t size)
{
    static const char ebcdic[] = "\x4C\x6F\xA7\x94";
    if (size >= strlen(ebcdic) && memcmp(bytes, ebcdic, strlen(ebcdic)) == 0)
        return true;
    /* Skips blanks, the bytes of any byte-order mark, and the zeros of wide characters. */
    size_t at = 0;
    while (at < size && strchr(BLANKS "\xEF\xBB\xBF\xFE\xFF", bytes[at]))
        at++;
    return at < size && bytes[at] == '<';
}

static void refuse(xmlParserCtxt *parser, int32_t line, const char *reason)
{
    Parsing *parsing = parser->_private;
    if (!parsing->failed)
        error_format(parsing->error, "line %d: %.*s", MAX(line, 1), (int)strcspn(reason, "\n"),
                     reason);
    parsing->failed = true;
}

static void stop(xmlParserCtxt *parser, const char *reason)
{
    refuse(parser, xmlSAX2GetLineNumber(parser), reason);
    xmlStopParser(parser);
}

/* An undeclared namespace prefix does no harm, because only local names are matched. */
static void on_error(void *parser, const xmlError *cause)
{
    if (cause->level == XML_ERR_FATAL || cause->code == XML_WAR_UNDECLARED_ENTITY)
        refuse(parser, cause->line > 0 ? cause->line : xmlSAX2GetLineNumber(parser),
               phrase("not well-formed XML: %s", cause->message ? cause->message : "").text);
}

static void on_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                      /* NOLINTNEXTLINE(readability-non-const-parameter): libxml2 sets the type. */
                      const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    stop(parser, phrase("the entity '%s' is declared, but entities are not expanded; write its "
                        "text in its place",
                        text_abridged((const char *)name).text)
                     .text);
}

/* The parser stands at the tag's end, and a '<' cannot occur within a tag. */
static int32_t line_of_tag(const xmlParserCtxt *parser)
{
    int32_t line = parser->input->line;
    for (const xmlChar *at = parser->input->cur; at > parser->input->base && *--at != '<';)
        line -= *at == '\n';
    return line;
}

static void trim(xmlChar *value)
{
    char *text = (char *)value;
    const char *start = text + strspn(text, BLANKS);
    size_t length = strlen(start);
    while (length > 0 && strchr(BLANKS, start[length - 1]))
        length--;
    memmove(text, start, length);
    text[length] = '\0';
}

static void on_element(void *context, const xmlChar *name, const xmlChar *prefix,
                       const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                       int attribute_count, int defaulted_count, const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    Parsing *parsing = parser->_private;
    (void)defaulted_count;
    parsing->nodes += 1 + attribute_count;
    if (parsing->nodes > XML_NODE_LIMIT) {
        stop(parser,
             phrase("more elements and attributes than the limit of %d", XML_NODE_LIMIT).text);
        return;
    }
    xmlSAX2StartElementNs(parser, name, uri ? prefix : NULL, uri, namespace_count, namespaces,
                          attribute_count, 0, attributes);
    if (!parser->node)
        return;
    /* libxml2's own field for the line has only 16 bits. */
    intptr_t line = line_of_tag(parser);
    memcpy((void *)&parser->node->_private, &line, sizeof line);
    for (xmlAttr *attribute = parser->node->properties; attribute; attribute = attribute->next)
        if (attribute->children && attribute->children->content)
            trim(attribute->children->content);
}

static xmlDoc *parse(const char *bytes, size_t size, int options, Error *error)
{
    Parsing parsing = {.error = error};
    xmlParserCtxt *parser = memory_require(xmlNewParserCtxt());
    xmlSAXHandler *handler = parser->sax;
    parser->_private = &parsing;
    handler->startElementNs = on_element;
    handler->entityDecl = on_entity;
    handler->externalSubset = NULL;
    handler->characters = handler->ignorableWhitespace = handler->cdataBlock = NULL;
    handler->comment = NULL;
    handler->processingInstruction = NULL;
    /* The handler's argument is const only from libxml2 2.12 on. */
    xmlSetStructuredErrorFunc(parser, (xmlStructuredErrorFunc)on_error);
    xmlDoc *tree = xmlCtxtReadMemory(parser, bytes, (int)size, NULL, NULL,
                                     options | XML_PARSE_NONET | XML_PARSE_NODICT);
    xmlSetStructuredErrorFunc(NULL, NULL);
    if (!tree || !xmlDocGetRootElement(tree))
        refuse(parser, 1, "expected an XML element");
    xmlFreeParserCtxt(parser);
    if (!parsing.failed)
        return tree;
    xmlFreeDoc(tree);
    return NULL;
}

/* Whether the file is in a narrow encoding that its declaration names, other than UTF-8. */
static bool declares_code_page(const char *bytes, size_t size)
{
    Phrase head = phrase("%.*s", (int)MIN(size, sizeof head.text - 1), bytes);
    head.text[strcspn(head.text, ">")] = '\0';
    return head.text[0] == '\x4C' ||
           (strncmp(head.text, "<?xml", strlen("<?xml")) == 0 && strstr(head.text, "encoding") &&
            !text_contains(head.text, "utf-") && !text_contains(head.text, "utf8"));
}

/* Editors change a file's Unicode form and leave its declaration, so there the bytes decide. */
xmlDoc *xml_parse(const char *bytes, size_t size, bool *guessed, Error *error)
{
    *guessed = false;
    if (size > FILE_SIZE_LIMIT) {
        error_format(error, "larger than the limit of %d bytes", FILE_SIZE_LIMIT);
        return NULL;
    }
    if (declares_code_page(bytes, size))
        return parse(bytes, size, 0, error);
    Buffer text;
    if (!encoding_decode(bytes, size, &text, guessed, error))
        return NULL;
    xmlDoc *tree = parse(text.text ? text.text : "", text.size, XML_PARSE_IGNORE_ENC, error);
    buffer_free(&text);
    return tree;
}

int32_t xml_line(const xmlNode *element)
{
    return (int32_t)(intptr_t)element->_private;
}

bool xml_is(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && strcmp((const char *)node->name, name) == 0;
}

static const xmlNode *step_over(const xmlNode *top, const xmlNode *node)
{
    while (node != top && !node->next)
        node = node->parent;
    return node == top ? NULL : node->next;
}

const xmlNode *xml_next(const xmlNode *top, const xmlNode *previous, const char *name)
{
    const xmlNode *node = previous ? step_over(top, previous) : top->children;
    while (node && !xml_is(node, name))
        node = node->type == XML_ELEMENT_NODE && node->children ? node->children
                                                                : step_over(top, node);
    return node;
}

const xmlNode *xml_nth(const xmlNode *top, const char *name, int32_t index)
{
    const xmlNode *element = xml_next(top, NULL, name);
    while (index-- > 0)
        element = xml_next(top, element, name);
    return element;
}

static bool to_number(const char *text, int64_t *value)
{
    char *end;
    *value = strtoll(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    return end > text && *end == '\0' && *value >= 0 && *value < INT64_MAX;
}

Phrase xml_identifier(const char *text)
{
    int64_t number;
    return to_number(text, &number) ? phrase("%" PRId64, number) : phrase("%s", text);
}

const char *xml_text(const xmlNode *element, const char *attribute)
{
    for (const xmlAttr *at = element->properties; at; at = at->next)
        if (strcmp((const char *)at->name, attribute) == 0 && at->children &&
            at->children->content && at->children->content[0])
            return (const char *)at->children->content;
    return NULL;
}

bool xml_flag(const xmlNode *element, const char *attribute)
{
    const char *text = xml_text(element, attribute);
    return text && (strcasecmp(text, "true") == 0 || strcmp(text, "1") == 0);
}

bool xml_require(const xmlNode *element, const char *attribute, const char **text, Error *error)
{
    *text = xml_text(element, attribute);
    return *text || FAIL(error, "line %d: expected the attribute %s in %s", xml_line(element),
                         attribute, (const char *)element->name);
}

bool xml_integer(const xmlNode *element, const char *attribute, int64_t *value, Error *error)
{
    const char *text;
    if (!xml_require(element, attribute, &text, error))
        return false;
    return to_number(text, value) ||
           FAIL(error, "line %d: %s: expected a whole number from 0 up, found '%s'",
                xml_line(element), attribute, text_abridged(text).text);
}

bool xml_duration(const xmlNode *element, const char *attribute, Duration least, Duration *value,
                  Error *error)
{
    const char *text;
    double seconds;
    if (!xml_require(element, attribute, &text, error))
        return false;
    if (duration_parse(text, SECOND, least, value, NULL, error))
        return true;
    if (text_ends_with(attribute, "Seconds") && !text_to_real(text, &seconds))
        error_format(error, "expected seconds as a decimal number such as 0.025, found '%s'",
                     text_abridged(text).text);
    return FAIL_IN(error, "line %d: %s", xml_line(element), attribute);
}
