#include "ui/app.h"

#include "base/memory.h"
#include "model/compare.h"
#include "ui/work/lesson_progress.h"

#include <math.h>

void app_say(App *app, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(app->message.message, sizeof app->message.message, format, arguments);
    va_end(arguments);
    app->message_role = role;
}

static void free_preview(Preview *preview)
{
    design_free(&preview->design);
    figures_free(&preview->figures);
    free(preview->findings.items);
    free(preview->moved);
    *preview = (Preview){0};
}

void app_end_preview(App *app)
{
    free_preview(&app->preview);
    selection_settle(app);
}

void app_preview(App *app, PreviewKind kind, Design design, const char *label)
{
    Preview preview = {kind, design, figures_of(design.problem, &design.schedule),
                       .label = phrase("%s", label)};
    preview.findings = audit_design(&design, figures_feasible(&preview.figures));
    if (kind != PREVIEW_HOLD) {
        preview.moved = NEW_ARRAY(bool, design.problem->task_count);
        preview.moved_count =
            compare_moved(&app_design(app)->schedule, &design.schedule, preview.moved);
    }
    free_preview(&app->preview);
    app->preview = preview;
    selection_settle(app);
}

void app_changed(App *app)
{
    const Design *design = app_design(app);
    Figures figures = figures_of(design->problem, &design->schedule);
    bool unplaces = move_unplaces(&app->figures, &figures);
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        app->before[model] = unplaces ? NAN : app->figures.above_idle[model];
    figures_free(&app->figures);
    free(app->findings.items);
    app->figures = figures;
    app->findings = audit_design(design, figures_feasible(&app->figures));
    app->generation++;
    hold_release(app);
    app->drag = (Drag){0};
    proposal_follow_work(app);
    alternatives_follow_work(app);
    autosave_follow_work(app);
    lesson_progress_follow_work(app);
}

bool app_lacks_colour(const App *app)
{
    return app->colours < 8 ||
           theme_style(&app->theme, ROLE_BAR_COOL, app->colours).background == NONE;
}

Design app_edit(const App *app)
{
    Design design = design_copy(app_design(app));
    design_drop_claims(&design);
    return design;
}

void app_push(App *app, Design design, const char *label)
{
    history_push(&app->history, design, label);
    app_say(app, ROLE_TEXT, "%s.", label);
    app_changed(app);
}

bool app_commit(App *app, Design design, const char *format, ...)
{
    const Design *present = app_design(app);
    if (design.problem == present->problem &&
        schedule_equal(&design.schedule, &present->schedule)) {
        design_free(&design);
        return false;
    }
    Phrase label;
    va_list arguments;
    va_start(arguments, format);
    text_format_list(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    app_push(app, design, label.text);
    return true;
}

static void drop_work(App *app)
{
    lesson_progress_end(app);
    proposal_free(&app->proposal);
    alternatives_free(&app->alternatives);
    autosave_end(app);
    hold_free(&app->hold);
    free_preview(&app->preview);
    history_free(&app->history);
    document_free(&app->document);
}

void app_set_work(App *app, Document document, const char *path, const char *name)
{
    Phrase own_name = phrase("%s", name);
    drop_work(app);
    for (int32_t i = 0; i < app->view_count; i++)
        app->views[i]->closed = true;
    memory_set_string(&app->path, path);
    app->name = own_name;
    app->has_work = true;
    app->document = document;
    app->history = history_new(design_copy(&document.design));
    app->viewport = (Viewport){0};
    app->model = MODEL_SM;
    app->explains_power = false;
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        app->figures.above_idle[model] = NAN;
    app_changed(app);
    selection_start(app);
    app_say(app, ROLE_WARNING, "%s",
            document.guessed_encoding
                ? "The file is not UTF-8. It was read as Windows-1252 and will be saved as UTF-8."
                : "");
}

void app_init(App *app, const Theme *theme)
{
    *app = (App){.theme = *theme};
    Problem *blank = problem_new(1);
    problem_add_cluster(blank, "none", 1);
    app_set_work(app, (Document){.design = design_new(blank)}, NULL, "");
    app->has_work = false;
}

void app_free(App *app)
{
    for (int32_t i = 0; i < app->view_count; i++)
        app->views[i]->closed = true;
    app_sweep_views(app);
    drop_work(app);
    figures_free(&app->figures);
    platform_free(&app->own_platform);
    canvas_free(&app->canvas);
    layout_free(&app->layout);
    free(app->findings.items);
    free(app->selection.tray);
    free(app->views);
    free(app->path);
}
