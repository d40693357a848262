#include "formats/json/json_value.h"

#include "base/memory.h"
#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

JsonValue json_root(const cJSON *tree)
{
    return (JsonValue){.node = tree};
}

static bool is_misspelling(const char *spelled, const char *key)
{
    spelled += strspn(spelled, " ");
    size_t length = strlen(key);
    return strncasecmp(spelled, key, length) == 0 &&
           spelled[length + strspn(spelled + length, " ")] == '\0';
}

JsonValue json_member(const JsonValue *object, const char *key)
{
    JsonValue member = {.parent = object, .key = key};
    if (!cJSON_IsObject(object->node))
        return member;
    member.node = cJSON_GetObjectItemCaseSensitive(object->node, key);
    for (const cJSON *child = object->node->child; child && !member.node; child = child->next)
        if (is_misspelling(child->string, key))
            member.misspelled = child->string;
    return member;
}

JsonValue json_first(const JsonValue *container)
{
    const cJSON *node = container->node ? container->node->child : NULL;
    return (JsonValue){.node = node, .parent = container, .key = node ? node->string : NULL};
}

JsonValue json_next(const JsonValue *item)
{
    const cJSON *node = item->node->next;
    return (JsonValue){.node = node,
                       .parent = item->parent,
                       .key = node ? node->string : NULL,
                       .index = item->index + 1};
}

bool json_given(const JsonValue *value)
{
    return value->misspelled || (value->node && !cJSON_IsNull(value->node));
}

static Phrase path_of(const JsonValue *value)
{
    if (!value->parent)
        return phrase("%s", "");
    Phrase above = path_of(value->parent);
    if (!value->key)
        return phrase("%s[%d]", above.text, value->index);
    return phrase("%s%s%s", above.text, above.text[0] ? "." : "", text_abridged(value->key).text);
}

void json_format_error(const JsonValue *value, Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error_format_place(error, "%s", value->parent ? path_of(value).text : "the top level");
}

static Phrase describe(const cJSON *node)
{
    if (cJSON_IsString(node))
        return phrase("the text \"%s\"", text_abridged(node->valuestring).text);
    if (cJSON_IsNumber(node))
        return node->valuestring ? phrase("%s", node->valuestring) : text_number(node->valuedouble);
    if (cJSON_IsBool(node))
        return phrase("%s", cJSON_IsTrue(node) ? "true" : "false");
    return phrase("%s", cJSON_IsArray(node)    ? "a list"
                        : cJSON_IsObject(node) ? "an object"
                                               : "null");
}

void json_format_mismatch(const JsonValue *value, Error *error, const char *expected)
{
    if (value->misspelled)
        json_format_error(value, error, "expected this spelling of the key, found \"%s\"",
                          text_abridged(value->misspelled).text);
    else if (!value->node)
        json_format_error(value, error, "is missing; expected %s", expected);
    else
        json_format_error(value, error, "expected %s, found %s", expected,
                          describe(value->node).text);
}

bool json_object(const JsonValue *value, Error *error)
{
    return cJSON_IsObject(value->node) || JSON_EXPECTED(value, error, "an object");
}

bool json_array(const JsonValue *value, int32_t most, const char *items, Error *error)
{
    if (!cJSON_IsArray(value->node))
        return JSON_EXPECTED(value, error, phrase("a list of %s", items).text);
    int32_t count = cJSON_GetArraySize(value->node);
    return count <= most ||
           JSON_FAIL(value, error, "holds %d %s; the limit is %d", count, items, most);
}

static double number_of(const JsonValue *value)
{
    return value->node && cJSON_IsNumber(value->node) ? value->node->valuedouble : NAN;
}

bool json_integer(const JsonValue *value, int64_t low, int64_t high, int64_t *out, Error *error)
{
    double number = number_of(value);
    if (!(number >= (double)low && number <= (double)high && number == floor(number)))
        return JSON_EXPECTED(value, error,
                             phrase("a whole number from %" PRId64 " to %" PRId64, low, high).text);
    *out = (int64_t)number;
    return true;
}

bool json_real(const JsonValue *value, double low, double high, double *out, Error *error)
{
    double number = number_of(value);
    if (!(number >= low && number <= high))
        return JSON_EXPECTED(value, error, phrase("a number from %.10g to %.10g", low, high).text);
    *out = number;
    return true;
}

static bool is_duration(const cJSON *node, Duration *duration)
{
    double ms = cJSON_GetNumberValue(node);
    bool exact = false;
    if (fabs(ms) <= duration_ms(DURATION_LIMIT))
        *duration = duration_from_ms(fabs(ms), &exact) * (ms < 0 ? -1 : 1);
    return exact;
}

bool json_duration(const JsonValue *value, Duration least, Duration *out, Error *error)
{
    Duration duration = NONE;
    bool exact = is_duration(value->node, &duration);
    if (exact && duration >= least) {
        *out = duration;
        return true;
    }
    if (exact || duration <= 0)
        return JSON_EXPECTED(value, error,
                             phrase("a multiple of %s from %s to %s", duration_number(1).text,
                                    duration_number(least).text,
                                    duration_number(DURATION_LIMIT).text)
                                 .text);
    Phrase below = phrase("%s or ", duration_number(duration - 1).text);
    return JSON_FAIL(value, error,
                     "%s has more than three decimals, and times are kept in whole microseconds; "
                     "write %s%s",
                     describe(value->node).text, duration > least ? below.text : "",
                     duration_number(duration).text);
}

