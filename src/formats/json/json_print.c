#include "formats/json/json_text.h"

#include "base/text.h"

#include <math.h>

static void print_string(Buffer *out, const char *text)
{
    buffer_add(out, "\"");
    while (*text) {
        const char *plain = text;
        while (*text >= ' ' && *text < 0x7F && *text != '"' && *text != '\\')
            text++;
        buffer_add_bytes(out, plain, (size_t)(text - plain));
        if (!*text)
            break;
        uint32_t character = text_next(&text);
        char bytes[4];
        if (character == '"' || character == '\\')
            buffer_format(out, "\\%c", (char)character);
        else if (character == '\n')
            buffer_add(out, "\\n");
        else if (character < 0xA0)
            buffer_format(out, "\\u%04x", character);
        else
            buffer_add_bytes(out, bytes, (size_t)text_encode(character, bytes));
    }
    buffer_add(out, "\"");
}

static void print_break(Buffer *out, int32_t depth)
{
    buffer_add(out, "\n");
    for (int32_t level = 0; level < depth; level++)
        buffer_add(out, "  ");
}

static void print_value(Buffer *out, const cJSON *node, JsonLayout layout, int32_t depth);

static void print_children(Buffer *out, const cJSON *node, JsonLayout layout, int32_t depth)
{
    bool object = cJSON_IsObject(node);
    buffer_add(out, object ? "{" : "[");
    for (const cJSON *child = node->child; child; child = child->next) {
        if (layout == JSON_INDENTED)
            print_break(out, depth + 1);
        if (object) {
            print_string(out, child->string);
            buffer_add(out, ": ");
        }
        print_value(out, child, layout, depth + 1);
        if (child->next)
            buffer_add(out, layout == JSON_INDENTED ? "," : ", ");
    }
    if (node->child && layout == JSON_INDENTED)
        print_break(out, depth);
    buffer_add(out, object ? "}" : "]");
}

static void print_value(Buffer *out, const cJSON *node, JsonLayout layout, int32_t depth)
{
    if (cJSON_IsObject(node) || cJSON_IsArray(node))
        print_children(out, node, layout, depth);
    else if (cJSON_IsString(node))
        print_string(out, node->valuestring);
    else if (cJSON_IsNumber(node) && node->valuestring)
        buffer_add(out, node->valuestring);
    else if (cJSON_IsNumber(node) && isfinite(node->valuedouble))
        buffer_add(out, text_number(node->valuedouble).text);
    else if (cJSON_IsBool(node))
        buffer_add(out, cJSON_IsTrue(node) ? "true" : "false");
    else
        buffer_add(out, "null");
}

void json_print(Buffer *out, const cJSON *tree, JsonLayout layout)
{
    print_value(out, tree, layout, 0);
    buffer_add(out, "\n");
}
