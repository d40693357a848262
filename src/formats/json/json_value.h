/* Typed reading of a JSON tree, with errors that name the path, and writing into one. */
#pragma once

#include "base/duration.h"

#include <cjson/cJSON.h>

/* A place in a tree, present or not. It points at its parent, which must outlive it. */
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

/* False for an absent key and for null. A misspelled key counts as given, so reading it fails. */
bool json_given(const JsonValue *value);

PRINTF_LIKE(3, 4)
void json_format_error(const JsonValue *value, Error *error, const char *format, ...);
void json_format_mismatch(const JsonValue *value, Error *error, const char *expected);
/* Both are false, like FAIL. */
#define JSON_FAIL(value, error, ...) (json_format_error(value, error, __VA_ARGS__), false)
#define JSON_EXPECTED(value, error, expected) (json_format_mismatch(value, error, expected), false)

bool json_object(const JsonValue *value, Error *error);
bool json_array(const JsonValue *value, int32_t most, const char *items, Error *error);
bool json_integer(const JsonValue *value, int64_t low, int64_t high, int64_t *out, Error *error);
bool json_real(const JsonValue *value, double low, double high, double *out, Error *error);
/* Reads a number of milliseconds from `least` to DURATION_LIMIT. It is never rounded: a time that
 * a Duration cannot hold exactly is refused. */
bool json_duration(const JsonValue *value, Duration least, Duration *out, Error *error);
/* Both lend the text. A name is not empty. */
bool json_text(const JsonValue *value, const char **out, Error *error);
bool json_name(const JsonValue *value, const char **out, Error *error);

/* These leave `out` alone when the object does not give the key. */
bool json_optional_integer(const JsonValue *object, const char *key, int64_t low, int64_t high,
                           int64_t *out, Error *error);
bool json_optional_real(const JsonValue *object, const char *key, double low, double high,
                        double *out, Error *error);
bool json_optional_duration(const JsonValue *object, const char *key, Duration least, Duration *out,
                            Error *error);
bool json_optional_text(const JsonValue *object, const char *key, const char **out, Error *error);
bool json_optional_bool(const JsonValue *object, const char *key, bool *out, Error *error);

/* Refuses, by name, a `version` key above the one that we write. */
bool json_check_version(const JsonValue *object, const char *key, Error *error);
/* For formats in which an unknown key can only be a slip. `keys` ends with NULL. */
bool json_check_keys(const JsonValue *object, const char *const *keys, Error *error);

/* Setters keep a key's position, and leave an equal value as it was spelled. */
cJSON *json_set(cJSON *object, const char *key, cJSON *value);
void json_set_integer(cJSON *object, const char *key, int64_t value);
/* Writes the exact number of milliseconds in decimal. */
void json_set_duration(cJSON *object, const char *key, Duration value);
/* NAN and NULL remove a number or text that is there. */
void json_set_real(cJSON *object, const char *key, double value);
void json_set_text(cJSON *object, const char *key, const char *text);
/* The object under the key, made if there is none. */
cJSON *json_ensure_object(cJSON *object, const char *key);
cJSON *json_append(cJSON *array, cJSON *item);
