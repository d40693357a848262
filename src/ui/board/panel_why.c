/* The panel that explains the power of a window in the shown minor frame: the sums of the SM and LR
 * models term by term, and a plot of the power over time. */
#include "ui/board/panels.h"

#include <math.h>
#include <stdlib.h>

enum { NUMBERS_WIDTH = 29, NARROWEST_PLOT = 16, WIDEST_PLOT = 60, AXIS_WIDTH = 5 };

typedef struct {
    Phrase name, time, slope, intercept, sm, lr;
} Line;

static Phrase number(double value, int decimals)
{
    return isnan(value) ? phrase("n/a") : phrase("%.*f", decimals, value);
}

static void write_line(Canvas *canvas, Rect *area, Role role, const Line *line)
{
    Pen pen = pen_at(canvas, rect_take_top(area, 1), 0);
    bool has_terms = line->time.text[0] != '\0';
    /* A time with decimals takes its room from the name. */
    int32_t time_width = MAX(6, text_width(line->time.text) + 1);
    pen_column(&pen, role, MAX(area->width - (has_terms ? NUMBERS_WIDTH + time_width : 14), 1),
               line->name.text);
    if (has_terms) {
        pen_column(&pen, role, -time_width, line->time.text);
        pen_column(&pen, role, -7, line->slope.text);
        pen_column(&pen, role, -8, line->intercept.text);
    }
    pen_column(&pen, role, -7, line->sm.text);
    pen_column(&pen, role, -7, line->lr.text);
}

/* In W·ms. */
static double term(const Problem *problem, Placement at, PowerModel model)
{
    return power_terms(problem, at.task, at.cluster, placement_time(problem, at), model).fixed /
           MILLISECOND;
}

/* If there are more tasks than rows, it lists those around the selected one and sums the rest. */
static void write_tasks(const Work *work, const Window *window, Canvas *canvas, Rect *area,
                        int32_t rows)
{
    const Problem *problem = work_shown(work)->design->problem;
    Seat seat = work_selected_seat(work);
    int32_t shown = window->count <= rows ? window->count : MAX(rows - 1, 0);
    int32_t first =
        CLAMP(window_occupant(problem, window, seat.cluster, seat.core, EVERY_MINOR) - shown / 2, 0,
              window->count - shown);
    double others[2] = {0};
    /* The task that sets the length may run in another minor frame. */
    const Window *whole = &work_shown(work)->design->schedule.windows[work_selected_window(work)];
    int32_t setter = whole->placements[window_neediest(problem, whole)].task;
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        const Option *option = problem_option(problem, at.task, at.cluster);
        if (i < first || i >= first + shown) {
            others[0] += term(problem, at, MODEL_SM);
            others[1] += term(problem, at, MODEL_LR);
            continue;
        }
        write_line(canvas, area,
                   at.task == work_selected_task(work, NULL) ? ROLE_STRONG : ROLE_TEXT,
                   &(Line){phrase("%s", problem->tasks[at.task].name),
                           phrase("%s%s", at.task == setter ? "▸" : "",
                                  duration_number(placement_time(problem, at)).text),
                           number(option->slope, 2),
                           phrase("%s%s", i == power_hottest(problem, window) ? "▸" : "",
                                  number(option->intercept, 2).text),
                           number(term(problem, at, MODEL_SM), 1),
                           number(term(problem, at, MODEL_LR), 1)});
    }
    if (shown < window->count)
        write_line(canvas, area, ROLE_TEXT,
                   &(Line){.name = phrase("%d more", window->count - shown),
                           .sm = number(others[0], 1),
                           .lr = number(others[1], 1)});
}

static void draw_sums(const Work *work, const Window *window, Canvas *canvas, Rect area)
{
    const Problem *problem = work_shown(work)->design->problem;
    Placement hottest = window->placements[power_hottest(problem, window)];
    double intercept = problem_option(problem, hottest.task, hottest.cluster)->intercept;
    int32_t minor = work->selection.minor;
    double idle = problem_idle_or_zero(problem);
    write_line(canvas, &area, ROLE_DIM,
               &(Line){phrase("energy, W·ms"), phrase("ms"), phrase("slope"), phrase("interc."),
                       phrase("SM"), phrase("LR")});
    write_tasks(work, window, canvas, &area, area.height - 2);
    write_line(canvas, &area, ROLE_WARNING,
               &(Line){.name = phrase("max term: %s × %s W", duration_text(window->length).text,
                                      number(intercept, 2).text),
                       .sm = number(duration_ms(window->length) * intercept, 1),
                       .lr = phrase("-")});
    write_line(
        canvas, &area, ROLE_STRONG,
        &(Line){.name = phrase("sum ÷ %s%s, in W", duration_text(window->length).text,
                               isnan(problem->idle_w) ? "" : phrase(" + %.2f idle", idle).text),
                .sm = number(idle + places_watts(problem, window, minor, MODEL_SM), 2),
                .lr = number(idle + places_watts(problem, window, minor, MODEL_LR), 2)});
}

/* The power drops whenever a task ends. The paper calls these steps processing-idling intervals. */
static void draw_plot(const Work *work, const Window *window, Canvas *canvas, Rect area)
{
    const Problem *problem = work_shown(work)->design->problem;
    double idle = problem_idle_or_zero(problem);
    double peak = power_at(problem, window, work->model, 0);
    area =
        canvas_section(canvas, area, phrase("%s W over time", power_model_label(work->model)).text);
    if (!(peak > 0))
        return;
    Rect axis = rect_take_left(&area, AXIS_WIDTH);
    Pen times = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    pen_right(&times, ROLE_DIM, duration_text(window->length).text);
    pen_text(&times, ROLE_DIM, "0");
    Pen top = pen_at(canvas, axis, 0);
    Pen bottom = pen_at(canvas, axis, area.height - 1);
    pen_format(&bottom, ROLE_DIM, "%4.1f", idle);
    pen_format(&top, ROLE_DIM, "%4.1f", idle + peak);
    for (int32_t x = 0; x < area.width; x++) {
        Duration time = (Duration)((x + 0.5) * (double)window->length / area.width);
        canvas_column(canvas, (Rect){area.x + x, area.y, 1, area.height}, ROLE_POWER,
                      power_at(problem, window, work->model, time) / peak);
    }
}

static void draw_run(const Work *work, const Window *run, Canvas *canvas, Rect area)
{
    Rect sums =
        rect_take_left(&area, area.width < 72 ? area.width : CLAMP(area.width - 24, 56, 68));
    Phrase title =
        phrase("Why W%d is warm: ▸ sets its length, its max term", work_selected_window(work) + 1);
    draw_sums(work, run, canvas, canvas_section(canvas, sums, title.text));
    rect_take_left(&area, 1);
    if (area.width >= NARROWEST_PLOT)
        draw_plot(work, run, canvas, rect_take_left(&area, WIDEST_PLOT));
}

void panel_why(const Work *work, Canvas *canvas, Rect area)
{
    const Design *design = work_shown(work)->design;
    int32_t index = work_selected_window(work);
    Window run = {0};
    if (index != NONE)
        window_in_minor(design->problem, &design->schedule.windows[index], work->selection.minor,
                        &run);
    if (run.count == 0 || run.length == 0)
        canvas_paragraph(canvas, canvas_section(canvas, area, "Why it is warm"), ROLE_DIM,
                         "Select a window that has tasks to see where its power comes from.");
    else
        draw_run(work, &run, canvas, area);
    free(run.placements);
}
