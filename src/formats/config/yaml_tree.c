#include "formats/config/yaml_tree.h"

#include "base/encoding.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/text.h"

#include <yaml.h>

/* A text counts as one more node for each so many bytes. */
enum { BYTES_PER_NODE = 32 };

typedef struct {
    char *name;
    YamlNode *node;
} Anchor;

typedef struct {
    YamlTree *tree;
    YamlNode *open[YAML_DEPTH_LIMIT];
    int64_t size, size_before[YAML_DEPTH_LIMIT];
    int32_t depth;
    Names anchor_names;
    Anchor *anchors;
    int32_t anchor_count, anchor_capacity;
    Error *error;
} Builder;

static Anchor *find_anchor(const Builder *builder, const char *name)
{
    int32_t index = names_find(&builder->anchor_names, name);
    return index != NONE && builder->anchors ? &builder->anchors[index] : NULL;
}

static YamlNode *add_node(Builder *builder, NodeKind kind, int32_t line, const yaml_char_t *anchor)
{
    YamlNode *node = NEW(YamlNode);
    *node = (YamlNode){.kind = kind, .line = line};
    YamlTree *tree = builder->tree;
    APPEND(tree->nodes, tree->node_count, tree->node_capacity, node);
    if (!anchor)
        return node;
    Anchor *known = find_anchor(builder, (const char *)anchor);
    if (known) {
        known->node = node;
        return node;
    }
    char *name = memory_string((const char *)anchor);
    names_add(&builder->anchor_names, name, builder->anchor_count);
    APPEND(builder->anchors, builder->anchor_count, builder->anchor_capacity, (Anchor){name, node});
    return node;
}

static bool attach(Builder *builder, YamlNode *node, int32_t line)
{
    builder->size += MAX(node->size, 1);
    if (builder->size > YAML_SIZE_LIMIT)
        return FAIL(builder->error,
                    "line %d: more values than the limit of %d, counting all that aliases repeat",
                    line, YAML_SIZE_LIMIT);
    if (builder->depth == 0) {
        builder->tree->root = node;
        return true;
    }
    YamlNode *parent = builder->open[builder->depth - 1];
    if (parent->kind == NODE_MAP && parent->count % 2 == 0 && !node->text)
        return yaml_tree_refuse(node, "a word as a key", builder->error);
    APPEND(parent->items, parent->count, parent->capacity, node);
    return true;
}

static bool is_one_of(const char *word, const char *words)
{
    for (const char *at = words; *at; at += strspn(at, ", ")) {
        size_t length = strcspn(at, ",");
        if (strncmp(at, word, length) == 0 && !word[length])
            return true;
        at += length;
    }
    return false;
}

static bool add_scalar(Builder *builder, const yaml_event_t *event, int32_t line)
{
    const char *text = (const char *)event->data.scalar.value;
    if (strlen(text) != event->data.scalar.length)
        return FAIL(builder->error, "line %d: a text cannot hold a NUL character", line);
    bool is_empty = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                    (!text[0] || is_one_of(text, "~, null, Null, NULL"));
    YamlNode *node =
        add_node(builder, is_empty ? NODE_EMPTY : NODE_TEXT, line, event->data.scalar.anchor);
    node->text = memory_string(text);
    node->size = 1 + (int64_t)(event->data.scalar.length / BYTES_PER_NODE);
    return attach(builder, node, line);
}

static bool add_alias(Builder *builder, const char *name, int32_t line)
{
    const Anchor *anchor = find_anchor(builder, name);
    if (!anchor || anchor->node->size == 0)
        return FAIL(builder->error, "line %d: the alias *%s names no value that ends before it",
                    line, text_abridged(name).text);
    return attach(builder, anchor->node, line);
}

static bool open_node(Builder *builder, NodeKind kind, int32_t line, const yaml_char_t *anchor)
{
    if (builder->depth == YAML_DEPTH_LIMIT)
        return FAIL(builder->error, "line %d: nested more deeply than the limit of %d", line,
                    YAML_DEPTH_LIMIT);
    YamlNode *node = add_node(builder, kind, line, anchor);
    builder->size_before[builder->depth] = builder->size;
    if (!attach(builder, node, line))
        return false;
    builder->open[builder->depth++] = node;
    return true;
}

static bool take_event(Builder *builder, const yaml_event_t *event)
{
    int32_t line = (int32_t)event->start_mark.line + 1;
    if (event->type == YAML_SCALAR_EVENT)
        return add_scalar(builder, event, line);
    if (event->type == YAML_ALIAS_EVENT)
        return add_alias(builder, (const char *)event->data.alias.anchor, line);
    if (event->type == YAML_SEQUENCE_START_EVENT)
        return open_node(builder, NODE_LIST, line, event->data.sequence_start.anchor);
    if (event->type == YAML_MAPPING_START_EVENT)
        return open_node(builder, NODE_MAP, line, event->data.mapping_start.anchor);
    if (event->type == YAML_DOCUMENT_START_EVENT && builder->tree->root)
        builder->tree->next_document_line = line;
    if ((event->type == YAML_SEQUENCE_END_EVENT || event->type == YAML_MAPPING_END_EVENT) &&
        builder->depth > 0) {
        builder->depth--;
        builder->open[builder->depth]->size = builder->size - builder->size_before[builder->depth];
    }
    return true;
}

