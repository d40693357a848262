/* The selected task and its window. */
#include "model/loan.h"
#include "model/timing.h"
#include "ui/board/notation.h"
#include "ui/board/panels.h"

#include <math.h>
#include <stdlib.h>

static Phrase coefficient(double watts)
{
    return isnan(watts) ? phrase("n/a") : phrase("%.2f", watts);
}

/* Whether the window length that the task needs deserves a column beside its time. */
static bool shows_needs(const Problem *problem, int32_t task)
{
    bool differs = problem->sc_part < 1 || problem->guard > 0 || problem->tick > MILLISECOND;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        differs |= problem_option(problem, task, k)->time % problem->tick != 0;
    return differs;
}

static void draw_options(const Problem *problem, int32_t task, Seat seat, Canvas *canvas,
                         Rect *area)
{
    bool needs_differ = shows_needs(problem, task);
    int32_t time_width = problem->tick < MILLISECOND ? 8 : 6;
    bool has_power = !loan_is_open_to(problem, task) || problem->tasks[task].lent_kernel;
    const int32_t widths[] = {MAX(area->width - 17 - time_width * (1 + needs_differ), 5),
                              -time_width, needs_differ ? -time_width : 0, has_power ? -7 : 0,
                              has_power ? -10 : 0};
    int32_t first = CLAMP(seat.cluster + 3 - area->height, 0, problem->cluster_count - 1);
    for (int32_t k = first - 1; k < problem->cluster_count; k++) {
        Pen pen = pen_at(canvas, rect_take_top(area, 1), 0);
        Phrase cells[] = {{"  on"}, {"ms"}, {"needs"}, {"slope"}, {"intercept"}};
        if (k >= first) {
            const Option *option = problem_option(problem, task, k);
            cells[0] = phrase("%s %s", k == seat.cluster ? "▸" : " ", problem->clusters[k].name);
            cells[1] = duration_number(option->time);
            cells[2] = duration_number(problem_need(problem, task, k, seat.rhythm.slices));
            cells[3] = coefficient(option->slope);
            cells[4] = coefficient(option->intercept);
        }
        bool allowed = k < first || problem_allows(problem, task, k);
        for (int32_t i = 0; i < (allowed ? COUNT_OF(cells) : 1); i++)
            pen_column(&pen,
                       k < first           ? ROLE_DIM
                       : k == seat.cluster ? ROLE_STRONG
                                           : ROLE_TEXT,
                       MIN(widths[i], 14), widths[i] ? cells[i].text : "");
        pen_text(&pen, ROLE_DIM, allowed ? "" : "  cannot run here");
    }
}

static void draw_rhythm(const Problem *problem, int32_t task, Seat seat, Canvas *canvas, Rect *area)
{
    Phrase period = duration_text(problem_period(problem, task));
    int32_t limit = timing_slices_up_to(problem, task, MINOR_FRAME_LIMIT);
    Placement at = seat_placement(seat, task);
    Phrase slices = at.rhythm.slices > 1 ? phrase(", as %d × %s", at.rhythm.slices,
                                                  duration_text(placement_time(problem, at)).text)
                    : limit > 1
                        ? phrase("; may have %d slices", limit)
                        : phrase(" (%s)", notation_rate(problem_period(problem, task)).text);
    canvas_flow(canvas, area, ROLE_TEXT, phrase("Every %s%s.", period.text, slices.text).text);
}

/* Names the tasks that have the selected core in other minor frames. */
static void draw_other_users(const Problem *problem, const Window *window, Seat seat,
                             Canvas *canvas, Rect *area)
{
    Phrase users = {""};
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        if (at.cluster == seat.cluster && at.core == seat.core)
            phrase_add_item(&users,
                            phrase("%s in %s%d", text_abridged(problem->tasks[at.task].name).text,
                                   users.text[0] ? "" : "minor frame ", at.rhythm.phase + 1)
                                .text);
    }
    if (users.text[0])
        canvas_flow(canvas, area, ROLE_WARNING, phrase("Taken by %s.", users.text).text);
}

/* Writes the first of the two forms that fits without being cut off, or neither. */
static void flow_whole(Canvas *canvas, Rect *area, Role role, const char *full, const char *brief)
{
    const char *text = canvas_paragraph(NULL, *area, role, full) <= area->height ? full : brief;
    if (canvas_paragraph(NULL, *area, role, text) <= area->height)
        canvas_flow(canvas, area, role, text);
}

