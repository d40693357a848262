/* Margins are compared with what the checker says after the times have really been edited. */
#include "base/adjustment.h"
#include "model/edit.h"
#include "model/margins.h"
#include "model/offsets.h"
#include "support/fixtures.h"

enum { ROUNDS = 3000 };

static Margins margins_for(const Design *design)
{
    Figures figures = design_figures(design);
    Margins margins = margins_of(design, &figures);
    figures_free(&figures);
    return margins;
}

/* Adjusts the time of one task where it runs, or of all if that is NONE, as the task form does. */
static bool survives(const Design *design, int32_t only, Phrase adjustment)
{
    Design grown = design_copy(design);
    ProblemEdit edit = edit_begin(&grown);
    for (int32_t task = 0; task < edit.problem->task_count; task++) {
        Error error;
        int32_t cluster = schedule_seat(&grown.schedule, task).cluster;
        if (only == NONE || task == only)
            require(adjustment_apply(adjustment.text,
                                     &edit.problem->tasks[task].options[cluster].time, &error),
                    "%s", error.message);
    }
    edit_end(&grown, &edit);
    bool holds = rules_hold(grown.problem, &grown.schedule);
    design_free(&grown);
    return holds;
}

static Phrase plus_time(Duration time)
{
    return phrase("+%s", duration_number(time).text);
}

static Phrase plus_share(int64_t thousandths)
{
    return phrase("+%s", margin_percent(thousandths).text);
}

static void place_randomly(Random *random, Design *design, int32_t task)
{
    const Problem *problem = design->problem;
    Schedule *schedule = &design->schedule;
    int32_t span = problem_span(problem, task);
    int32_t slices = random_between(random, 1, problem->tasks[task].max_slices);
    while (span % slices != 0)
        slices--;
    Placement at = {task, random_below(random, problem->cluster_count), 0,
                    (Rhythm){slices, random_below(random, span / slices)}};
    int32_t j = random_below(random, schedule->window_count + 1);
    at.core = j == schedule->window_count
                  ? NONE
                  : window_free_core(problem, &schedule->windows[j], at.cluster,
                                     placement_cycle(problem, at));
    Window *window =
        at.core == NONE ? schedule_insert_window(schedule, j, 0) : &schedule->windows[j];
    at.core = MAX(at.core, 0);
    window_add(window, at);
}

/* Most are feasible. Some have minor frames that are no multiple of the tick. */
static Design random_design(Random *random)
{
    static const Duration ticks[] = {1, 7, 100, 250, MILLISECOND};
    static const double parts[] = {1, 1, 0.7, 0.6, 0.95, 0.333};
    static const int32_t minor_counts[] = {1, 1, 4, 6, 12};
    int32_t minors = minor_counts[random_below(random, COUNT_OF(minor_counts))];
    Duration tick = ticks[random_below(random, COUNT_OF(ticks))];
    Duration minor = duration_round_up(random_between(random, 15000, 40000), minors > 1 ? tick : 1);
    Problem *problem = problem_new(minor * minors);
    problem->tick = tick;
    problem->stated_minor = minors > 1 ? minor : 0;
    problem->sc_part = parts[random_below(random, COUNT_OF(parts))];
    problem->guard = random_below(random, 2) ? random_below(random, 500) : 0;
    problem_add_cluster(problem, "A", 2);
    problem_add_cluster(problem, "B", 1);
    for (int32_t task = 0, count = random_between(random, 1, 9); task < count; task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        int32_t span = random_between(random, 1, minors);
        problem->tasks[task].period = minors % span == 0 ? span * minor : 0;
        problem->tasks[task].max_slices = random_between(random, 1, 4);
        for (int32_t k = 0; k < problem->cluster_count; k++)
            problem->tasks[task].options[k].time = random_between(random, 1, 6000);
    }
    fixture_settle(problem);
    Design design = design_new(problem);
    for (int32_t task = 0; task < problem->task_count; task++)
        place_randomly(random, &design, task);
    schedule_tighten(problem, &design.schedule);
    if (random_below(random, 4) == 0)
        schedule_insert_window(&design.schedule, random_below(random, design.schedule.window_count),
                               0);
    for (int32_t j = 0; j < design.schedule.window_count; j++)
        if (random_below(random, 5) == 0)
            design.schedule.windows[j].length +=
                duration_round_up(random_between(random, 1, 2000), tick);
    return design;
}

