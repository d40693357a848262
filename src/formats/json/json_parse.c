#include "formats/json/json_text.h"

#include "base/encoding.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/text.h"

#include <ctype.h>

/* The largest problem has 1.6 million values, and the longest unrolled schedule 2.1 million. Each
 * takes about 100 bytes in the tree. */
enum {
    VALUE_LIMIT = 4000000,
    DEPTH_LIMIT = 100,
    NUMBER_LENGTH_LIMIT = 63,
    FEW_KEYS = 12,
    EXACT_DIGITS = 15
};

static const char number_characters[] = "+-.0123456789eE";

static bool fail_at(const char *text, const char *place, const char *cause, Error *error)
{
    const char *line_start = place;
    while (line_start > text && line_start[-1] != '\n' && line_start[-1] != '\r')
        line_start--;
    int32_t column = 1;
    for (; line_start < place; column++)
        text_next(&line_start);
    return FAIL(error, "line %d, column %d: %s", encoding_line_at(text, (size_t)(place - text)),
                column, cause);
}

/* Moves the cursor from an opening quote to the closing one. Returns a message if the string holds
 * something that cJSON would silently misread, and otherwise NULL. */
static const char *scan_string(const char **cursor)
{
    const char *at = *cursor + 1;
    for (; *at != '"'; at++) {
        if (*at == '\0' || *at == '\n' || *at == '\r')
            return "expected a closing quote for the text that starts here";
        if (*at != '\\' || at[1] == '\0')
            continue;
        at++;
        const char *fault = NULL;
        if (!strchr("\"\\/bfnrtu", *at))
            fault = "unknown escape; write a backslash as \\\\";
        else if (*at == 'u' && strspn(at + 1, "0123456789abcdefABCDEF") < 4)
            fault = "expected four hexadecimal digits after \\u";
        else if (strncmp(at, "u0000", 5) == 0)
            fault = "a text cannot hold \\u0000";
        if (fault) {
            *cursor = at - 1;
            return fault;
        }
    }
    *cursor = at;
    return NULL;
}

static bool skip_digits(const char **cursor)
{
    size_t digits = strspn(*cursor, "0123456789");
    *cursor += digits;
    return digits > 0;
}

/* Spellings are written back as they are, so they must be JSON and not just what strtod takes. */
static bool is_json_number(const char *start, size_t length)
{
    const char *at = start + (*start == '-');
    if ((at[0] == '0' && isdigit((unsigned char)at[1])) || !skip_digits(&at))
        return false;
    if (*at == '.' && (at++, !skip_digits(&at)))
        return false;
    if (*at == 'e' || *at == 'E') {
        at += 1 + (at[1] == '+' || at[1] == '-');
        if (!skip_digits(&at))
            return false;
    }
    return at == start + length;
}

static bool starts_number(char character)
{
    return character == '-' || isdigit((unsigned char)character);
}

static const char *scan_number(const char **cursor)
{
    size_t length = strspn(*cursor, number_characters);
    if (length > NUMBER_LENGTH_LIMIT)
        return "a number has at most 63 characters";
    if (!is_json_number(*cursor, length))
        return "expected a number such as 12, -0.5 or 1e3";
    *cursor += length - 1;
    return NULL;
}

