/* The board's single lines: the tray, the message and the key hints. */
#include "ui/app.h"
#include "ui/board/panels.h"
#include "ui/work/lesson_progress.h"

enum { WIDEST_CHIP = 24 };

static int32_t chip_width(const App *app, int32_t index)
{
    return MIN(text_width(app_design(app)->problem->tasks[app->selection.tray[index].task].name) +
                   2,
               WIDEST_CHIP);
}

static void draw_chip(const App *app, Pen *pen, int32_t index)
{
    const TrayItem *item = &app->selection.tray[index];
    bool selected =
        selection_in_tray(app) &&
        (app->hold.active ? item->task == app->hold.task : index == app->selection.tray_index);
    Role role = selected                    ? (app->hold.active ? ROLE_HELD : ROLE_SELECTED)
                : item->seat.window != NONE ? ROLE_BAR_BAD
                                            : ROLE_FIELD;
    Rect chip = {pen->x, pen->y, MIN(chip_width(app, index), pen_room(pen)), 1};
    canvas_fill(pen->canvas, chip, role, " ");
    canvas_hotspot(pen->canvas, chip, K_TRAY + index);
    pen_column(pen, role, chip.width,
               phrase("%s%s", item->seat.window != NONE ? "✗" : " ",
                      app_design(app)->problem->tasks[item->task].name)
                   .text);
    pen_text(pen, ROLE_TEXT, " ");
}

void panel_tray(const App *app, Canvas *canvas, Rect area)
{
    const Selection *selection = &app->selection;
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    pen_column(&pen, selection_in_tray(app) ? ROLE_ACCENT : ROLE_DIM, app->layout.labels.width - 1,
               "tray");
    if (selection->tray_count == 0) {
        pen_text(&pen, selection_in_tray(app) ? ROLE_SELECTED : ROLE_DIM,
                 app->hold.active ? "drop here to unplace" : "no unplaced tasks");
        return;
    }
    pen_right(&pen, ROLE_WARNING, phrase(" %d to place", selection->tray_count).text);
    int32_t first = selection->tray_index;
    for (int32_t width = chip_width(app, first) + 2;
         first > 0 && width + chip_width(app, first - 1) + 1 <= pen_room(&pen);)
        width += chip_width(app, --first) + 1;
    pen_text(&pen, ROLE_ACCENT, first > 0 ? "◂" : "");
    for (int32_t index = first; index < selection->tray_count && pen_room(&pen) > 1; index++)
        draw_chip(app, &pen, index);
}

void panel_message(const App *app, Canvas *canvas, Rect area)
{
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    const Figures *figures = app_shown_figures(app);
    const Design *shown = app_shown(app);
    if (app->message.message[0])
        pen_text(&pen, app->message_role, app->message.message);
    else if (app->hold.active)
        hold_describe(app, &pen);
    else if (app->preview.moved)
        pen_format(&pen, ROLE_WARNING, "Preview of %s: * marks the %s that it moves.",
                   app->preview.label.text, text_counted(app->preview.moved_count, "task").text);
    else if (shown->problem->task_count == 0)
        pen_text(&pen, ROLE_TEXT,
                 "There are no tasks yet. n adds one, and I imports a table of them.");
    else if (figures->unplaced == shown->problem->task_count && !app->progress &&
             !app->proposal.active)
        pen_text(&pen, ROLE_TEXT,
                 "Nothing is placed yet. s suggests a schedule; or drag tasks up from the tray.");
    else if (!app->regions.shows_task && !app_top_view(app))
        panel_task_line(app, &pen);
}

static const Button *hints_for(const App *app)
{
    static const Button holding[] = {
        {' ', "drop"}, {K_TAB, "next best place"}, {K_ESCAPE, "put back"}, {'m', "model"}, {0}};
    static const Button previewing[] = {
        {'a', "accept"}, {'v', "back to yours"}, {'x', "dismiss"}, {'w', "why"}, {0}};
    static const Button flipping[] = {{'f', "next"},      {'a', "take"},  {'V', "above each other"},
                                      {K_ESCAPE, "back"}, {'A', "table"}, {0}};
    static const Button comparing[] = {{'f', "next below"}, {'V', "hide"}, {'A', "table"},
                                       {' ', "move"},       {'u', "undo"}, {0}};
    static const Button learning[] = {{' ', "move"},    {'u', "undo"},    {'H', "hint"},
                                      {'M', "show me"}, {'Z', "restart"}, {'g', "glossary"},
                                      {'w', "why"},     {'L', "lessons"}, {0}};
    static const Button learnt[] = {
        {'G', "go on"}, {'Z', "restart"}, {'L', "lessons"}, {'g', "glossary"}, {0}};
    static const Button usual[] = {{' ', "move"},          {'u', "undo"},      {'p', "pin"},
                                   {'s', "suggest"},       {'o', "polish"},    {'b', "best moves"},
                                   {'w', "why"},           {'e', "edit task"}, {'/', "find"},
                                   {CONTROL('S'), "save"}, {'g', "glossary"},  {0}};
    if (app->hold.active)
        return holding;
    if (app->preview.kind == PREVIEW_PROPOSAL || app->preview.kind == PREVIEW_ALTERNATIVE)
        return app->preview.kind == PREVIEW_PROPOSAL ? previewing : flipping;
    if (app->progress)
        return app->progress->finished ? learnt : learning;
    return app->alternatives.stacked.problem ? comparing : usual;
}

void panel_hints(const App *app, Canvas *canvas, Rect area)
{
    const char *last = app->progress ? "q quit" : ": commands  q quit";
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    Pen right = pen;
    right.x = pen.end = MAX(pen.x, pen.end - text_width(last));
    pen.end -= 1;
    pen_button(&pen, '?', "help");
    if (app->hold.active)
        pen_text(&pen, ROLE_TEXT, "←↑↓→ move  ");
    for (const Button *button = hints_for(app); button->label; button++) {
        if (text_width(key_label(button->key).text) + 1 + text_width(button->label) >
            pen_room(&pen))
            break;
        pen_button(&pen, button->key, button->label);
    }
    if (!app->progress)
        pen_button(&right, ':', "commands");
    pen_button(&right, 'q', "quit");
}
