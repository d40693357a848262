#include "ui/work/alternatives.h"

#include "base/memory.h"
#include "model/compare.h"
#include "ui/app.h"
#include "ui/widgets/form.h"

static void hide_below(Shelf *shelf)
{
    design_free(&shelf->below);
    figures_free(&shelf->below_figures);
    free(shelf->below_moved);
    shelf->below_moved = NULL;
}

void shelf_free(Shelf *shelf)
{
    for (int32_t i = 0; i < shelf->count; i++) {
        free(shelf->items[i].name);
        design_free(&shelf->items[i].design);
    }
    free(shelf->items);
    hide_below(shelf);
    *shelf = (Shelf){0};
}

void shelf_add(App *app, AlternativeKind kind, const char *name, Design design)
{
    Shelf *shelf = &app->shelf;
    APPEND(shelf->items, shelf->count, shelf->capacity,
           (Alternative){kind, memory_string(name), design});
    app->generation++;
    safety_follow_work(app);
}

void shelf_remove(App *app, int32_t index)
{
    Shelf *shelf = &app->shelf;
    hide_below(shelf);
    app_end_peek(app);
    free(shelf->items[index].name);
    design_free(&shelf->items[index].design);
    CLOSE_GAP(shelf->items, shelf->count, index);
    shelf->count--;
    shelf->current = 0;
    app->generation++;
    safety_follow_work(app);
}

bool shelf_has_snapshots(const Shelf *shelf)
{
    for (int32_t i = 0; i < shelf->count; i++)
        if (shelf->items[i].kind == ALTERNATIVE_SNAPSHOT)
            return true;
    return false;
}

static bool is_comparable(const App *app, int32_t index, Phrase *difference)
{
    return compare_same_problem(app_design(app)->problem, app->shelf.items[index].design.problem,
                                difference);
}

static bool line_up(App *app, int32_t index, Design *design)
{
    const Alternative *alternative = &app->shelf.items[index];
    Phrase difference;
    if (!is_comparable(app, index, &difference)) {
        app_say(app, ROLE_WARNING, "%s is of a different problem: %s.",
                text_abridged(alternative->name).text, difference.text);
        return false;
    }
    *design = compare_adopt(app_design(app), &alternative->design);
    compare_line_up(design->problem, &app_design(app)->schedule, &design->schedule);
    app->shelf.current = index;
    return true;
}

bool shelf_peek(App *app, int32_t index)
{
    Design design;
    if (!line_up(app, index, &design))
        return false;
    app_peek(app, PEEK_ALTERNATIVE, design, app->shelf.items[index].name);
    return true;
}

bool shelf_show_below(App *app, int32_t index)
{
    Shelf *shelf = &app->shelf;
    hide_below(shelf);
    if (!line_up(app, index, &shelf->below))
        return false;
    shelf->below_figures = figures_of(shelf->below.problem, &shelf->below.schedule);
    shelf->below_moved = NEW_ARRAY(bool, shelf->below.problem->task_count);
    shelf->below_moved_count =
        compare_moved(&app_design(app)->schedule, &shelf->below.schedule, shelf->below_moved);
    return true;
}

void shelf_follow_work(App *app)
{
    if (app->shelf.below.problem)
        shelf_show_below(app, app->shelf.current);
}

bool shelf_take(App *app, int32_t index)
{
    const Alternative *alternative = &app->shelf.items[index];
    Design design;
    /* What was made here comes back whole, with its pins and its version of the problem. */
    if (alternative->kind != ALTERNATIVE_FILE)
        design = design_copy(&alternative->design);
    else if (!line_up(app, index, &design))
        return false;
    if (design.claims.source == CLAIMS_FROM_FILE)
        design_drop_claims(&design);
    app_end_peek(app);
    if (!app_commit(app, design, "Take %s as the working copy",
                    text_abridged(alternative->name).text))
        app_say(app, ROLE_TEXT, "That is the schedule that you have.");
    return true;
}

/* The first one from `start` on that is of this problem, or NONE. */
static int32_t next_comparable(const App *app, int32_t start)
{
    Phrase difference;
    for (int32_t index = start; index < app->shelf.count; index++)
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
        if (!schedule_equal(&app->shelf.items[index].design.schedule, &app_design(app)->schedule))
            return index;
    return next_comparable(app, 0);
}

void shelf_flip(App *app, int32_t unused)
{
    (void)unused;
    bool flipping = app->peek.kind == PEEK_ALTERNATIVE;
    hold_cancel(app);
    if (!has_comparable(app))
        return;
    int32_t next = next_comparable(app, app->shelf.current + 1);
    if (app->shelf.below.problem)
        shelf_show_below(app, next == NONE ? next_comparable(app, 0) : next);
    else if (!flipping || next != NONE)
        shelf_peek(app, flipping ? next : first_to_show(app));
}

void shelf_toggle_below(App *app, int32_t unused)
{
    (void)unused;
    bool flipping = app->peek.kind == PEEK_ALTERNATIVE;
    hold_cancel(app);
    if (app->shelf.below.problem)
        hide_below(&app->shelf);
    else if (has_comparable(app))
        shelf_show_below(app, flipping ? app->shelf.current : first_to_show(app));
}

static bool keep_snapshot(Form *form, App *app, Error *error)
{
    if (!form_text(form, 0)[0])
        return FAIL(error, "A snapshot needs a name.");
    shelf_add(app, ALTERNATIVE_SNAPSHOT, form_text(form, 0), design_copy(app_design(app)));
    app_say(app, ROLE_TEXT, "Kept. A ranks it with the others, and f flips to it.");
    return true;
}

void shelf_ask_snapshot(App *app, int32_t unused)
{
    (void)unused;
    form_add_text(form_open(app, "Keep a snapshot", keep_snapshot), "Name",
                  phrase("snapshot %d", app->shelf.count + 1).text,
                  "It is kept while this file is open. To keep it for good, take it and save it "
                  "under a name.");
}