static const char *after_blanks(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* Checks the text before cJSON parses it, for errors that cJSON would accept or explain badly, and
 * for input that would exhaust the memory or the stack. */
static bool scan(const char *text, Error *error)
{
    int32_t values = 0;
    int32_t depth = 0;
    for (const char *at = text; *at; at++) {
        const char *fault = NULL;
        bool opens = *at == '[' || *at == '{';
        depth += opens - (*at == ']' || *at == '}');
        values += opens || *at == ',';
        if (*at == '"')
            fault = scan_string(&at);
        else if (starts_number(*at))
            fault = scan_number(&at);
        else if (*at == '/' || *at == '#')
            fault = "JSON has no comments";
        else if (*at == '\'' || strncmp(at, "“", strlen("“")) == 0)
            fault = "expected a straight double quote";
        else if (*at == ',' && (*after_blanks(at + 1) == ']' || *after_blanks(at + 1) == '}'))
            fault = "JSON allows no comma after the last item";
        else if (depth > DEPTH_LIMIT)
            fault = "nested deeper than the limit of 100 levels";
        else if (values > VALUE_LIMIT)
            fault = "more values than the limit of 4,000,000";
        if (fault)
            return fail_at(text, at, fault, error);
    }
    return true;
}

/* Returns a copy of the next number's spelling. For a short whole number, which prints as it was
 * spelled anyway, it returns NULL. */
static char *next_number(const char **cursor)
{
    const char *at = *cursor;
    for (; !starts_number(*at); at++)
        if (*at == '"')
            scan_string(&at);
    size_t length = strspn(at, number_characters);
    *cursor = at + length;
    if (length <= EXACT_DIGITS && strspn(at, "0123456789") == length)
        return NULL;
    char *spelling = memory_copy(at, length + 1, 1);
    spelling[length] = '\0';
    return spelling;
}

/* The tree holds the numbers in the order of the text. */
static void keep_spellings(cJSON *node, const char **cursor)
{
    if (cJSON_IsNumber(node))
        node->valuestring = next_number(cursor);
    for (cJSON *child = node->child; child; child = child->next)
        keep_spellings(child, cursor);
}

static const char *repeated_key(const cJSON *object)
{
    if (cJSON_GetArraySize(object) <= FEW_KEYS) {
        for (const cJSON *child = object->child; child; child = child->next)
            if (cJSON_GetObjectItemCaseSensitive(object, child->string) != child)
                return child->string;
        return NULL;
    }
    Names keys = {0};
    const cJSON *child = object->child;
    while (child && names_add(&keys, child->string, 0))
        child = child->next;
    names_free(&keys);
    return child ? child->string : NULL;
}

/* On failure `path` leads from the node to the repeated key. */
static bool keys_are_unique(const cJSON *node, Phrase *path)
{
    const char *key = cJSON_IsObject(node) ? repeated_key(node) : NULL;
    if (key) {
        *path = phrase(".%s", text_abridged(key).text);
        return false;
    }
    int32_t index = 0;
    for (const cJSON *child = node->child; child; child = child->next, index++) {
        if (keys_are_unique(child, path))
            continue;
        *path = child->string ? phrase(".%s%s", text_abridged(child->string).text, path->text)
                              : phrase("[%d]%s", index, path->text);
        return false;
    }
    return true;
}

static void *allocate(size_t size)
{
    return memory_require(malloc(size));
}

void json_require_memory(void)
{
    cJSON_InitHooks(&(cJSON_Hooks){allocate, free});
}

static const char *syntax_fault(const char *end)
{
    if (*after_blanks(end) == '\0')
        return "the file ends in the middle of its JSON";
    return "not valid JSON; look for a missing comma, colon, quote or bracket";
}

static cJSON *parse_text(const char *text, size_t size, Error *error)
{
    if (*after_blanks(text) == '\0') {
        error_format(error, "the file is empty; expected JSON");
        return NULL;
    }
    if (*after_blanks(text) != '{' && *after_blanks(text) != '[') {
        fail_at(text, after_blanks(text), "expected JSON, which starts with {", error);
        return NULL;
    }
    if (!scan(text, error))
        return NULL;
    const char *end = text;
    cJSON *tree = cJSON_ParseWithLengthOpts(text, size + 1, &end, false);
    Phrase path;
    if (!tree) {
        fail_at(text, end, syntax_fault(end), error);
    } else if (*after_blanks(end) != '\0') {
        fail_at(text, after_blanks(end), "expected nothing after the JSON document", error);
    } else if (!keys_are_unique(tree, &path)) {
        error_format(error, "%s: this key is given twice", path.text + (path.text[0] == '.'));
    } else {
        keep_spellings(tree, &text);
        return tree;
    }
    cJSON_Delete(tree);
    return NULL;
}

cJSON *json_parse(const char *bytes, size_t size, bool *guessed_encoding, Error *error)
{
    Buffer text;
    bool guessed;
    if (!encoding_decode(bytes, size, &text, &guessed, error))
        return NULL;
    cJSON *tree = NULL;
    if (guessed && !guessed_encoding)
        error_format(
            error,
            "not UTF-8, and no byte-order mark names another encoding; save the file as UTF-8");
    else
        tree = parse_text(text.text, text.size, error);
    buffer_free(&text);
    if (guessed_encoding)
        *guessed_encoding = guessed;
    return tree;
}

bool json_check_readable(const Buffer *text, Error *error)
{
    if (text->size > FILE_SIZE_LIMIT)
        return FAIL(error, "would be larger than the limit of 64 MiB");
    /* A value takes at least a byte, so most texts need no counting. */
    return text->size <= VALUE_LIMIT || scan(text->text, error) ||
           FAIL_IN(error, "could not be read again");
}

cJSON *json_load(const char *path, Error *error)
{
    Buffer content;
    if (!file_read(path, &content, error))
        return NULL;
    cJSON *tree = json_parse(content.text, content.size, NULL, error);
    buffer_free(&content);
    if (!tree)
        error_format_place(error, "%s", file_label(path));
    return tree;
}