/* Takes one row, with the fullest wording that fits it. */
static void draw_margin(const Margins *margins, int32_t task, Canvas *canvas, Rect *area)
{
    Phrase own = margin_text(margins->tasks[task]);
    Phrase all = margin_percent(margins->together);
    const Phrase wordings[] = {
        phrase("Margin: it can grow by %s, or all tasks by %s.", own.text, all.text),
        phrase("Margin %s, all tasks %s.", own.text, all.text),
        phrase("Margin %s, all %s.", own.text, all.text), phrase("Margin %s.", own.text)};
    int32_t chosen = 0;
    while (chosen + 1 < COUNT_OF(wordings) && text_width(wordings[chosen].text) > area->width)
        chosen++;
    Pen pen = pen_at(canvas, rect_take_top(area, 1), 0);
    pen_text(&pen, margins->tasks[task].growth == 0 ? ROLE_WARNING : ROLE_TEXT,
             wordings[chosen].text);
}

/* A window has one offset, so a delay in this minor frame is a delay in all of its others too. */
static void draw_brought_window(const Work *work, int32_t index, Canvas *canvas, Rect *area)
{
    const Duration *before = work->copy.evaluation.offsets.starts;
    const Duration *after = work_shown(work)->offsets.starts;
    int32_t count = work_design(work)->schedule.window_count;
    int32_t delayed = index;
    while (delayed < count && after[delayed] <= before[delayed])
        delayed++;
    Phrase brief = phrase("All of W%d comes here too.", index + 1);
    Phrase full = delayed == count
                      ? brief
                      : phrase("All of W%d comes here too, so W%d starts later wherever it runs.",
                               index + 1, delayed + 1);
    flow_whole(canvas, area, ROLE_WARNING, full.text, brief.text);
}

static void draw_window(const Work *work, int32_t index, int32_t task, Canvas *canvas, Rect *area)
{
    const Problem *problem = work_shown(work)->design->problem;
    const Window *window = &work_shown(work)->design->schedule.windows[index];
    Duration padding = window->length - window_tight_length(problem, window);
    int32_t neediest = window_neediest(problem, window);
    Window run = {0};
    window_in_minor(problem, window, work->selection.minor, &run);
    int32_t hottest = power_hottest(problem, &run);
    bool sets_length =
        neediest != NONE && window->placements[neediest].task == task && padding == 0;
    bool sets_intercept =
        hottest != NONE && !work_power_is_unknown(work) && run.placements[hottest].task == task;
    free(run.placements);
    Phrase how = window->count == 0 ? phrase("empty")
                 : padding == 0     ? phrase("tight")
                 : padding > 0      ? phrase("padded by %s", duration_number(padding).text)
                                    : phrase("too short");
    Pen pen = pen_at(canvas, rect_take_top(area, 1), 0);
    pen_format(&pen, ROLE_TEXT, "W%d is %s, %s.  ", index + 1, duration_text(window->length).text,
               how.text);
    if (window->count > 0 && !work_power_is_unknown(work))
        pen_button(&pen, 'w', "why warm");
    if (hold_brings_window(&work->hold, work->selection.minor) && window->count > 1)
        draw_brought_window(work, index, canvas, area);
    if (sets_length && sets_intercept)
        flow_whole(canvas, area, ROLE_TEXT, "This task sets its length and its max intercept.",
                   "Sets its length and max intercept.");
    else if (sets_length || sets_intercept)
        flow_whole(canvas, area, ROLE_TEXT,
                   sets_length ? "This task sets its length." : "This task sets its max intercept.",
                   "");
    Placement setter = {0};
    if (neediest != NONE)
        setter = window->placements[neediest];
    if (neediest != NONE && padding == 0 &&
        !cycle_has(placement_cycle(problem, setter), work->selection.minor)) {
        Phrase name = text_abridged(problem->tasks[setter.task].name);
        flow_whole(canvas, area, ROLE_TEXT,
                   phrase("%s sets its length, in minor\u00A0frame\u00A0%d.", name.text,
                          setter.rhythm.phase + 1)
                       .text,
                   phrase("%s sets its length.", name.text).text);
    }
}

