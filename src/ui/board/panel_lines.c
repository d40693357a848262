/* The panels of one line: the tray, the status and the key hints. */
#include "ui/board/panels.h"
#include "ui/widgets/view.h"

enum { WIDEST_CHIP = 24, ROOMY_HINTS = 100 };

static int32_t chip_width(const Work *work, int32_t index)
{
    return MIN(
        text_width(work_design(work)->problem->tasks[work_shown(work)->tray[index].task].name) + 2,
        WIDEST_CHIP);
}

static void draw_chip(const Work *work, Pen *pen, int32_t index)
{
    const TrayItem *item = &work_shown(work)->tray[index];
    bool selected =
        work_tray_is_selected(work) &&
        (work->hold.active ? item->task == work->hold.task : index == work->selection.tray_index);
    Role role = selected                    ? (work->hold.active ? ROLE_HELD : ROLE_SELECTED)
                : item->seat.window != NONE ? ROLE_BAR_BAD
                                            : ROLE_FIELD;
    Rect chip = {pen->x, pen->y, MIN(chip_width(work, index), pen_room(pen)), 1};
    canvas_fill(pen->canvas, chip, role, " ");
    canvas_hotspot(pen->canvas, chip, K_TRAY + index);
    pen_column(pen, role, chip.width,
               phrase("%s%s", item->seat.window != NONE ? "✗" : " ",
                      work_design(work)->problem->tasks[item->task].name)
                   .text);
    pen_text(pen, ROLE_TEXT, " ");
}

void panel_tray(const Work *work, Canvas *canvas, Rect area, int32_t label_width)
{
    int32_t count = work_shown(work)->tray_count;
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    pen_column(&pen, work_tray_is_selected(work) ? ROLE_ACCENT : ROLE_DIM, label_width - 1, "tray");
    if (count == 0) {
        pen_text(&pen, work_tray_is_selected(work) ? ROLE_SELECTED : ROLE_DIM,
                 work->hold.active ? "drop here to unplace" : "no unplaced tasks");
        return;
    }
    pen_right(&pen, ROLE_WARNING, phrase(" %d to place", count).text);
    int32_t first = work->selection.tray_index;
    for (int32_t width = chip_width(work, first) + 2;
         first > 0 && width + chip_width(work, first - 1) + 1 <= pen_room(&pen);)
        width += chip_width(work, --first) + 1;
    pen_text(&pen, ROLE_ACCENT, first > 0 ? "◂" : "");
    for (int32_t index = first; index < count && pen_room(&pen) > 1; index++)
        draw_chip(work, &pen, index);
}

void panel_status(const Work *work, Canvas *canvas, Rect area, bool describes_task)
{
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    const Figures *figures = &work_shown(work)->figures;
    const Design *shown = work_shown(work)->design;
    if (work->hold.active)
        panel_hold_line(work, &pen);
    else if (preview_is_comparison(&work->preview))
        pen_format(&pen, ROLE_WARNING, "Preview of %s: * marks the %s that it moves.",
                   work->preview.label.text, text_counted(work->preview.moved_count, "task").text);
    else if (!working_copy_check_tasks(&work->copy, &(Error){""}))
        pen_text(&pen, ROLE_TEXT,
                 "A partition runs on several cores at once, so this can only be reviewed.");
    else if (shown->foreign)
        pen_text(&pen, ROLE_TEXT,
                 "This timeline is not made of repeating windows. s suggests a schedule.");
    else if (shown->problem->task_count == 0)
        pen_text(&pen, ROLE_TEXT,
                 "There are no tasks yet. n adds one, and I imports a table of them.");
    else if (figures->unplaced == shown->problem->task_count && !work->progress &&
             !work->proposal.active)
        pen_text(
            &pen, ROLE_TEXT,
            work_power_is_unknown(work)
                ? "Nothing is placed yet. s finds the shortest frame, since the power is unknown."
                : "Nothing is placed yet. s suggests a schedule; or drag tasks up from the tray.");
    else if (describes_task)
        panel_task_line(work, &pen);
}