TEST(growing_by_a_margin_is_feasible_and_a_step_more_is_not)
{
    Random random = {(uint64_t)fixture_setting("SEED", 1)};
    int32_t feasible = 0;
    int32_t sliced = 0;
    int32_t padded = 0;
    for (int32_t round = 0; round < ROUNDS; round++) {
        Design design = random_design(&random);
        Margins margins = margins_for(&design);
        assert_int_equal(margins.tasks != NULL, rules_hold(design.problem, &design.schedule));
        for (int32_t task = 0; margins.tasks && task < design.problem->task_count; task++) {
            Margin margin = margins.tasks[task];
            require(survives(&design, task, plus_time(margin.growth)) &&
                        !survives(&design, task, plus_time(margin.growth + 1)),
                    "round %d, task %d: %s", round, task, margin_text(margin).text);
            assert_true(margin_thousandths(margin) >=
                        margin_thousandths(margins.tasks[margins.tightest]));
            Seat seat = schedule_seat(&design.schedule, task);
            const Window *window = &design.schedule.windows[seat.window];
            sliced += seat.rhythm.slices > 1;
            padded += window->length > window_tight_length(design.problem, window);
        }
        require(!margins.tasks || (survives(&design, NONE, plus_share(margins.together)) &&
                                   !survives(&design, NONE, plus_share(margins.together + 1))),
                "round %d: %s together", round, margin_percent(margins.together).text);
        feasible += margins.tasks != NULL;
        margins_free(&margins);
        design_free(&design);
    }
    assert_in_range(feasible, ROUNDS / 2, ROUNDS - 1);
    assert_true(sliced > ROUNDS / 4 && padded > ROUNDS / 4);
}

static Design lone_task(Duration frame, Duration time)
{
    Problem *problem = problem_new(frame);
    problem_add_cluster(problem, "A", 1);
    problem_add_task(problem, "T", NULL);
    problem->tasks[0].options[0].time = time;
    Design design = design_new(problem);
    window_add(schedule_add_window(&design.schedule, 0), (Placement){0, 0, 0, UNSLICED});
    schedule_tighten(problem, &design.schedule);
    return design;
}

TEST(the_shortest_time_can_grow_into_the_longest_frame)
{
    Design design = lone_task(DURATION_LIMIT, 1);
    Margins margins = margins_for(&design);
    assert_int_equal(margins.tasks[0].growth, DURATION_LIMIT - 1);
    assert_int_equal(margins.together, (DURATION_LIMIT - 1) * 1000);
    margins_free(&margins);
    design_free(&design);
}

TEST(percentages_are_rounded_down)
{
    Design design = lone_task(5 * MILLISECOND, 3 * MILLISECOND);
    Margins margins = margins_for(&design);
    assert_string_equal(margin_text(margins.tasks[0]).text, "2 ms (66.6%)");
    assert_string_equal(margins_summary(&design, &margins).text,
                        "all times can grow by 66.6% together");
    margins_free(&margins);
    design_free(&design);
}

TEST(a_foreign_timeline_has_no_margins)
{
    Design design = lone_task(5 * MILLISECOND, 3 * MILLISECOND);
    design.foreign = timeline_unroll(design.problem, &design.schedule);
    Margins margins = margins_for(&design);
    assert_null(margins.tasks);
    assert_contains(margins_summary(&design, &margins).text, "this timeline has no windows");
    design_free(&design);
}

RUN_TESTS(CASE(growing_by_a_margin_is_feasible_and_a_step_more_is_not),
          CASE(the_shortest_time_can_grow_into_the_longest_frame),
          CASE(percentages_are_rounded_down), CASE(a_foreign_timeline_has_no_margins))