static void draw_legend(Canvas *canvas, Rect line, bool without_colour)
{
    static const char *const names[HEAT_COUNT] = {"low", "middle", "high"};
    Pen pen = pen_at(canvas, line, 0);
    pen_text(&pen, ROLE_DIM, "intercept:");
    for (Heat heat = 0; heat < HEAT_COUNT; heat++) {
        pen_text(&pen, ROLE_TEXT, " ");
        const char *fill = without_colour ? notation_heat_symbol(heat) : " ";
        pen_format(&pen, ROLE_BAR_COOL + (Role)heat, "%s%s%s", fill, names[heat], fill);
    }
}

void panel_inspector(const Work *work, Canvas *canvas, Rect area, bool without_colour)
{
    const Design *design = work_shown(work)->design;
    const Margins *margins = &work_shown(work)->margins;
    Seat seat;
    int32_t task = work_selected_task(work, &seat);
    int32_t window = work_selected_window(work);
    const char *place = work_tray_is_selected(work)                             ? "Tray"
                        : window == NONE && edit_is_gap(work->selection.window) ? "Gap"
                        : window == NONE                                        ? "Slack"
                                                                                : "Free core";
    area = canvas_section(canvas, area, task == NONE ? place : design->problem->tasks[task].name);
    if (task != NONE) {
        Phrase pin = notation_pin_text(design->problem, design->schedule.pins[task]);
        draw_options(design->problem, task, seat, canvas, &area);
        if (design->problem->tasks[task].lent_kernel)
            canvas_flow(canvas, &area, ROLE_WARNING,
                        phrase("Assumed from %s.",
                               text_abridged(design->problem->tasks[task].lent_kernel).text)
                            .text);
        if (problem_has_periods(design->problem))
            draw_rhythm(design->problem, task, seat, canvas, &area);
        if (pin.text[0])
            canvas_flow(canvas, &area, ROLE_ACCENT, phrase("◆ Pinned to %s.", pin.text).text);
        /* The last row is kept for the window. */
        if (margins->tasks && area.height > 1)
            draw_margin(margins, task, canvas, &area);
    } else {
        canvas_flow(canvas, &area, ROLE_DIM,
                    work_tray_is_selected(work) ? "Tasks that are in no window wait here."
                    : window == NONE            ? "A task dropped here opens a new window."
                                                : "A task dropped here joins this window.");
        if (window != NONE)
            draw_other_users(design->problem, &design->schedule.windows[window], seat, canvas,
                             &area);
    }
    if (window != NONE)
        draw_window(work, window, task, canvas, &area);
    if (task != NONE && design->foreign && !work_tray_is_selected(work)) {
        Place slot = work_selected_time(work);
        canvas_flow(canvas, &area, ROLE_TEXT,
                    phrase("Its slot is %s, from %s.", duration_text(slot.length).text,
                           duration_text(slot.start).text)
                        .text);
    }
    if (area.height > 0 && !work_power_is_unknown(work))
        draw_legend(canvas, rect_take_bottom(&area, 1), without_colour);
}

void panel_task_line(const Work *work, Pen *pen)
{
    const Problem *problem = work_shown(work)->design->problem;
    Seat seat;
    int32_t task = work_selected_task(work, &seat);
    if (task == NONE)
        return;
    pen_text(pen, ROLE_ACCENT, problem->tasks[task].name);
    if (problem->tasks[task].lent_kernel)
        pen_text(pen, ROLE_WARNING, " (power assumed)");
    if (problem_has_periods(problem))
        pen_format(pen, ROLE_TEXT, " every %s", duration_text(problem_period(problem, task)).text);
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Option *option = problem_option(problem, task, k);
        if (option->time > 0)
            pen_format(
                pen, k == seat.cluster ? ROLE_STRONG : ROLE_TEXT, "  %s: %s%s",
                problem->clusters[k].name, duration_text(option->time).text,
                isnan(option->intercept) ? "" : phrase(", intercept %.2f", option->intercept).text);
    }
    const Margin *margins = work_shown(work)->margins.tasks;
    Phrase margin =
        margins ? phrase("  margin %s", margin_text(margins[task]).text) : phrase("%s", "");
    if (text_width(margin.text) <= pen_room(pen))
        pen_text(pen, ROLE_TEXT, margin.text);
}
