/* Reads theme files. Everything on the screen has a role, such as "warning" or "selected". A theme
 * gives each role a style, with fallbacks for terminals that have fewer colours. */
#pragma once

#include "base/error.h"

typedef enum {
    ROLE_TEXT,
    ROLE_DIM,
    ROLE_STRONG,
    ROLE_ACCENT,
    ROLE_GOOD,
    ROLE_BAD,
    ROLE_WARNING,
    ROLE_BORDER,
    ROLE_TITLE,
    ROLE_KEY,
    ROLE_SELECTED,
    ROLE_HELD,
    ROLE_FIELD,
    ROLE_BAR_COOL,
    ROLE_BAR_WARM,
    ROLE_BAR_HOT,
    ROLE_BAR_BAD,
    ROLE_IDLE,
    ROLE_SLACK,
    ROLE_POWER,
    ROLE_COUNT
} Role;

typedef enum {
    STYLE_BOLD = 1,
    STYLE_DIM = 2,
    STYLE_UNDERLINE = 4,
    STYLE_REVERSE = 8,
    STYLE_ITALIC = 16
} StyleFlag;

/* A colour is an index into the terminal's palette, or NONE for the terminal's default colour. */
typedef struct {
    int16_t foreground, background;
    uint8_t flags;
} Style;

enum { STYLE_CHOICE_LIMIT = 4 };

typedef struct {
    char name[64];
    int64_t serial; /* differs for each theme that was read, so that a change is noticed */
    Style styles[ROLE_COUNT][STYLE_CHOICE_LIMIT];
    int32_t style_counts[ROLE_COUNT];
} Theme;

#define DEFAULT_THEME "dark"

/* Roles that the file leaves out come from its `base`, a built-in theme. */
bool theme_parse(const char *bytes, size_t size, Theme *theme, Error *error);
/* Looks for `name` among the user's themes, then among the built-in ones, and then as a path. If
 * all of that fails, it looks for a theme's name in any letter case. */
bool theme_load(const char *name, Theme *theme, Error *error);
/* Returns the names of the built-in themes and of the user's. The caller frees them with
 * memory_free_strings. */
char **theme_names(int32_t *count);

/* Returns the role's first style that a terminal with this many colours can show. If there is none,
 * it returns the style from the monochrome theme. */
Style theme_style(const Theme *theme, Role role, int32_t colours);
