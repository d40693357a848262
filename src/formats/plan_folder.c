#include "formats/plan_folder.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/document/document.h"
#include "formats/export/export.h"

#include <sys/stat.h>

typedef struct {
    Buffer path, content;
} PlanFile;

static Phrase run_name(const Plan *plan, int32_t run)
{
    return phrase("run-%0*d", (int)strlen(phrase("%d", plan->count).text), run + 1);
}

static void print_table(const Plan *plan, Buffer *out)
{
    buffer_add(out, "schedule,planned,power_w,temperature_c,ambient_c\n");
    for (int32_t run = 0; run < plan->count; run++) {
        Phrase description = plan_describe(plan, run);
        buffer_format(out, "%s,\"", run_name(plan, run).text);
        for (const char *at = description.text; *at; at++)
            buffer_format(out, *at == '"' ? "\"%c" : "%c", *at);
        buffer_add(out, "\",,,\n");
    }
}

static bool print_run(const Plan *plan, int32_t run, const char *board, Buffer *schedule,
                      Buffer *configuration, Error *error)
{
    Document document = {.design = plan_design(plan, run, board)};
    document_print(schedule, &document, &document.design);
    /* The export refuses a problem without tasks, and writes only those that are placed. */
    Design exported = design_copy(&document.design);
    if (exported.problem->task_count == 0) {
        problem_add_task(design_own_problem(&exported), "none", "true");
        Schedule idle = schedule_new(1);
        schedule_add_window(&idle, exported.problem->frame);
        design_set_schedule(&exported, idle);
    }
    const ExportFormat *demos = export_format_find("demos", error);
    bool done = demos && demos->write(&(Export){.design = &exported}, configuration, error);
    design_free(&exported);
    document_free(&document);
    return done;
}

static bool exists(const PlanFile *file)
{
    struct stat status;
    return lstat(file->path.text, &status) == 0;
}

static bool check_unchanged(const PlanFile *file, Error *error)
{
    Buffer present;
    if (!exists(file))
        return true;
    if (!file_read(file->path.text, &present, error))
        return false;
    bool same = present.size == file->content.size &&
                memcmp(present.text, file->content.text, present.size) == 0;
    buffer_free(&present);
    return same || FAIL(error,
                        "%s is filled in, edited or of another plan, and is never overwritten; "
                        "choose another folder",
                        file->path.text);
}

bool plan_folder_write(const char *folder, const Plan *plan, const char *board, Error *error)
{
    int32_t count = 1 + 2 * plan->count;
    PlanFile *files = NEW_ARRAY(PlanFile, count);
    const char *slash = text_ends_with(folder, "/") ? "" : "/";
    buffer_format(&files[0].path, "%s%s" PLAN_TABLE_NAME, folder, slash);
    print_table(plan, &files[0].content);
    bool done = true;
    for (int32_t run = 0; run < plan->count && done; run++) {
        PlanFile *pair = &files[1 + 2 * run];
        buffer_format(&pair[0].path, "%s%s%s.json", folder, slash, run_name(plan, run).text);
        buffer_format(&pair[1].path, "%s%s%s.yaml", folder, slash, run_name(plan, run).text);
        done = print_run(plan, run, board, &pair[0].content, &pair[1].content, error);
    }
    for (int32_t i = 0; i < count && done; i++)
        done = check_unchanged(&files[i], error);
    done = done && file_make_folders(folder, error);
    for (int32_t i = 0; i < count; i++) {
        PlanFile *file = &files[i];
        done = done && (exists(file) ||
                        file_write(file->path.text, file->content.text, file->content.size, error));
        buffer_free(&file->path);
        buffer_free(&file->content);
    }
    free(files);
    return done;
}
