#include "formats/recovery.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/json/json_text.h"
#include "formats/json/json_value.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <time.h>
#include <unistd.h>

static Buffer lock_path(const char *path)
{
    Buffer lock = {0};
    buffer_format(&lock, "%s.lock", path);
    return lock;
}

/* A POSIX record lock is used because it ends with its process, and children do not inherit it. */
bool recovery_adopt(RecoveryFile *file, const char *path)
{
    Buffer lock = lock_path(path);
    int descriptor = open(lock.text, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    buffer_free(&lock);
    if (descriptor < 0)
        return false;
    if (fcntl(descriptor, F_SETLK, &(struct flock){.l_type = F_WRLCK}) != 0 && errno != ENOLCK) {
        close(descriptor);
        return false;
    }
    *file = (RecoveryFile){memory_string(path), descriptor};
    return true;
}

bool recovery_claim(RecoveryFile *file, Error *error)
{
    char *folder = file_user_path(USER_STATE, "recovery");
    if (!folder)
        return FAIL(error, "HOME is not set");
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    Buffer path = {0};
    buffer_format(&path, "%s/%012" PRId64 "%09ld-%d.json", folder, (int64_t)now.tv_sec, now.tv_nsec,
                  (int)getpid());
    bool done = file_make_folders(folder, error) &&
                (recovery_adopt(file, path.text) ||
                 FAIL(error, "%s: cannot write: %s", folder, strerror(errno)));
    buffer_free(&path);
    free(folder);
    return done;
}

void recovery_release(RecoveryFile *file, bool remove)
{
    if (!file->path)
        return;
    if (remove) {
        Buffer lock = lock_path(file->path);
        unlink(file->path);
        unlink(lock.text);
        buffer_free(&lock);
    }
    close(file->lock);
    free(file->path);
    *file = (RecoveryFile){0};
}

static void write_source(cJSON *object, const Recovered *work)
{
    const ConfigSource *source = &work->source;
    json_set_text(object, "path", source->path);
    json_set_text(object, "mode", source->mode);
    json_set_text(object, "platform", source->platform);
    json_set_text(object, "table", source->table);
    json_set_text(object, "diskHash", phrase("%016" PRIx64, source->hash).text);
    json_set(object, "takesWriting", cJSON_CreateBool(source->takes_writing));
    json_set_text(object, "notes", work->document.config.notes.text);
}

bool recovery_write(const RecoveryFile *file, const Recovered *work, const Design *design,
                    Error *error)
{
    cJSON *root = cJSON_CreateObject();
    json_set_integer(root, "version", 1);
    json_set_text(root, "path", work->path);
    json_set_text(root, "diskHash", phrase("%016" PRIx64, work->disk_hash).text);
    json_set(root, "document", document_tree(&work->document, design));
    if (work->source.path)
        write_source(json_ensure_object(root, "configuration"), work);
    cJSON *snapshots = json_set(root, "snapshots", cJSON_CreateArray());
    for (int32_t i = 0; i < work->snapshot_count; i++) {
        cJSON *entry = json_append(snapshots, cJSON_CreateObject());
        json_set_text(entry, "name", work->snapshots[i].name);
        json_set(entry, "document", document_compact_tree(&work->snapshots[i].design));
    }
    Buffer text = {0};
    json_print(&text, root, JSON_ONE_LINE);
    cJSON_Delete(root);
    bool done = (json_check_readable(&text, error) || FAIL_IN(error, "%s", file->path)) &&
                file_write(file->path, text.text, text.size, error);
    buffer_free(&text);
    return done;
}

static bool take_document(const JsonValue *owner, Document *document, Error *error)
{
    JsonValue value = json_member(owner, "document");
    return json_object(&value, error) &&
           document_from_tree(cJSON_Duplicate(value.node, true), document, error);
}

static bool read_snapshots(const JsonValue *root, Recovered *work, Error *error)
{
    JsonValue list = json_member(root, "snapshots");
    if (!json_array(&list, INT32_MAX, "snapshots", error))
        return false;
    work->snapshots = NEW_ARRAY(Snapshot, cJSON_GetArraySize(list.node));
    JSON_FOR_EACH (entry, &list) {
        JsonValue name_value = json_member(&entry, "name");
        const char *name;
        JsonValue tree = json_member(&entry, "document");
        Document document;
        if (!json_text(&name_value, &name, error) || !json_object(&tree, error) ||
            !document_from_compact_tree(cJSON_Duplicate(tree.node, true), &document, error))
            return false;
        work->snapshots[work->snapshot_count++] =
            (Snapshot){memory_string(name), design_copy(&document.design)};
        document_free(&document);
    }
    return true;
}

static bool copy_text(const JsonValue *object, const char *key, char **copy, Error *error)
{
    const char *text = NULL;
    bool done = json_optional_text(object, key, &text, error);
    *copy = memory_string(text);
    return done;
}

static bool read_source(const JsonValue *root, Recovered *work, Error *error)
{
    JsonValue object = json_member(root, "configuration");
    ConfigSource *source = &work->source;
    const char *hash = "";
    const char *notes = "";
    if (!json_given(&object))
        return true;
    bool done = json_object(&object, error) && copy_text(&object, "path", &source->path, error) &&
                copy_text(&object, "mode", &source->mode, error) &&
                copy_text(&object, "platform", &source->platform, error) &&
                copy_text(&object, "table", &source->table, error) &&
                json_optional_text(&object, "diskHash", &hash, error) &&
                json_optional_bool(&object, "takesWriting", &source->takes_writing, error) &&
                json_optional_text(&object, "notes", &notes, error);
    source->hash = strtoull(hash, NULL, 16);
    buffer_add(&work->document.config.notes, notes);
    return done;
}

bool recovery_read(const char *path, Recovered *work, Error *error)
{
    *work = (Recovered){0};
    cJSON *tree = json_load(path, error);
    if (!tree)
        return false;
    JsonValue root = json_root(tree);
    const char *origin = NULL;
    const char *hash = "";
    bool done = json_check_version(&root, "version", error) &&
                json_optional_text(&root, "path", &origin, error) &&
                json_optional_text(&root, "diskHash", &hash, error) &&
                take_document(&root, &work->document, error) &&
                read_snapshots(&root, work, error) && read_source(&root, work, error);
    work->path = memory_string(origin);
    work->disk_hash = strtoull(hash, NULL, 16);
    cJSON_Delete(tree);
    if (!done)
        recovered_free(work);
    return done || FAIL_IN(error, "%s", path);
}

char *recovery_origin(const char *path)
{
    Error unreadable;
    cJSON *tree = json_load(path, &unreadable);
    const cJSON *owner = cJSON_HasObjectItem(tree, "path")
                             ? tree
                             : cJSON_GetObjectItemCaseSensitive(tree, "configuration");
    char *origin =
        memory_string(cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(owner, "path")));
    cJSON_Delete(tree);
    return origin;
}

void recovered_free(Recovered *work)
{
    for (int32_t i = 0; i < work->snapshot_count; i++) {
        free(work->snapshots[i].name);
        design_free(&work->snapshots[i].design);
    }
    free(work->snapshots);
    free(work->path);
    config_source_free(&work->source);
    document_free(&work->document);
    *work = (Recovered){0};
}

char **recovery_list(const RecoveryFile *own, int32_t *count)
{
    char *folder = file_user_path(USER_STATE, "recovery");
    int32_t name_count = 0;
    char **names = folder ? file_list(folder, &name_count) : NULL;
    char **paths = NEW_ARRAY(char *, name_count);
    *count = 0;
    for (int32_t i = name_count - 1; i >= 0; i--) {
        Buffer path = {0};
        buffer_format(&path, "%s/%s", folder, names[i]);
        RecoveryFile probe = {0};
        if (text_ends_with(path.text, ".json") &&
            !(own->path && strcmp(own->path, path.text) == 0) && recovery_adopt(&probe, path.text))
            paths[(*count)++] = buffer_take(&path);
        recovery_release(&probe, false);
        buffer_free(&path);
    }
    memory_free_strings(names, name_count);
    free(folder);
    return paths;
}
