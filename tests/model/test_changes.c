#include "base/buffer.h"
#include "base/memory.h"
#include "model/changes_text.h"
#include "model/compare.h"
#include "model/ranking.h"
#include "support/rates.h"

/* Frees `after`. */
static void expect(const Design *before, Design after, const char *summary, const char *text)
{
    Changes changes = changes_between(before, &after);
    design_free(&after);
    ChangeLines lines = change_lines_of(&changes);
    Buffer all = {0};
    for (int32_t i = 0; i < lines.count; i++)
        buffer_format(&all, "%s  %s\n", lines.items[i].subject.text, lines.items[i].detail);
    assert_string_equal(all.text ? all.text : "", text);
    assert_string_equal(changes_summary(&changes).text, summary);
    buffer_free(&all);
    change_lines_free(&lines);
    changes_free(&changes);
}

static Option *option_of(Design *design, const char *task, int32_t cluster)
{
    Problem *problem = design_own_problem(design);
    return &problem->tasks[problem_find_task(problem, task)].options[cluster];
}

TEST(one_longer_task_reads_in_three_lines)
{
    Design before = rates_design();
    expect(&before, design_copy(&before), "no changes", "");
    Design after = design_copy(&before);
    option_of(&after, "RADAR", 0)->time = 8 * MILLISECOND;
    after.schedule.windows[1].length = 8 * MILLISECOND;
    expect(&before, after, "1 task changed, 2 starts shifted",
           "RADAR  time on A53  6 → 8 ms\nW2  length  6 → 8 ms\n"
           "2 tasks  start 2 ms later: NAV, FUEL\n");
    design_free(&before);
}

TEST(a_move_names_what_differs)
{
    Design before = rates_design();
    Design after = design_copy(&before);
    after.schedule.windows[1].placements[0].cluster = 1;
    after.schedule.windows[1].placements[1].rhythm = (Rhythm){2, 0};
    after.schedule.windows[0].placements[0].core = 3;
    expect(&before, after, "2 tasks moved",
           "RADAR  W2 A53 → W2 A72  6 → 3 ms\n"
           "LOG  W2 A53 → W2 A53  1 → 2 slices  minor frame 3 → 1\n"
           "PITCH  core  0 → 3\n");
    design_free(&before);
}

TEST(a_move_gives_whole_times_of_the_later_problem)
{
    Design before = rates_design();
    option_of(&before, "LOG", 1)->time = 2 * MILLISECOND;
    Design after = design_copy(&before);
    option_of(&after, "LOG", 0)->time = 6 * MILLISECOND;
    after.schedule.windows[1].placements[0].cluster = 1;
    Placement *log = &after.schedule.windows[1].placements[1];
    log->cluster = 1;
    log->rhythm = (Rhythm){2, 0};
    Design barred = design_copy(&after);
    expect(&before, after, "1 task changed and moved, 1 other task moved",
           "LOG  time on A53  5 → 6 ms\nRADAR  W2 A53 → W2 A72  6 → 3 ms\n"
           "LOG  W2 A53 → W2 A72  6 → 2 ms  1 → 2 slices  minor frame 3 → 1\n");
    option_of(&barred, "LOG", 0)->time = 0;
    expect(&before, barred, "1 task changed and moved, 1 other task moved",
           "LOG  time on A53  5 ms → cannot run\nRADAR  W2 A53 → W2 A72  6 → 3 ms\n"
           "LOG  W2 A53 → W2 A72  2 ms  1 → 2 slices  minor frame 3 → 1\n");
    design_free(&before);
}

TEST(settings_clusters_and_coefficients_are_listed)
{
    Design before = rates_design();
    *option_of(&before, "NAV", 1) = (Option){8 * MILLISECOND, 1, 2, NAN};
    Design after = design_copy(&before);
    *option_of(&after, "NAV", 1) = (Option){8 * MILLISECOND, 1.5, NAN, NAN};
    option_of(&after, "PITCH", 1)->time = 0;
    Problem *problem = after.problem;
    problem->guard = 50;
    problem->clusters[1].cores = 3;
    problem_add_cluster(problem, "DSP", 1);
    Task *log = &problem->tasks[problem_find_task(problem, "LOG")];
    log->max_slices = 4;
    log->criticality = memory_string("LEVEL_B");
    expect(&before, after, "2 settings changed, 1 cluster added, 3 tasks changed",
           "guard  0 → 0.05 ms\nDSP  cluster added with 1 core\nA72  cores  2 → 3\n"
           "PITCH  time on A72  2.1 ms → cannot run\nNAV  slope on A72  1 → 1.5 W\n"
           "NAV  intercept on A72  2 → unknown\nLOG  limit of slices  2 → 4\n"
           "LOG  criticality  none → LEVEL_B\n");
    design_free(&before);
}

