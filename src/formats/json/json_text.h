/* Parses JSON text into a cJSON tree and prints it again. Parsing is strict, and no digit of a
 * number is lost: a parsed number keeps its original spelling in `valuestring`, and is printed from
 * that. A number without a spelling is printed from its value. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

#include <cjson/cJSON.h>

/* Makes cJSON end the process when memory runs out, as memory.h does. Otherwise a failed allocation
 * could silently drop a key. */
void json_require_memory(void);

/* Accepts every encoding of encoding.h. The caller deletes the tree. On an error it returns NULL,
 * and the message names the line or the key. A caller that cannot tell the user about a guessed
 * encoding passes NULL for `guessed_encoding`, which makes such a file an error. */
cJSON *json_parse(const char *bytes, size_t size, bool *guessed_encoding, Error *error);

/* Reads and parses a file, without guessing its encoding. Errors also name the file. */
cJSON *json_load(const char *path, Error *error);

/* Fails if a text that json_print made is too large to be loaded again. */
bool json_check_readable(const Buffer *text, Error *error);

typedef enum { JSON_INDENTED, JSON_ONE_LINE } JsonLayout;

/* Appends the JSON text and a newline to `out`. */
void json_print(Buffer *out, const cJSON *tree, JsonLayout layout);
