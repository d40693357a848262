/* Parses YAML from a file that nobody vouches for into a tree whose nodes know their lines. An
 * alias is the very node that it names. The size limit counts a node once for each way to reach it,
 * so a reader may walk the whole tree. Errors name the line. */
#pragma once

#include "base/error.h"

enum { YAML_DEPTH_LIMIT = 32, YAML_SIZE_LIMIT = 2000000 };

typedef enum { NODE_EMPTY, NODE_TEXT, NODE_LIST, NODE_MAP } NodeKind;

typedef struct YamlNode {
    NodeKind kind;
    int32_t line;
    char *text;              /* NULL for a list or a map */
    struct YamlNode **items; /* a map has each key, which is a text, and then its value */
    int32_t count, capacity;
    int64_t size; /* of all that is below it, or 0 until that has been read */
} YamlNode;

typedef struct {
    const YamlNode *root;       /* of the first document; empty if there is none */
    int32_t next_document_line; /* where a second document starts, or 0 */
    bool guessed_encoding;      /* it is not UTF-8, and was read as Windows-1252 */
    YamlNode **nodes;
    int32_t node_count, node_capacity;
} YamlTree;

/* The caller frees the tree even after an error. */
bool yaml_tree_parse(const char *bytes, size_t size, YamlTree *tree, Error *error);
void yaml_tree_free(YamlTree *tree);

/* Returns the value of the key, or NULL if it is absent or empty, or if the node is no map. */
const YamlNode *yaml_tree_get(const YamlNode *map, const char *key);
/* Fails with the message "line 3: expected <expected>, found <the node>". */
bool yaml_tree_refuse(const YamlNode *node, const char *expected, Error *error);
/* Fails unless the node is a map that has only some of `keys`, each once. These are separated by a
 * comma and a space. `what` is such as "a window". */
bool yaml_tree_check_map(const YamlNode *node, const char *what, const char *keys, Error *error);