TEST(tasks_are_matched_by_name)
{
    Design before = rates_design();
    Design after = design_copy(&before);
    Problem *problem = design_own_problem(&after);
    memory_set_string(&problem->tasks[problem_find_task(problem, "FUEL")].name, "OIL");
    problem->tasks[problem_find_task(problem, "RADAR")].period = 100 * MILLISECOND;
    expect(&before, after, "1 task removed, 1 task added and placed, 1 task changed",
           "FUEL  removed from W4 A53  3 ms every 100 ms\n"
           "OIL  added to W4 A53  3 ms every 100 ms\nRADAR  period  50 → 100 ms\n");
    design_free(&before);
}

TEST(a_foreign_timeline_is_compared_run_by_run)
{
    Design before = rates_foreign();
    Design after = rates_design();
    Changes changes = changes_between(&before, &after);
    assert_int_equal(changes.count, 1);
    assert_int_equal(changes.items[0].kind, CHANGE_MOVE);
    assert_string_equal(change_task_name(&changes, changes.items), "FUEL");
    assert_int_equal(changes.items[0].before.start - changes.items[0].after.start, MILLISECOND);
    changes_free(&changes);
    design_free(&before);
    design_free(&after);
}

/* The same design with its tasks numbered backwards. */
static Design reversed(const Design *design)
{
    Design copy = design_copy(design);
    Problem *problem = design_own_problem(&copy);
    for (int32_t i = 0, j = problem->task_count - 1; i < j; i++, j--) {
        Task task = problem->tasks[i];
        problem->tasks[i] = problem->tasks[j];
        problem->tasks[j] = task;
    }
    design_set_schedule(&copy, compare_translated(design, problem));
    return copy;
}

/* Tries every way to take the windows from `window` on for windows of the other schedule. */
static int32_t most_staying(const Schedule *after, int32_t window, const Seat *seats,
                            int32_t base_count, uint32_t taken)
{
    if (window == after->window_count)
        return 0;
    int32_t most = most_staying(after, window + 1, seats, base_count, taken);
    for (int32_t j = 0; j < base_count; j++) {
        int32_t staying = 0;
        for (int32_t i = 0; i < after->windows[window].count && !(taken >> j & 1); i++) {
            Placement at = after->windows[window].placements[i];
            staying += seats[at.task].window == j && seats[at.task].cluster == at.cluster &&
                       rhythm_equal(seats[at.task].rhythm, at.rhythm);
        }
        if (staying > 0)
            staying += most_staying(after, window + 1, seats, base_count, taken | 1U << j);
        most = MAX(most, staying);
    }
    return most;
}

TEST(the_moves_are_the_fewest_however_the_tasks_are_numbered)
{
    Random random = {5};
    for (int32_t round = 0; round < 400; round++) {
        Design before =
            round % 2 ? fixture_random_periodic(&random, 7) : fixture_random(&random, 7);
        for (int32_t i = 0; i < 20; i++)
            fixture_random_drop(&random, &before);
        Design after = design_copy(&before);
        for (int32_t i = 0; i < round % 9; i++)
            fixture_random_drop(&random, &after);
        Seat *seats = schedule_seats(&before.schedule);
        int32_t fewest = -most_staying(&after.schedule, 0, seats, before.schedule.window_count, 0);
        for (int32_t task = 0; task < before.problem->task_count; task++)
            fewest +=
                seats[task].window != NONE || schedule_seat(&after.schedule, task).window != NONE;
        Design renumbered = reversed(&after);
        Changes changes = changes_between(&before, &renumbered);
        assert_int_equal(changes_count(&changes, CHANGE_MOVE), fewest);
        assert_true(changes.count == 0 || change_is_of_schedule(changes.items[0].kind));
        changes_free(&changes);
        expect(&after, renumbered, "no changes", "");
        free(seats);
        design_free(&before);
        design_free(&after);
    }
}

TEST(a_lone_schedule_of_its_problem_shows_no_rank)
{
    Design first = rates_design();
    Design lighter = design_copy(&first);
    option_of(&lighter, "NAV", 0)->time /= 2;
    RankingRow rows[] = {ranking_row_of(&first, &first), ranking_row_of(&first, &lighter)};
    ranking_rank(rows, 2, MODEL_SM, NULL);
    for (int32_t i = 0; i < 2; i++) {
        assert_lacks(ranking_cell(&rows[i], (RankingColumn)MODEL_SM).text, "#");
        assert_string_equal(ranking_cell(&rows[i], RANKING_GAP).text, i == 0 ? "-" : "other");
        assert_string_equal(ranking_cell(&rows[i], RANKING_FINDINGS).text, i == 0 ? "none" : "!1");
        ranking_row_free(&rows[i]);
    }
    design_free(&first);
    design_free(&lighter);
}

RUN_TESTS(CASE(one_longer_task_reads_in_three_lines), CASE(a_move_names_what_differs),
          CASE(a_move_gives_whole_times_of_the_later_problem),
          CASE(settings_clusters_and_coefficients_are_listed), CASE(tasks_are_matched_by_name),
          CASE(a_foreign_timeline_is_compared_run_by_run),
          CASE(the_moves_are_the_fewest_however_the_tasks_are_numbered),
          CASE(a_lone_schedule_of_its_problem_shows_no_rank))
