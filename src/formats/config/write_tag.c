#include "formats/config/write_tag.h"

#include "base/memory.h"
#include "formats/export/xml_writer.h"

#include <strings.h>

#define BLANKS " \t\r\n"
#define DIGITS "0123456789"

/* Where an attribute's value lies between its quotes. If the attribute is absent, both offsets are
 * at the end of the last one. */
typedef struct {
    bool found;
    size_t from, to;
    char quote;
} Value;

/* Reads the attribute that follows the offset `at`, and gives its name as it is written. */
static Value next_value(const char *tag, size_t at, Phrase *name)
{
    size_t start = at + strspn(tag + at, BLANKS);
    if (tag[start] == '/' || tag[start] == '>')
        return (Value){false, at, at, tag[at - 1] == '\'' ? '\'' : '"'};
    *name = phrase("%.*s", (int)strcspn(tag + start, BLANKS "="), tag + start);
    size_t from = start + strcspn(tag + start, "\"'") + 1;
    char quote = tag[from - 1];
    return (Value){true, from, from + strcspn(tag + from, quote == '"' ? "\"" : "'"), quote};
}

static bool declares_namespace(const char *name)
{
    return strncmp(name, "xmlns", strlen("xmlns")) == 0;
}

static bool is_named(const char *name, const char *attribute)
{
    const char *colon = strchr(name, ':');
    return strcmp(colon && !declares_namespace(name) ? colon + 1 : name, attribute) == 0;
}

static Value find_value(const char *tag, const char *attribute)
{
    Phrase name;
    Value value = next_value(tag, strcspn(tag, BLANKS "/>"), &name);
    while (value.found && !is_named(name.text, attribute))
        value = next_value(tag, value.to + 1, &name);
    return value;
}

/* Leaves out the blanks around the value. */
static Value trimmed(const char *tag, Value value)
{
    while (value.from < value.to && strchr(BLANKS, tag[value.from]))
        value.from++;
    while (value.to > value.from && strchr(BLANKS, tag[value.to - 1]))
        value.to--;
    return value;
}

static Phrase old_value(const Buffer *tag, const char *attribute)
{
    Value value = trimmed(tag->text, find_value(tag->text, attribute));
    return phrase("%.*s", (int)(value.to - value.from), tag->text + value.from);
}

Buffer tag_new(const char *name)
{
    Buffer tag = {0};
    XmlWriter *writer = xml_writer_fragment(&tag);
    xml_write_start(writer, name);
    xml_write_end(writer);
    xml_writer_finish(writer);
    return tag;
}

Phrase tag_closing(const char *tag)
{
    return phrase("</%.*s>", (int)strcspn(tag + 1, BLANKS "/>"), tag + 1);
}

bool tag_open(Buffer *tag)
{
    if (tag->text[tag->size - 2] != '/')
        return false;
    for (tag->size -= 2; strchr(BLANKS, tag->text[tag->size - 1]);)
        tag->size--;
    buffer_add(tag, ">");
    return true;
}

void tag_keep_only(Buffer *tag, const char *const *attributes)
{
    Buffer kept = {0};
    Phrase name;
    size_t at = strcspn(tag->text, BLANKS "/>");
    buffer_add_bytes(&kept, tag->text, at);
    for (Value value = next_value(tag->text, at, &name); value.found;
         value = next_value(tag->text, at, &name)) {
        bool wanted = declares_namespace(name.text);
        for (int32_t i = 0; attributes[i]; i++)
            wanted = wanted || is_named(name.text, attributes[i]);
        if (wanted)
            buffer_add_bytes(&kept, tag->text + at, value.to + 1 - at);
        at = value.to + 1;
    }
    buffer_format(&kept, "%.*s/>", (int)strspn(tag->text + at, BLANKS), tag->text + at);
    buffer_free(tag);
    *tag = kept;
}

