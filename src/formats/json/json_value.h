/* Reads values from a JSON tree with checks of type and range, and writes values into one. An error
 * names the value's path, such as "environment.processors[0].name". */
#pragma once

#include "base/duration.h"

#include <cjson/cJSON.h>

/* A position in a tree, with the path that leads to it. `node` is NULL if there is no value at that
 * position. A JsonValue points to its parent, which must outlive it. */
typedef struct JsonValue {
    const cJSON *node;
    const struct JsonValue *parent;
    const char *key; /* NULL in an array */
    int32_t index;
    const char *misspelled; /* a key that differs from `key` only in case or blanks */
} JsonValue;

JsonValue json_root(const cJSON *tree);
JsonValue json_member(const JsonValue *object, const char *key);
JsonValue json_first(const JsonValue *container);
JsonValue json_next(const JsonValue *item);
#define JSON_FOR_EACH(item, container)                                                             \
    for (JsonValue item = json_first(container); (item).node; (item) = json_next(&(item)))

/* Returns false for an absent key and for null. A misspelled key counts as given, so that reading
 * it reports the misspelling. */
bool json_given(const JsonValue *value);

PRINTF_LIKE(3, 4)
void json_format_error(const JsonValue *value, Error *error, const char *format, ...);
void json_format_mismatch(const JsonValue *value, Error *error, const char *expected);
/* Like FAIL, both set the error and evaluate to false. The message starts with the value's path. */
#define JSON_FAIL(value, error, ...) (json_format_error(value, error, __VA_ARGS__), false)
#define JSON_EXPECTED(value, error, expected) (json_format_mismatch(value, error, expected), false)

/* Each of these fails unless the value has the right type and lies within the limits. `items` is
 * what the error calls the items of the list, such as "tasks". */
bool json_object(const JsonValue *value, Error *error);
bool json_array(const JsonValue *value, int32_t most, const char *items, Error *error);
bool json_integer(const JsonValue *value, int64_t low, int64_t high, int64_t *out, Error *error);
bool json_real(const JsonValue *value, double low, double high, double *out, Error *error);
/* Reads a number of milliseconds from `least` to DURATION_LIMIT. It is never rounded: a time that
 * a Duration cannot hold exactly is refused. */
bool json_duration(const JsonValue *value, Duration least, Duration *out, Error *error);
/* The text that these two return belongs to the tree. json_name refuses an empty text. */
bool json_text(const JsonValue *value, const char **out, Error *error);
bool json_name(const JsonValue *value, const char **out, Error *error);

/* These succeed and leave `out` unchanged if the key is absent or null. */
bool json_optional_integer(const JsonValue *object, const char *key, int64_t low, int64_t high,
                           int64_t *out, Error *error);
bool json_optional_real(const JsonValue *object, const char *key, double low, double high,
                        double *out, Error *error);
bool json_optional_duration(const JsonValue *object, const char *key, Duration least, Duration *out,
                            Error *error);
bool json_optional_text(const JsonValue *object, const char *key, const char **out, Error *error);
bool json_optional_bool(const JsonValue *object, const char *key, bool *out, Error *error);

/* Fails if the object states, under `key`, a newer version of its format than this program
 * reads. */
bool json_check_version(const JsonValue *object, const char *key, Error *error);
/* The same for a format that has versions from 1 to `newest`. */
bool json_check_versions(const JsonValue *object, const char *key, int32_t newest, Error *error);
/* Fails on a key that is not in `keys`, a list that ends with NULL. This is for formats in which an
 * unknown key can only be a mistake. */
bool json_check_keys(const JsonValue *object, const char *const *keys, Error *error);

/* The setters keep an existing key at its position in the object. json_set takes over `value` and
 * returns it. The others leave a value that is already equal as it was spelled. */
cJSON *json_set(cJSON *object, const char *key, cJSON *value);
void json_set_integer(cJSON *object, const char *key, int64_t value);
/* Writes the exact number of milliseconds in decimal. */
void json_set_duration(cJSON *object, const char *key, Duration value);
/* Setting NAN removes an existing number, and setting NULL removes an existing text. */
void json_set_real(cJSON *object, const char *key, double value);
void json_set_text(cJSON *object, const char *key, const char *text);
/* Returns the object under the key, and creates it first if there is none. */
cJSON *json_ensure_object(cJSON *object, const char *key);
cJSON *json_append(cJSON *array, cJSON *item);
