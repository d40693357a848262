#include "formats/theme.h"

#include "base/choice.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "formats/json/json_text.h"
#include "formats/json/json_value.h"

#include <unistd.h>

#define PLAIN_THEME "monochrome"

/* The names after ROLE_COUNT are accepted in a file, and have no effect. */
static const char *const role_names[] = {
    "text",    "dim",      "strong",       "accent",       "good",        "bad",
    "warning", "border",   "title",        "key",          "selected",    "held",
    "field",   "bar-cool", "bar-warm",     "bar-hot",      "bar-bad",     "idle",
    "slack",   "power",    "bar-cool-odd", "bar-warm-odd", "bar-hot-odd", NULL,
};

static int32_t find_word(const char *word, const char *const *words, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (strcmp(word, words[i]) == 0)
            return i;
    return NONE;
}

static bool parse_colour(const char *word, int16_t *colour)
{
    static const char *const names[] = {"black", "red",     "green", "yellow",
                                        "blue",  "magenta", "cyan",  "white"};
    bool bright = strncmp(word, "bright-", strlen("bright-")) == 0;
    int64_t number = find_word(word + (bright ? strlen("bright-") : 0), names, COUNT_OF(names));
    if (number != NONE)
        number += bright ? COUNT_OF(names) : 0;
    else if (strcmp(word, "default") != 0 &&
             !(text_to_integer(word, &number) && number >= 0 && number <= 255))
        return false;
    *colour = (int16_t)number;
    return true;
}

static bool read_style(const JsonValue *value, Style *style, Error *error)
{
    static const char *const flags[] = {"bold", "dim", "underline", "reverse", "italic"};
    const char *text;
    if (!json_text(value, &text, error))
        return false;
    *style = (Style){NONE, NONE, 0};
    int16_t *next_colour = &style->foreground;
    bool wants_colour = false;
    for (text += strspn(text, " "); *text; text += strcspn(text, " "), text += strspn(text, " ")) {
        Phrase word = phrase("%.*s", (int)strcspn(text, " "), text);
        int32_t flag = find_word(word.text, flags, COUNT_OF(flags));
        wants_colour = strcmp(word.text, "on") == 0;
        if (wants_colour)
            next_colour = &style->background;
        else if (flag != NONE)
            style->flags |= (uint8_t)(1U << flag);
        else if (next_colour && parse_colour(word.text, next_colour))
            next_colour = NULL;
        else
            return JSON_FAIL(
                value, error,
                "cannot use '%s'; expected a style such as \"bold white on blue\" or \"231 on 24\"",
                text_abridged(word.text).text);
    }
    return !wants_colour || JSON_FAIL(value, error, "expected a colour after 'on'");
}

static bool read_role(const JsonValue *value, Theme *theme, Role role, Error *error)
{
    if (!cJSON_IsArray(value->node)) {
        theme->style_counts[role] = 1;
        return read_style(value, &theme->styles[role][0], error);
    }
    if (!json_array(value, STYLE_CHOICE_LIMIT, "styles", error))
        return false;
    theme->style_counts[role] = 0;
    JSON_FOR_EACH (choice, value)
        if (!read_style(&choice, &theme->styles[role][theme->style_counts[role]++], error))
            return false;
    return true;
}

static bool read_base(const JsonValue *root, Theme *theme, Error *error)
{
    JsonValue value = json_member(root, "base");
    const char *name = DEFAULT_THEME;
    if (!json_optional_text(root, "base", &name, error))
        return false;
    JsonValue roles = json_member(root, "roles");
    Error unknown;
    const Resource *base = resource_choose("themes", "theme", name, &unknown);
    if (!base)
        return JSON_FAIL(&value, error, "%s", unknown.message);
    /* A theme that names every role needs no base. The built-in ones do, so the recursion ends. */
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (!json_member(&roles, role_names[role]).node)
            return theme_parse(base->text, base->size, theme, error);
    return true;
}

