#include "formats/page/html.h"

void html_open(XmlWriter *out, const char *tag, const char *class)
{
    xml_write_start(out, tag);
    if (class)
        xml_write_attribute(out, "class", class);
}

/* HTML does not take <td/> for an empty element, and any text prevents that form. */
void html_close(XmlWriter *out)
{
    xml_write_text(out, "");
    xml_write_end_line(out);
}

void html_element(XmlWriter *out, const char *tag, const char *class, const char *text)
{
    html_open(out, tag, class);
    xml_write_visible(out, text);
    xml_write_end(out);
}

void html_sentence(XmlWriter *out, const char *tag, const char *class, const char *text)
{
    if (!text[0])
        return;
    html_open(out, tag, class);
    xml_write_visible(out, text);
    xml_write_text(out, text_ends_with(text, ".") ? "" : ".");
    html_close(out);
}

void html_table_open(XmlWriter *out, const char *class, const HtmlColumn *columns, int32_t count)
{
    html_open(out, "table", class);
    html_open(out, "thead", NULL);
    html_open(out, "tr", NULL);
    for (int32_t i = 0; i < count; i++)
        if (columns[i].heading)
            html_element(out, "th", columns[i].class, columns[i].heading);
    html_close(out);
    html_close(out);
    html_open(out, "tbody", NULL);
}

void html_row(XmlWriter *out, const char *class, const HtmlColumn *columns, int32_t count,
              const char *const *cells)
{
    html_open(out, "tr", class);
    for (int32_t i = 0; i < count; i++)
        if (columns[i].heading)
            html_element(out, "td", columns[i].class, cells[i]);
    html_close(out);
}

void html_table_close(XmlWriter *out)
{
    html_close(out);
    html_close(out);
}
