/* The panels of one line: the tray and the status. */
#include "ui/board/panels.h"
#include "ui/widgets/view.h"

enum { WIDEST_CHIP = 24 };

static int32_t chip_width(const Work *work, int32_t index)
{
    return MIN(
        text_width(
            work_shown(work)->design->problem->tasks[work_shown(work)->tray[index].task].name) +
            2,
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
                      work_shown(work)->design->problem->tasks[item->task].name)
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
    else if (work->preview.is_of_other_problem)
        pen_format(&pen, ROLE_WARNING,
                   "Preview of %s, of another problem. Ctrl-D lists the changes.",
                   work->preview.label.text);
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
