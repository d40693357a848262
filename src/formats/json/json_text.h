/* JSON text to a cJSON tree and back, strictly and without losing a digit. A parsed number keeps
 * its spelling in `valuestring`; one without is printed from its value. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

#include <cjson/cJSON.h>

/* Makes cJSON allocate as memory.h does, so that no key can silently go missing. */
void json_require_memory(void);

/* Takes any encoding of encoding.h. The caller deletes the tree. NULL on an error, which names
 * the line or the key. A caller that cannot tell the user of a guessed encoding passes NULL, which
 * makes a guess an error. */
cJSON *json_parse(const char *bytes, size_t size, bool *guessed_encoding, Error *error);

/* The same from a file, which the error names too. */
cJSON *json_load(const char *path, Error *error);

typedef enum { JSON_INDENTED, JSON_ONE_LINE } JsonLayout;

/* Adds the text and a newline. */
void json_print(Buffer *out, const cJSON *tree, JsonLayout layout);
