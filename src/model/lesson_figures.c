#include "model/lesson_figures.h"

#include "model/figures.h"

#include <math.h>
#include <string.h>

static Quantity measure(double value, int decimals, const char *unit)
{
    return (Quantity){value, decimals, unit};
}

static Quantity watts(const Problem *problem, double above_idle)
{
    return measure(problem_idle_or_zero(problem) + above_idle, 3, "W");
}

static Quantity duration(Duration time)
{
    return measure(duration_ms(time), NONE, "ms");
}

static Quantity count(int32_t number)
{
    return measure(number, 0, "");
}

typedef struct {
    const char *name;
    const char *meaning; /* NULL for a figure that no change to the schedule changes */
    Quantity quantity;
} NamedFigure;

static bool look_up(const NamedFigure *table, int32_t size, const char *name, Figure *figure)
{
    for (int32_t i = 0; i < size; i++) {
        if (strcmp(name, table[i].name) != 0)
            continue;
        figure->quantity = table[i].quantity;
        figure->is_fixed = !table[i].meaning;
        figure->meaning = phrase("%s", table[i].meaning ? table[i].meaning : name);
        return true;
    }
    return false;
}

static double own_cost(const Situation *situation, const Design *design)
{
    return objective_cost(design->problem, &design->schedule, situation->lesson->objective);
}

/* Returns NAN for a schedule that breaks a rule, whose cost could otherwise beat the optimum. */
static double feasible_cost(const Situation *situation)
{
    const Design *design = situation->design;
    return rules_hold(design->problem, &design->schedule) ? own_cost(situation, design) : NAN;
}

double lesson_score(const Situation *situation)
{
    double cost = feasible_cost(situation);
    double start = own_cost(situation, &situation->lesson->start);
    if (isnan(cost) || isnan(situation->optimum))
        return NAN;
    if (objective_gap_percent(cost, situation->optimum) == 0)
        return 100;
    return floor(CLAMP(100 * (start - cost) / fmax(start - situation->optimum, 1e-12), 0, 99));
}

static bool schedule_figure(const Situation *situation, const char *name, Figure *figure)
{
    const Problem *problem = situation->design->problem;
    Figures figures = figures_of(problem, &situation->design->schedule);
    int32_t violations = figures.violations.count;
    figures_free(&figures);
    double cost = own_cost(situation, situation->design);
    double rated = feasible_cost(situation);
    const double *errors = situation->lesson->model_error_w;
    Duration minor = problem_minor(problem);
    const NamedFigure table[] = {
        {"sm", "SM", watts(problem, figures.above_idle[MODEL_SM])},
        {"lr", "LR", watts(problem, figures.above_idle[MODEL_LR])},
        {"lr-ub", "LR-UB", watts(problem, figures.above_idle[MODEL_LR_UB])},
        {"ism", "ISM", watts(problem, figures.above_idle[MODEL_ISM])},
        {"idle", NULL, measure(problem->idle_w, 2, "W")},
        {"temperature", "The temperature", measure(figures.temperature.celsius, 1, "°C")},
        {"frame", NULL, duration(problem->frame)},
        {"minor", NULL, duration(minor)},
        {"minors", NULL, count(problem->minor_count)},
        {"guard", NULL, duration(problem->guard)},
        {"used", "The time that the windows take", duration(figures.used)},
        {"slack", "The slack", duration(MAX(0, minor - figures.used))},
        {"overrun", "The overrun", duration(MAX(0, figures.used - minor))},
        {"windows", "The number of windows", count(situation->design->schedule.window_count)},
        {"unplaced", "The number of unplaced tasks", count(figures.unplaced)},
        {"violations", "The number of violations", count(violations)},
        {"tasks", NULL, count(problem->task_count)},
        {"optimum", NULL, watts(problem, situation->optimum)},
        {"greedy", NULL, watts(problem, situation->greedy)},
        {"gap", "The gap, as a share of the optimum's power above idle,",
         measure(objective_gap_percent(rated, situation->optimum), 2, "%")},
        {"excess", "The power above the optimum", measure(rated - situation->optimum, 3, "W")},
        {"saved", "The saving",
         measure(own_cost(situation, &situation->lesson->start) - cost, 3, "W")},
        {"score", "The score", measure(lesson_score(situation), 0, "")},
        {"error.sm", NULL, measure(errors[MODEL_SM], 2, "W")},
        {"error.lr", NULL, measure(errors[MODEL_LR], 2, "W")},
        {"error.ism", NULL, measure(errors[MODEL_ISM], 2, "W")},
    };
    return look_up(table, COUNT_OF(table), name, figure);
}