static const Button *hints_for(const Work *work, bool is_crowded)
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
    /* The first is only for a crowded chart. */
    static const Button usual[] = {{'0', "whole"},
                                   {' ', "move"},
                                   {'u', "undo"},
                                   {'p', "pin"},
                                   {'s', "suggest"},
                                   {'o', "polish"},
                                   {'b', "best moves"},
                                   {'w', "why"},
                                   {'e', "edit task"},
                                   {'/', "find"},
                                   {CONTROL('S'), "save"},
                                   {'g', "glossary"},
                                   {0}};
    static const Button holding_periodic[] = {{' ', "drop"},
                                              {')', "phase"},
                                              {K_TAB, "best place"},
                                              {'}', "slices"},
                                              {K_ESCAPE, "put back"},
                                              {'m', "model"},
                                              {0}};
    static const Button periodic[] = {
        {' ', "move"},   {')', "next minor"},    {'0', "whole"},    {'s', "suggest"},
        {'u', "undo"},   {'}', "more slices"},   {'{', "fewer"},    {'p', "pin"},
        {'o', "polish"}, {'b', "best moves"},    {'w', "why"},      {'e', "edit task"},
        {'/', "find"},   {CONTROL('S'), "save"}, {'g', "glossary"}, {0}};
    static const Button surveying[] = {
        {K_ESCAPE, "chart"}, {'+', "zoom in"}, {'-', "out"},  {' ', "move"},
        {'/', "find"},       {'s', "suggest"}, {'u', "undo"}, {0}};
    static const Button reviewing[] = {{'s', "suggest"},
                                       {'c', "checks"},
                                       {'A', "compare"},
                                       {'+', "zoom in"},
                                       {'-', "out"},
                                       {'O', "export"},
                                       {0}};
    static const Button empty[] = {{'n', "add a task"}, {'I', "import a table"}, {'K', "clusters"},
                                   {'E', "frame"},      {'u', "undo"},           {0}};
    static const Button unplaced[] = {{'s', "suggest"},
                                      {'n', "add a task"},
                                      {' ', "move"},
                                      {'e', "edit task"},
                                      {'u', "undo"},
                                      {CONTROL('S'), "save"},
                                      {0}};
    static const Button unpowered[] = {
        {' ', "move"},          {'u', "undo"},       {'s', "suggest"},
        {CONTROL('S'), "save"}, {'n', "add a task"}, {'e', "edit task"},
        {'p', "pin"},           {'/', "find"},       {0}};
    const Problem *problem = work_design(work)->problem;
    bool periods = problem_has_periods(problem);
    if (work->hold.active)
        return periods ? holding_periodic : holding;
    if (work->preview.kind == PREVIEW_PROPOSAL || work->preview.kind == PREVIEW_ALTERNATIVE)
        return work->preview.kind == PREVIEW_PROPOSAL ? previewing : flipping;
    if (work_design(work)->foreign)
        return reviewing;
    if (work->wants_overview)
        return surveying;
    if (work->progress)
        return work->progress->finished ? learnt : learning;
    if (alternatives_are_stacked(&work->alternatives))
        return comparing;
    if (work_shown(work)->figures.unplaced == problem->task_count)
        return problem->task_count == 0 ? empty : unplaced;
    if (!periods && !is_crowded && work_power_is_unknown(work))
        return unpowered;
    return periods ? periodic : &usual[is_crowded ? 0 : 1];
}

void panel_hints(const Work *work, Canvas *canvas, Rect area, bool is_crowded)
{
    const char *last = work->progress ? "q quit" : ": commands  q quit";
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    Pen right = pen;
    right.x = pen.end = MAX(pen.x, pen.end - text_width(last));
    pen.end -= 1;
    pen_button(&pen, '?', "help");
    /* On a narrow screen, the keys for periods need the room more than the arrows do. */
    if (work->hold.active &&
        (!problem_has_periods(work_design(work)->problem) || area.width >= ROOMY_HINTS))
        pen_text(&pen, ROLE_TEXT, "←↑↓→ move  ");
    for (const Button *button = hints_for(work, is_crowded); button->label; button++) {
        int32_t start = pen.x;
        pen_button(&pen, button->key, button->label);
        /* The hints are in order of use, so none follows one that did not fit. */
        if (pen.x == start)
            break;
    }
    if (!work->progress)
        pen_button(&right, ':', "commands");
    pen_button(&right, 'q', "quit");
}