static bool refuse_syntax(const yaml_parser_t *parser, const char *text, Error *error)
{
    int32_t line = parser->error == YAML_READER_ERROR
                       ? encoding_line_at(text, parser->problem_offset)
                       : (int32_t)parser->problem_mark.line + 1;
    Phrase context = {""};
    if (parser->context)
        context =
            phrase(" %s that starts in line %zu", parser->context, parser->context_mark.line + 1);
    return FAIL(error, "line %d: not valid YAML: %s%s", line,
                parser->problem ? parser->problem : "out of memory", context.text);
}

/* A tag directive multiplies text as an alias does, but inside libyaml, where it is not counted. */
static bool check_directives(const char *text, Error *error)
{
    for (const char *at = text; *at; at++)
        if (*at == '%' && strncmp(at, "%TAG", 4) == 0 &&
            (at == text || strchr("\n\r\x85\xA8\xA9", at[-1])))
            return FAIL(error, "line %d: a %%TAG directive is not supported",
                        encoding_line_at(text, (size_t)(at - text)));
    return true;
}

static bool build(Builder *builder, const char *text)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return FAIL(builder->error, "out of memory");
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    bool valid = true;
    for (bool ended = false; valid && !ended;) {
        yaml_event_t event;
        valid = yaml_parser_parse(&parser, &event) ? take_event(builder, &event)
                                                   : refuse_syntax(&parser, text, builder->error);
        ended = event.type == YAML_STREAM_END_EVENT || builder->tree->next_document_line > 0;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return valid;
}

bool yaml_tree_parse(const char *bytes, size_t size, YamlTree *tree, Error *error)
{
    *tree = (YamlTree){0};
    Buffer decoded;
    if (!encoding_decode(bytes, size, &decoded, &tree->guessed_encoding, error))
        return false;
    char *text = buffer_take(&decoded);
    Builder builder = {.tree = tree, .error = error};
    bool valid = check_directives(text, error) && build(&builder, text);
    if (!tree->root)
        tree->root = add_node(&builder, NODE_EMPTY, 1, NULL);
    for (int32_t i = 0; i < builder.anchor_count; i++)
        free(builder.anchors[i].name);
    free(builder.anchors);
    names_free(&builder.anchor_names);
    free(text);
    return valid;
}

void yaml_tree_free(YamlTree *tree)
{
    for (int32_t i = 0; i < tree->node_count; i++) {
        free(tree->nodes[i]->text);
        free((void *)tree->nodes[i]->items);
        free(tree->nodes[i]);
    }
    free((void *)tree->nodes);
    *tree = (YamlTree){0};
}

const YamlNode *yaml_tree_get(const YamlNode *map, const char *key)
{
    for (int32_t i = 0; map->kind == NODE_MAP && i < map->count; i += 2)
        if (strcmp(map->items[i]->text, key) == 0)
            return map->items[i + 1]->kind == NODE_EMPTY ? NULL : map->items[i + 1];
    return NULL;
}

bool yaml_tree_refuse(const YamlNode *node, const char *expected, Error *error)
{
    static const char *const kinds[] = {
        [NODE_EMPTY] = "nothing", [NODE_LIST] = "a list", [NODE_MAP] = "keys with values"};
    return FAIL(error, "line %d: expected %s, found %s", node->line, expected,
                node->kind == NODE_TEXT ? phrase("'%s'", text_abridged(node->text).text).text
                                        : kinds[node->kind]);
}

bool yaml_tree_check_map(const YamlNode *node, const char *what, const char *keys, Error *error)
{
    if (node->kind != NODE_MAP)
        return yaml_tree_refuse(node, phrase("%s, with keys among %s", what, keys).text, error);
    for (int32_t i = 0; i < node->count; i += 2) {
        const YamlNode *key = node->items[i];
        if (!is_one_of(key->text, keys))
            return FAIL(error, "line %d: %s has no key '%s'; expected one of %s", key->line, what,
                        text_abridged(key->text).text, keys);
        for (int32_t earlier = 0; earlier < i; earlier += 2)
            if (strcmp(node->items[earlier]->text, key->text) == 0)
                return FAIL(error, "line %d: the key %s is in line %d already", key->line,
                            key->text, node->items[earlier]->line);
    }
    return true;
}
