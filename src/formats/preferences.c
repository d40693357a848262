#include "formats/preferences.h"

#include "base/file.h"
#include "formats/json/json_text.h"
#include "formats/json/json_value.h"

#include <stdlib.h>
#include <unistd.h>

static char *path_in(UserFolder folder)
{
    return file_user_path(folder, folder == USER_CONFIG ? "config.json" : "progress.json");
}

/* Returns an empty object if there is no file yet, and NULL if there is one that cannot be read. */
static cJSON *load(UserFolder folder, Error *error)
{
    char *path = path_in(folder);
    cJSON *tree = path && access(path, F_OK) == 0 ? json_load(path, error) : cJSON_CreateObject();
    JsonValue root = json_root(tree);
    if (tree && !(json_object(&root, error) && json_check_version(&root, "version", error))) {
        error_format_place(error, "%s", path);
        cJSON_Delete(tree);
        tree = NULL;
    }
    free(path);
    return tree;
}

/* Writes the tree to its file and then deletes the tree. */
static bool store(UserFolder folder, cJSON *tree, Error *error)
{
    char *path = path_in(folder);
    char *parent = file_user_path(folder, "");
    Buffer text = {0};
    json_set_integer(tree, "version", 1);
    json_print(&text, tree, JSON_INDENTED);
    bool done =
        path ? file_make_folders(parent, error) && file_write(path, text.text, text.size, error)
             : FAIL(error, "HOME is not set");
    buffer_free(&text);
    cJSON_Delete(tree);
    free(parent);
    free(path);
    return done;
}

bool preferences_theme(Phrase *name, Error *error)
{
    cJSON *tree = load(USER_CONFIG, error);
    JsonValue root = json_root(tree);
    const char *theme = NULL;
    bool done = tree && (json_optional_text(&root, "theme", &theme, error) ||
                         FAIL_IN(error, "config.json"));
    if (theme)
        *name = phrase("%s", theme);
    cJSON_Delete(tree);
    return done;
}

bool preferences_set_theme(const char *name, Error *error)
{
    cJSON *tree = load(USER_CONFIG, error);
    if (!tree)
        return false;
    json_set_text(tree, "theme", name);
    return store(USER_CONFIG, tree, error);
}

int32_t preferences_score(const char *lesson)
{
    Error unreadable;
    cJSON *tree = load(USER_STATE, &unreadable);
    JsonValue root = json_root(tree);
    JsonValue scores = json_member(&root, "scores");
    int64_t score = NONE;
    json_optional_integer(&scores, lesson, 0, 100, &score, &unreadable);
    cJSON_Delete(tree);
    return (int32_t)score;
}

bool preferences_note_score(const char *lesson, int32_t score, Error *error)
{
    if (score <= preferences_score(lesson))
        return true;
    cJSON *tree = load(USER_STATE, error);
    if (!tree)
        return false;
    json_set_integer(json_ensure_object(tree, "scores"), lesson, score);
    return store(USER_STATE, tree, error);
}
