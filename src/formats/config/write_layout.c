#include "formats/config/write_layout.h"

#include "formats/config/write_tag.h"

#include <string.h>

#define COMMENT_START "<!--"
#define COMMENT_END "-->"

static Buffer copy_range(const Splice *splice, size_t from, size_t to)
{
    Buffer copy = {0};
    buffer_add_bytes(&copy, splice->text.text + from, to - from);
    return copy;
}

Buffer layout_tag(const Splice *splice, const xmlNode *element)
{
    return copy_range(splice, splice_extent(element).start, splice_extent(element).content);
}

Buffer layout_element(const Splice *splice, const xmlNode *element)
{
    return copy_range(splice, splice_extent(element).start, splice_extent(element).end);
}

/* Returns 0 if no comment starts here. */
static size_t comment_size(const char *text)
{
    if (strncmp(text, COMMENT_START, strlen(COMMENT_START)) != 0)
        return 0;
    const char *end = strstr(text + strlen(COMMENT_START), COMMENT_END);
    return end ? (size_t)(end - text) + strlen(COMMENT_END) : 0;
}

/* Returns the end of the line if only blanks and comments lie before it, and otherwise `from`. */
static size_t past_remarks(const Splice *splice, size_t from)
{
    const char *text = splice->text.text;
    size_t at = from + strspn(text + from, " \t");
    for (size_t size = comment_size(text + at); size > 0; size = comment_size(text + at))
        at += size + strspn(text + at + size, " \t");
    return text[at] == '\r' || text[at] == '\n' ? at : from;
}

static size_t block_start(const Splice *splice, const xmlNode *element)
{
    const xmlNode *before = element->prev;
    while (before && before->type != XML_ELEMENT_NODE)
        before = before->prev;
    return past_remarks(splice, before ? splice_extent(before).end
                                       : splice_extent(element->parent).content);
}

static size_t block_end(const Splice *splice, const xmlNode *element)
{
    return past_remarks(splice, splice_extent(element).end);
}

static size_t indent_start(const Splice *splice, const xmlNode *element)
{
    const char *text = splice->text.text;
    size_t at = splice_extent(element).start;
    while (at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t'))
        at--;
    at -= at > 0 && text[at - 1] == '\n';
    at -= at > 0 && text[at - 1] == '\r';
    return at;
}

Phrase layout_indent(const Splice *splice, const xmlNode *element)
{
    size_t from = indent_start(splice, element);
    return phrase("%.*s", (int)(splice_extent(element).start - from), splice->text.text + from);
}

Phrase layout_child_indent(const Splice *splice, const xmlNode *parent)
{
    for (const xmlNode *child = parent->children; child; child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            return layout_indent(splice, child);
    Phrase own = layout_indent(splice, parent);
    Phrase outer = {""};
    for (const xmlNode *above = parent->parent;
         above->type == XML_ELEMENT_NODE && !strpbrk(outer.text, "\r\n"); above = above->parent)
        outer = layout_indent(splice, above);
    const char *own_blanks = own.text + strspn(own.text, "\r\n");
    size_t outer_size = strlen(outer.text + strspn(outer.text, "\r\n"));
    return phrase("%s%s", own.text, own_blanks + MIN(outer_size, strlen(own_blanks)));
}

void layout_add_block(Buffer *out, const Splice *splice, const xmlNode *element, const char *indent,
                      const char *text)
{
    size_t start = block_start(splice, element);
    size_t own_indent = indent_start(splice, element);
    size_t end = splice_extent(element).end;
    buffer_add_bytes(out, splice->text.text + start, own_indent - start);
    /* A comment that leads the element's line stays on it. */
    Phrase own = layout_indent(splice, element);
    bool shares_line = own_indent > start && !strpbrk(own.text, "\r\n");
    buffer_format(out, "%s%s", shares_line ? own.text : indent, text);
    buffer_add_bytes(out, splice->text.text + end, block_end(splice, element) - end);
}

static void add_comments(Buffer *out, const Splice *splice, size_t from, size_t to,
                         const char *indent)
{
    for (size_t size; from < to; from += MAX(size, 1)) {
        size = comment_size(splice->text.text + from);
        if (size > 0) {
            buffer_add(out, indent);
            buffer_add_bytes(out, splice->text.text + from, size);
        }
    }
}

void layout_add_comments(Buffer *out, const Splice *splice, const xmlNode *element,
                         const char *indent)
{
    add_comments(out, splice, block_start(splice, element), block_end(splice, element), indent);
}

static void replace_range(Splice *splice, size_t from, size_t to, Buffer text)
{
    splice_replace(splice, from, to, text.text);
    buffer_free(&text);
}

void layout_replace_tag(Splice *splice, const xmlNode *element, Buffer tag)
{
    replace_range(splice, splice_extent(element).start, splice_extent(element).content, tag);
}

void layout_replace_element(Splice *splice, const xmlNode *element, Buffer text)
{
    replace_range(splice, splice_extent(element).start, splice_extent(element).end, text);
}

void layout_replace_block(Splice *splice, const xmlNode *element, Buffer text)
{
    replace_range(splice, block_start(splice, element), block_end(splice, element), text);
}

void layout_insert_after(Splice *splice, const xmlNode *element, Buffer text)
{
    replace_range(splice, block_end(splice, element), block_end(splice, element), text);
}

void layout_fill(Splice *splice, const xmlNode *element, Buffer tag, Buffer children)
{
    Extent extent = splice_extent(element);
    size_t at = extent.content;
    if (children.size > 0 && tag_open(&tag))
        buffer_format(&children, "%s%s", layout_indent(splice, element).text,
                      tag_closing(tag.text).text);
    else if (children.size > 0 && strncmp(splice->text.text + at, "</", 2) == 0)
        buffer_add(&children, layout_indent(splice, element).text);
    else
        at = past_remarks(splice, at);
    layout_replace_tag(splice, element, tag);
    replace_range(splice, at, at, children);
}

void layout_remove(Splice *splice, const xmlNode *element)
{
    Buffer comments = {0};
    size_t from = indent_start(splice, element);
    size_t to = block_end(splice, element);
    add_comments(&comments, splice, from, to, layout_indent(splice, element).text);
    replace_range(splice, from, to, comments);
}
