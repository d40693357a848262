/* The figures that a lesson's texts and conditions can name. */
#include "model/lesson.h"

#include "model/figures.h"

#include <math.h>
#include <string.h>

typedef struct {
    double value;
    int decimals; /* NONE for a time, which is shown exactly */
    const char *unit;
} Figure;

static Figure watts(const Problem *problem, double above_idle)
{
    return (Figure){problem_idle_or_zero(problem) + above_idle, 3, "W"};
}

static Figure time_figure(Duration time)
{
    return (Figure){duration_ms(time), NONE, "ms"};
}

static Figure count(int32_t number)
{
    return (Figure){number, 0, ""};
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
    const struct {
        const char *name;
        Figure figure;
    } table[] = {
        {"sm", watts(problem, figures.above_idle[MODEL_SM])},
        {"lr", watts(problem, figures.above_idle[MODEL_LR])},
        {"lr-ub", watts(problem, figures.above_idle[MODEL_LR_UB])},
        {"ism", watts(problem, figures.above_idle[MODEL_ISM])},
        {"idle", {problem->idle_w, 2, "W"}},
        {"temperature", {figures.temperature.celsius, 1, "°C"}},
        {"frame", time_figure(problem->frame)},
        {"used", time_figure(figures.used)},
        {"slack", time_figure(MAX(0, problem->frame - figures.used))},
        {"overrun", time_figure(MAX(0, figures.used - problem->frame))},
        {"windows", count(situation->design->schedule.window_count)},
        {"unplaced", count(figures.unplaced)},
        {"violations", count(violations)},
        {"tasks", count(problem->task_count)},
        {"optimum", watts(problem, situation->optimum)},
        {"greedy", watts(problem, situation->greedy)},
        {"gap", {objective_gap_percent(rated, situation->optimum), 2, "%"}},
        {"excess", {rated - situation->optimum, 3, "W"}},
        {"saved", {own_cost(situation, &situation->lesson->start) - cost, 3, "W"}},
        {"score", {lesson_score(situation), 0, ""}},
        {"error.sm", {situation->lesson->model_error_w[MODEL_SM], 2, "W"}},
        {"error.lr", {situation->lesson->model_error_w[MODEL_LR], 2, "W"}},
        {"error.ism", {situation->lesson->model_error_w[MODEL_ISM], 2, "W"}},
    };
    for (int32_t i = 0; i < COUNT_OF(table); i++) {
        if (strcmp(name, table[i].name) == 0) {
            *figure = table[i].figure;
            return true;
        }
    }
    return false;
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
    if (strcmp(kind, "time") == 0)
        *figure = time_figure(option->time);
    else if (strcmp(kind, "slope") == 0)
        *figure = (Figure){option->slope, 2, "W"};
    else if (strcmp(kind, "intercept") == 0)
        *figure = (Figure){option->intercept, 2, "W"};
    else if (strcmp(kind, "on") == 0)
        *figure = count(schedule_seat(&design->schedule, task).cluster == cluster);
    else if (strcmp(kind, "pinned") == 0)
        *figure = count(design->schedule.pins[task].cluster == cluster);
    else
        return false;
    return true;
}

static bool find_figure(const Situation *situation, const char *name, Figure *figure)
{
    if (strncmp(name, "start.", strlen("start.")) == 0) {
        Situation at_start = *situation;
        at_start.design = &situation->lesson->start;
        return find_figure(&at_start, name + strlen("start."), figure);
    }
    const char *colon = strchr(name, ':');
    if (!colon)
        return schedule_figure(situation, name, figure);
    const Problem *problem = situation->design->problem;
    Phrase kind = phrase("%.*s", (int)(colon - name), name);
    int32_t cluster = problem_find_cluster(problem, colon + 1);
    if (strcmp(kind.text, "cores") != 0 || cluster == NONE)
        return option_figure(situation->design, kind.text, colon + 1, figure);
    *figure = count(problem->clusters[cluster].cores);
    return true;
}

static bool read_figure(const Situation *situation, const char *text, size_t length, Figure *figure,
                        Error *error)
{
    Phrase name = phrase("%.*s", (int)length, text);
    *figure = count(0);
    return text_to_real(name.text, &figure->value) || find_figure(situation, name.text, figure) ||
           FAIL(error, "unknown figure '%s'; coolframe(5) lists them",
                text_abridged(name.text).text);
}

static Phrase figure_text(Figure figure)
{
    if (isnan(figure.value))
        return phrase("…");
    Phrase number = figure.decimals == NONE ? duration_number(duration_from_ms(figure.value, NULL))
                                            : phrase("%.*f", figure.decimals, figure.value);
    /* A no-break space keeps a unit on the line of its number. */
    const char *gap = strchr("%", figure.unit[0]) ? "" : "\u00A0";
    return phrase("%s%s%s", number.text, gap, figure.unit);
}

bool lesson_expand(const Situation *situation, const char *text, Buffer *out, Error *error)
{
    for (const char *open; (open = strchr(text, '{')); text = open + strcspn(open, "}") + 1) {
        Figure figure;
        buffer_add_bytes(out, text, (size_t)(open - text));
        if (!strchr(open, '}'))
            return FAIL(error, "a { is never closed");
        if (!read_figure(situation, open + 1, strcspn(open + 1, "}"), &figure, error))
            return false;
        buffer_add(out, figure_text(figure).text);
    }
    buffer_add(out, text);
    return true;
}

bool lesson_test(const Situation *situation, const char *condition, bool *holds, Error *error)
{
    static const char *const relations[] = {" < ", " <= ", " = ", " >= ", " > "};
    for (int32_t i = 0; i < COUNT_OF(relations); i++) {
        const char *relation = strstr(condition, relations[i]);
        if (!relation)
            continue;
        const char *rest = relation + strlen(relations[i]);
        Figure left;
        Figure right;
        if (!read_figure(situation, condition, (size_t)(relation - condition), &left, error) ||
            !read_figure(situation, rest, strlen(rest), &right, error))
            return false;
        double difference = left.value - right.value;
        *holds = !isnan(difference) && strchr(relations[i], fabs(difference) <= 1e-7 ? '='
                                                            : difference < 0         ? '<'
                                                                                     : '>');
        return true;
    }
    return FAIL(error, "expected a condition such as \"sm <= optimum\"");
}

bool lesson_all_hold(const Situation *situation, const Texts *conditions)
{
    bool holds = true;
    Error checked_when_read;
    for (int32_t i = 0; i < conditions->count && holds; i++)
        if (!lesson_test(situation, conditions->items[i], &holds, &checked_when_read))
            return false;
    return holds;
}

bool lesson_goal_met(const Situation *situation, const Stage *stage)
{
    return rules_hold(situation->design->problem, &situation->design->schedule) &&
           lesson_all_hold(situation, &stage->conditions);
}
