#include "formats/config/unread.h"

#include <string.h>

static bool is_listed(const char *list, const xmlChar *name)
{
    return strstr(list, phrase(" %s ", (const char *)name).text) != NULL;
}

static void note_once(Configuration *config, const xmlNode *element, const char *kind,
                      const xmlChar *name)
{
    Phrase text = phrase("the %s %s is not read, and any effect that it has on timing is left out",
                         kind, text_abridged((const char *)name).text);
    const char *notes = config->origin.notes.text;
    if (!notes || !strstr(notes, text.text))
        configuration_note(config, xml_line(element), "%s", text.text);
}

/* NOLINTNEXTLINE(misc-no-recursion): the parser limits the depth. */
void unread_note(Configuration *config, const xmlNode *element, const char *known)
{
    if (!is_listed(known, element->name)) {
        note_once(config, element, "element", element->name);
        return;
    }
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (!is_listed(known, attribute->name))
            note_once(config, element, "attribute", attribute->name);
    for (const xmlNode *child = element->children; child; child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            unread_note(config, child, known);
}