/* `subject` is TASK:CLUSTER. */
static bool option_figure(const Design *design, const char *kind, const char *subject,
                          Figure *figure)
{
    const Problem *problem = design->problem;
    const char *colon = strrchr(subject, ':');
    int32_t task =
        colon ? problem_find_task(problem, phrase("%.*s", (int)(colon - subject), subject).text)
              : NONE;
    int32_t cluster = colon ? problem_find_cluster(problem, colon + 1) : NONE;
    if (task == NONE || cluster == NONE)
        return false;
    const Option *option = problem_option(problem, task, cluster);
    Phrase name = text_abridged(problem->tasks[task].name);
    const NamedFigure table[] = {
        {"time", NULL, duration(option->time)},
        {"slope", NULL, measure(option->slope, 2, "W")},
        {"intercept", NULL, measure(option->intercept, 2, "W")},
        {"on", name.text, count(schedule_seat(&design->schedule, task).cluster == cluster)},
        {"pinned", name.text, count(design->schedule.pins[task].cluster == cluster)},
    };
    if (!look_up(table, COUNT_OF(table), kind, figure))
        return false;
    if (!figure->is_fixed)
        figure->state = phrase("%s the %s", strcmp(kind, "on") == 0 ? "on" : "pinned to",
                               text_abridged(colon + 1).text);
    return true;
}

static bool task_figure(const Design *design, const char *kind, const char *name, Figure *figure)
{
    const Problem *problem = design->problem;
    int32_t task = problem_find_task(problem, name);
    if (task == NONE)
        return false;
    Seat seat = schedule_seat(&design->schedule, task);
    Duration run = seat.window == NONE ? 0 : placement_time(problem, seat_placement(seat, task));
    const NamedFigure table[] = {
        {"period", NULL, duration(problem_period(problem, task))},
        {"phase", "The first minor frame", count(seat.rhythm.phase + 1)},
        {"slices", "The number of slices", count(seat.rhythm.slices)},
        {"run", "One run", duration(run)},
    };
    if (!look_up(table, COUNT_OF(table), kind, figure))
        return false;
    figure->meaning = phrase("%s of %s", figure->meaning.text, text_abridged(name).text);
    if (seat.window == NONE && !figure->is_fixed)
        figure->quantity.value = NAN;
    return true;
}

static bool find_figure(const Situation *situation, const char *name, Figure *figure)
{
    if (strncmp(name, "start.", strlen("start.")) == 0) {
        Situation at_start = *situation;
        at_start.design = &situation->lesson->start;
        bool found = find_figure(&at_start, name + strlen("start."), figure);
        figure->is_fixed = true;
        return found;
    }
    const char *colon = strchr(name, ':');
    if (!colon)
        return schedule_figure(situation, name, figure);
    const Problem *problem = situation->design->problem;
    Phrase kind = phrase("%.*s", (int)(colon - name), name);
    int32_t cluster = problem_find_cluster(problem, colon + 1);
    if (strcmp(kind.text, "cores") != 0 || cluster == NONE)
        return option_figure(situation->design, kind.text, colon + 1, figure) ||
               task_figure(situation->design, kind.text, colon + 1, figure);
    figure->quantity = count(problem->clusters[cluster].cores);
    figure->is_fixed = true;
    return true;
}

bool lesson_figure(const Situation *situation, const char *text, size_t length, Figure *figure,
                   Error *error)
{
    Phrase name = phrase("%.*s", (int)length, text);
    *figure = (Figure){.quantity = count(0), .is_fixed = true};
    return text_to_real(name.text, &figure->quantity.value) ||
           find_figure(situation, name.text, figure) ||
           FAIL(error, "unknown figure '%s'; coolframe(5) lists them",
                text_abridged(name.text).text);
}

Phrase lesson_quantity_text(Quantity quantity)
{
    if (isnan(quantity.value))
        return phrase("…");
    Phrase number = quantity.decimals == NONE
                        ? duration_number(llround(quantity.value * MILLISECOND))
                        : phrase("%.*f", quantity.decimals, quantity.value);
    /* A no-break space keeps a unit on the line of its number. */
    const char *gap = strchr("%", quantity.unit[0]) ? "" : "\u00A0";
    return phrase("%s%s%s", number.text, gap, quantity.unit);
}

bool lesson_names_reference(const char *text)
{
    static const char *const names[] = {"optimum", "greedy", "gap", "excess", "score"};
    for (int32_t i = 0; i < COUNT_OF(names); i++)
        if (strstr(text, names[i]))
            return true;
    return false;
}

bool lesson_expand(const Situation *situation, const char *text, Buffer *out, Error *error)
{
    for (const char *open; (open = strchr(text, '{'));) {
        buffer_add_bytes(out, text, (size_t)(open - text));
        if (open[1] == '{') {
            buffer_add(out, "{");
            text = open + 2;
            continue;
        }
        Figure figure;
        const char *close = strchr(open, '}');
        if (!close)
            return FAIL(error, "a { is never closed; {{ stands for the brace itself");
        if (!lesson_figure(situation, open + 1, (size_t)(close - open - 1), &figure, error))
            return false;
        buffer_add(out, lesson_quantity_text(figure.quantity).text);
        text = close + 1;
    }
    buffer_add(out, text);
    return true;
}
