#include "ui/work/alternatives.h"

#include "base/memory.h"
#include "model/compare.h"
#include "ui/app.h"
#include "ui/widgets/form.h"

static void hide_stacked(Alternatives *alternatives)
{
    design_free(&alternatives->stacked);
    figures_free(&alternatives->stacked_figures);
    free(alternatives->stacked_moved);
    alternatives->stacked_moved = NULL;
}

void alternatives_free(Alternatives *alternatives)
{
    for (int32_t i = 0; i < alternatives->count; i++) {
        free(alternatives->items[i].name);
        design_free(&alternatives->items[i].design);
    }
    free(alternatives->items);
    hide_stacked(alternatives);
    *alternatives = (Alternatives){0};
}

void alternatives_add(App *app, AlternativeKind kind, const char *name, Design design)
{
    Alternatives *alternatives = &app->alternatives;
    APPEND(alternatives->items, alternatives->count, alternatives->capacity,
           (Alternative){kind, memory_string(name), design});
    app->generation++;
    autosave_follow_work(app);
}

void alternatives_remove(App *app, int32_t index)
{
    Alternatives *alternatives = &app->alternatives;
    hide_stacked(alternatives);
    app_end_preview(app);
    free(alternatives->items[index].name);
    design_free(&alternatives->items[index].design);
    CLOSE_GAP(alternatives->items, alternatives->count, index);
    alternatives->count--;
    alternatives->current = 0;
    app->generation++;
    autosave_follow_work(app);
}

bool alternatives_has_snapshots(const Alternatives *alternatives)
{
    for (int32_t i = 0; i < alternatives->count; i++)
        if (alternatives->items[i].kind == ALTERNATIVE_SNAPSHOT)
            return true;
    return false;
}

static bool is_comparable(const App *app, int32_t index, Phrase *difference)
{
    return compare_same_problem(app_design(app)->problem,
                                app->alternatives.items[index].design.problem, difference);
}

static bool line_up(App *app, int32_t index, Design *design)
{
    const Alternative *alternative = &app->alternatives.items[index];
    Phrase difference;
    if (!is_comparable(app, index, &difference)) {
        app_say(app, ROLE_WARNING, "%s is of a different problem: %s.",
                text_abridged(alternative->name).text, difference.text);
        return false;
    }
    *design = compare_adopt(app_design(app), &alternative->design);
    compare_line_up(design->problem, &app_design(app)->schedule, &design->schedule);
    app->alternatives.current = index;
    return true;
}

bool alternatives_preview(App *app, int32_t index)
{
    Design design;
    if (!line_up(app, index, &design))
        return false;
    app_preview(app, PREVIEW_ALTERNATIVE, design, app->alternatives.items[index].name);
    return true;
}

bool alternatives_show_stacked(App *app, int32_t index)
{
    Alternatives *alternatives = &app->alternatives;
    hide_stacked(alternatives);
    if (!line_up(app, index, &alternatives->stacked))
        return false;
    alternatives->stacked_figures =
        figures_of(alternatives->stacked.problem, &alternatives->stacked.schedule);
    alternatives->stacked_moved = NEW_ARRAY(bool, alternatives->stacked.problem->task_count);
    alternatives->stacked_moved_count = compare_moved(
        &app_design(app)->schedule, &alternatives->stacked.schedule, alternatives->stacked_moved);
    return true;
}

void alternatives_follow_work(App *app)
{
    if (app->alternatives.stacked.problem)
        alternatives_show_stacked(app, app->alternatives.current);
}

bool alternatives_take(App *app, int32_t index)
{
    const Alternative *alternative = &app->alternatives.items[index];
    Design design;
    /* What was made here comes back whole, with its pins and its version of the problem. */
    if (alternative->kind != ALTERNATIVE_FILE)
        design = design_copy(&alternative->design);
    else if (!line_up(app, index, &design))
        return false;
    if (design.claims.source == CLAIMS_FROM_FILE)
        design_drop_claims(&design);
    app_end_preview(app);
    if (!app_commit(app, design, "Take %s as the working copy",
                    text_abridged(alternative->name).text))
        app_say(app, ROLE_TEXT, "That is the schedule that you have.");
    return true;
}

/* The first one from `start` on that is of this problem, or NONE. */
static int32_t next_comparable(const App *app, int32_t start)
{
    Phrase difference;
    for (int32_t index = start; index < app->alternatives.count; index++)
        if (is_comparable(app, index, &difference))
            return index;
    return NONE;
}

static bool has_comparable(App *app)
{
    if (next_comparable(app, 0) == NONE)
        app_say(app, ROLE_WARNING,
                "There is no other schedule of this problem. N keeps a snapshot; A adds a file.");
    return next_comparable(app, 0) != NONE;
}

/* Where a round of looking starts: a copy of the work itself shows nothing. */
static int32_t first_to_show(const App *app)
{
    for (int32_t index = next_comparable(app, 0); index != NONE;
         index = next_comparable(app, index + 1))
        if (!schedule_equal(&app->alternatives.items[index].design.schedule,
                            &app_design(app)->schedule))
            return index;
    return next_comparable(app, 0);
}

void alternatives_flip(App *app, int32_t unused)
{
    (void)unused;
    bool flipping = app->preview.kind == PREVIEW_ALTERNATIVE;
    hold_cancel(app);
    if (!has_comparable(app))
        return;
    int32_t next = next_comparable(app, app->alternatives.current + 1);
    if (app->alternatives.stacked.problem)
        alternatives_show_stacked(app, next == NONE ? next_comparable(app, 0) : next);
    else if (!flipping || next != NONE)
        alternatives_preview(app, flipping ? next : first_to_show(app));
}

void alternatives_toggle_stacked(App *app, int32_t unused)
{
    (void)unused;
    bool flipping = app->preview.kind == PREVIEW_ALTERNATIVE;
    hold_cancel(app);
    if (app->alternatives.stacked.problem)
        hide_stacked(&app->alternatives);
    else if (has_comparable(app))
        alternatives_show_stacked(app, flipping ? app->alternatives.current : first_to_show(app));
}

static bool keep_snapshot(Form *form, App *app, Error *error)
{
    if (!form_text(form, 0)[0])
        return FAIL(error, "A snapshot needs a name.");
    alternatives_add(app, ALTERNATIVE_SNAPSHOT, form_text(form, 0), design_copy(app_design(app)));
    app_say(app, ROLE_TEXT, "Kept. A ranks it with the others, and f flips to it.");
    return true;
}

void alternatives_ask_snapshot(App *app, int32_t unused)
{
    (void)unused;
    form_add_text(form_open(app, "Keep a snapshot", keep_snapshot), "Name",
                  phrase("snapshot %d", app->alternatives.count + 1).text,
                  "It is kept while this file is open. To keep it for good, take it and save it "
                  "under a name.");
}