static bool read_theme(const JsonValue *root, Theme *theme, Error *error)
{
    static const char *const keys[] = {"version", "description", "base", "roles", NULL};
    JsonValue roles = json_member(root, "roles");
    if (!json_check_version(root, "version", error) || !json_check_keys(root, keys, error) ||
        !json_check_keys(&roles, role_names, error) || !read_base(root, theme, error))
        return false;
    JSON_FOR_EACH (value, &roles) {
        int32_t role = find_word(value.key, role_names, ROLE_COUNT);
        if (role != NONE && !read_role(&value, theme, (Role)role, error))
            return false;
    }
    return true;
}

bool theme_parse(const char *bytes, size_t size, Theme *theme, Error *error)
{
    static int64_t last_serial;
    *theme = (Theme){0};
    cJSON *tree = json_parse(bytes, size, NULL, error);
    JsonValue root = json_root(tree);
    bool done = tree && read_theme(&root, theme, error);
    cJSON_Delete(tree);
    theme->serial = ++last_serial;
    return done;
}

static bool load_file(const char *path, Theme *theme, Error *error)
{
    Buffer content;
    if (!file_read(path, &content, error))
        return false;
    bool done = theme_parse(content.text, content.size, theme, error);
    buffer_free(&content);
    return done || FAIL_IN(error, "%s", path);
}

/* Returns the path of the user's theme with exactly this name, or NULL. The caller frees it. */
static char *own_theme_path(const char *name)
{
    char *path = file_user_path(USER_CONFIG, phrase("themes/%s.json", name).text);
    if (path && access(path, F_OK) == 0)
        return path;
    free(path);
    return NULL;
}

static bool load_exact(const char *name, Theme *theme, Error *error)
{
    char *own = own_theme_path(name);
    const Resource *built_in = resource_find("themes", name);
    bool done = built_in && !own ? theme_parse(built_in->text, built_in->size, theme, error)
                                 : load_file(own ? own : name, theme, error);
    free(own);
    text_format(theme->name, sizeof theme->name, "%s", file_base_name(name));
    return done;
}

bool theme_load(const char *name, Theme *theme, Error *error)
{
    char *own = own_theme_path(name);
    bool is_exact = own || resource_find("themes", name) || access(name, F_OK) == 0;
    free(own);
    if (is_exact)
        return load_exact(name, theme, error);
    int32_t count;
    char **names = theme_names(&count);
    Error unknown;
    int32_t index = choice_find("theme", name, (const char *const *)names, count, &unknown);
    bool done = index == NONE ? FAIL(error, "%s, or give the path of a theme file", unknown.message)
                              : load_exact(names[index], theme, error);
    memory_free_strings(names, count);
    return done;
}

char **theme_names(int32_t *count)
{
    char *folder = file_user_path(USER_CONFIG, "themes");
    int32_t file_count = 0;
    char **files = folder ? file_list(folder, &file_count) : NULL;
    char **names = NULL;
    int32_t capacity = 0;
    *count = 0;
    for (const Resource *theme; (theme = resource_at("themes", *count));)
        APPEND(names, *count, capacity, memory_string(theme->name));
    for (int32_t i = 0; i < file_count; i++) {
        if (!text_ends_with(files[i], ".json"))
            continue;
        *strrchr(files[i], '.') = '\0';
        if (!resource_find("themes", files[i]))
            APPEND(names, *count, capacity, memory_string(files[i]));
    }
    memory_free_strings(files, file_count);
    free(folder);
    return names;
}

Style theme_style(const Theme *theme, Role role, int32_t colours)
{
    for (int32_t i = 0; i < theme->style_counts[role]; i++) {
        Style style = theme->styles[role][i];
        if (style.foreground < colours && style.background < colours)
            return style;
    }
    const Resource *resource = resource_find("themes", PLAIN_THEME);
    Theme plain;
    Error error;
    if (resource && theme_parse(resource->text, resource->size, &plain, &error))
        return plain.styles[role][0];
    return (Style){NONE, NONE, 0};
}