/* libxml2 escapes for double quotes only. */
static void add_escaped(Buffer *out, const char *text, char quote)
{
    Buffer escaped = {0};
    XmlWriter *writer = xml_writer_document(&escaped, false);
    xml_write_start(writer, "a");
    xml_write_attribute(writer, "a", text);
    xml_writer_finish(writer);
    for (const char *at = strchr(strstr(escaped.text, "<a"), '"') + 1; *at != '"'; at++)
        if (*at == quote)
            buffer_add(out, "&apos;");
        else
            buffer_add_bytes(out, at, 1);
    buffer_free(&escaped);
}

static void put(Buffer *tag, const char *attribute, const char *escaped)
{
    Value place = trimmed(tag->text, find_value(tag->text, attribute));
    Buffer changed = {0};
    buffer_add_bytes(&changed, tag->text, place.from);
    if (place.found)
        buffer_add(&changed, escaped);
    else
        buffer_format(&changed, " %s=%c%s%c", attribute, place.quote, escaped, place.quote);
    buffer_add(&changed, tag->text + place.to);
    buffer_free(tag);
    *tag = changed;
}

void tag_set(Buffer *tag, const char *attribute, const char *value)
{
    Buffer escaped = {0};
    add_escaped(&escaped, value, find_value(tag->text, attribute).quote);
    put(tag, attribute, escaped.text ? escaped.text : "");
    buffer_free(&escaped);
}

void tag_set_number(Buffer *tag, const char *attribute, int64_t number)
{
    Phrase old = old_value(tag, attribute);
    bool hexadecimal = strncasecmp(old.text, "0x", 2) == 0;
    if (!old.text[0] || strtoll(old.text, NULL, hexadecimal ? 16 : 10) != number)
        put(tag, attribute,
            hexadecimal ? phrase("0x%llx", (unsigned long long)number).text
                        : phrase("%lld", (long long)number).text);
}

void tag_set_flag(Buffer *tag, const char *attribute, bool flag)
{
    Phrase old = old_value(tag, attribute);
    if (strspn(old.text, DIGITS) > 0)
        put(tag, attribute, flag ? "1" : "0");
    else if (flag != (strcasecmp(old.text, "true") == 0))
        put(tag, attribute, flag ? "true" : "false");
}

static Phrase decimal(Duration time, Duration unit, size_t least_decimals)
{
    Phrase exact = duration_seconds(time * (SECOND / unit));
    const char *point = strchr(exact.text, '.');
    size_t decimals = point ? strlen(point + 1) : 0;
    if (decimals >= least_decimals)
        return exact;
    return phrase("%s%s%0*d", exact.text, point ? "" : ".", (int)(least_decimals - decimals), 0);
}

/* Where the example is a whole number with a unit, so is the result, in a smaller unit if need be.
 */
static Phrase time_like(const char *example, Duration time)
{
    static const struct {
        const char *name;
        Duration length;
    } units[] = {{"s", SECOND}, {"ms", MILLISECOND}, {"us", MILLISECOND / 1000}};
    const char *suffix = example + strspn(example, "+." DIGITS);
    const char *unit = suffix + strspn(suffix, " ");
    const char *point = strchr(example, '.');
    size_t decimals = point ? strspn(point + 1, DIGITS) : 0;
    if (!text_ends_with(example, "s"))
        return decimal(time, SECOND, decimals);
    int32_t own = COUNT_OF(units) - 1;
    while (own > 0 && strcasecmp(unit, units[own].name) != 0)
        own--;
    int32_t used = own;
    while (!point && time % units[used].length != 0)
        used++;
    return phrase("%s%s", decimal(time, units[used].length, decimals).text,
                  strcasecmp(unit, units[used].name) == 0 ? suffix : units[used].name);
}

void tag_set_time(Buffer *tag, const char *attribute, Duration time)
{
    Phrase old = old_value(tag, attribute);
    Duration stated;
    if (!duration_parse(old.text, SECOND, 0, &stated, NULL, &(Error){""}) || stated != time)
        put(tag, attribute, time_like(old.text, time).text);
}