bool json_text(const JsonValue *value, const char **out, Error *error)
{
    if (!value->node || !cJSON_IsString(value->node))
        return JSON_EXPECTED(value, error, "a text");
    *out = value->node->valuestring;
    return true;
}

bool json_name(const JsonValue *value, const char **out, Error *error)
{
    if (!value->node || !cJSON_IsString(value->node) || !value->node->valuestring[0])
        return JSON_EXPECTED(value, error, "a name");
    return json_text(value, out, error);
}

bool json_optional_integer(const JsonValue *object, const char *key, int64_t low, int64_t high,
                           int64_t *out, Error *error)
{
    JsonValue member = json_member(object, key);
    return !json_given(&member) || json_integer(&member, low, high, out, error);
}

bool json_optional_real(const JsonValue *object, const char *key, double low, double high,
                        double *out, Error *error)
{
    JsonValue member = json_member(object, key);
    return !json_given(&member) || json_real(&member, low, high, out, error);
}

bool json_optional_duration(const JsonValue *object, const char *key, Duration least, Duration *out,
                            Error *error)
{
    JsonValue member = json_member(object, key);
    return !json_given(&member) || json_duration(&member, least, out, error);
}

bool json_optional_text(const JsonValue *object, const char *key, const char **out, Error *error)
{
    JsonValue member = json_member(object, key);
    return !json_given(&member) || json_text(&member, out, error);
}

bool json_optional_bool(const JsonValue *object, const char *key, bool *out, Error *error)
{
    JsonValue member = json_member(object, key);
    if (!json_given(&member))
        return true;
    if (!cJSON_IsBool(member.node))
        return JSON_EXPECTED(&member, error, "true or false");
    *out = cJSON_IsTrue(member.node);
    return true;
}

bool json_check_versions(const JsonValue *object, const char *key, int32_t newest, Error *error)
{
    int64_t version = 1;
    if (!json_optional_integer(object, key, 1, INT32_MAX, &version, error))
        return false;
    JsonValue member = json_member(object, key);
    return version <= newest ||
           JSON_FAIL(&member, error,
                     "version %" PRId64 " is newer than this program, which reads %sversion %d",
                     version, newest > 1 ? "up to " : "", newest);
}

bool json_check_version(const JsonValue *object, const char *key, Error *error)
{
    return json_check_versions(object, key, 1, error);
}

bool json_check_keys(const JsonValue *object, const char *const *keys, Error *error)
{
    if (!json_object(object, error))
        return false;
    JSON_FOR_EACH (member, object) {
        const char *const *key = keys;
        while (*key && strcmp(*key, member.key) != 0)
            key++;
        if (*key)
            continue;
        Phrase known = {""};
        for (key = keys; *key; key++)
            phrase_add_item(&known, *key);
        return JSON_FAIL(&member, error, "unknown key; expected one of %s", known.text);
    }
    return true;
}

cJSON *json_set(cJSON *object, const char *key, cJSON *value)
{
    if (cJSON_GetObjectItemCaseSensitive(object, key))
        cJSON_ReplaceItemInObjectCaseSensitive(object, key, value);
    else
        cJSON_AddItemToObject(object, key, value);
    return value;
}

void json_set_integer(cJSON *object, const char *key, int64_t value)
{
    json_set_real(object, key, (double)value);
}

void json_set_duration(cJSON *object, const char *key, Duration value)
{
    Duration old;
    if (is_duration(cJSON_GetObjectItemCaseSensitive(object, key), &old) && old == value)
        return;
    cJSON *number = json_set(object, key, cJSON_CreateNumber(duration_ms(value)));
    number->valuestring = memory_string(duration_number(value).text);
}

void json_set_real(cJSON *object, const char *key, double value)
{
    const cJSON *old = cJSON_GetObjectItemCaseSensitive(object, key);
    if (isnan(value) && cJSON_IsNumber(old))
        cJSON_DeleteItemFromObjectCaseSensitive(object, key);
    else if (!isnan(value) && cJSON_GetNumberValue(old) != value)
        json_set(object, key, cJSON_CreateNumber(value));
}

void json_set_text(cJSON *object, const char *key, const char *text)
{
    const char *old = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(object, key));
    if (!text && old)
        cJSON_DeleteItemFromObjectCaseSensitive(object, key);
    else if (text && (!old || strcmp(old, text) != 0))
        json_set(object, key, cJSON_CreateString(text));
}

cJSON *json_ensure_object(cJSON *object, const char *key)
{
    cJSON *member = cJSON_GetObjectItemCaseSensitive(object, key);
    return cJSON_IsObject(member) ? member : json_set(object, key, cJSON_CreateObject());
}

cJSON *json_append(cJSON *array, cJSON *item)
{
    cJSON_AddItemToArray(array, item);
    return item;
}
