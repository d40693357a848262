#include "model/puzzle.h"

#include "base/memory.h"
#include "model/generate.h"
#include "model/offsets.h"
#include "model/pack.h"

#include <inttypes.h>

static const struct {
    const char *name;
    int32_t tasks, little_cores, big_cores;
} levels[PUZZLE_LEVELS] = {{"easy", 6, 2, 1}, {"medium", 10, 3, 2}, {"hard", 16, 4, 2}};

static const char *const task_names[] = {"NAVIG", "RADAR", "RADIO", "FUELS", "BRAKE", "DOORS",
                                         "CABIN", "TRIM",  "LIGHT", "TERRA", "WXMAP", "AUTOP",
                                         "FLAPS", "PITOT", "ICING", "LOGS"};

const char *puzzle_level_name(int32_t level)
{
    return levels[level - 1].name;
}

Phrase puzzle_progress_name(int32_t level)
{
    return phrase("practice-%d", level);
}

/* Assigns tasks to clusters without regard to power, so that there is usually room to improve. The
 * frame is then made about a tenth longer than the schedule, which makes the start feasible. */
static Design starting_design(Problem *problem)
{
    Design design = design_new(problem);
    int32_t *clusters = NEW_ARRAY(int32_t, problem->task_count);
    for (int32_t task = 0; task < problem->task_count; task++)
        clusters[task] = task % problem_core_count(problem) < problem->clusters[1].cores;
    design_set_schedule(&design, schedule_pack(problem, &design.schedule, clusters));
    free(clusters);
    Duration used = schedule_used(design.problem, &design.schedule);
    Duration tenth = used / (10 * MILLISECOND) * MILLISECOND;
    problem->frame = duration_round_up(used + tenth, 10 * MILLISECOND);
    return design;
}

static Texts copy_texts(const char *const *texts, int32_t count)
{
    char **copies = NEW_ARRAY(char *, count);
    for (int32_t i = 0; i < count; i++)
        copies[i] = memory_string(texts[i]);
    return (Texts){copies, count};
}

Lesson puzzle_new(const Platform *platform, int32_t level, int64_t seed)
{
    static const char *const conditions[] = {"sm <= optimum"};
    static const char *const trap_conditions[] = {"violations > 0"};
    static const char *const hints[] = {
        "Hold a task and read the marks on the chart: each says what that drop would change.",
        "The little cluster is slower and often cheaper, so try to spend the slack, now {slack}, "
        "there. Keep tasks with a high intercept in the same windows.",
        "b lists the best single moves. When none of them saves power, it takes several, and the "
        "first will overrun or save nothing.",
    };
    Error cannot_fail;
    Problem *problem =
        generate_problem(platform,
                         (Recipe){levels[level - 1].tasks, WORKLOAD_MIXED, DEFAULT_KAPPA,
                                  (uint64_t)(seed * PUZZLE_LEVELS + level)},
                         &cannot_fail);
    problem->clusters[0].cores = levels[level - 1].little_cores;
    problem->clusters[1].cores = levels[level - 1].big_cores;
    for (int32_t task = 0; task < problem->task_count; task++)
        memory_set_string(&problem->tasks[task].name, task_names[task]);
    Lesson lesson = {
        .name = memory_string(puzzle_progress_name(level).text),
        .title = memory_string(
            phrase("Practice: %s, seed %" PRId64, puzzle_level_name(level), seed).text),
        .why = memory_string("The puzzle began at {start.sm} and ended at {sm}, which is the "
                             "optimum for these tasks."),
        .start = starting_design(problem),
        .needs_references = true,
        .scored = true,
        .stages = NEW(Stage),
        .stage_count = 1,
    };
    lesson.stages[0] = (Stage){
        .text =
            memory_string(phrase("Make this schedule as cool as you can. Others get the same "
                                 "puzzle with: coolframe learn practice --level %d --seed %" PRId64,
                                 level, seed)
                              .text),
        .goal = memory_string("Reach SM {optimum}. You are {excess} above it: score {score}."),
        .trap_text = memory_string(
            "a schedule that breaks a rule has no score. Passing through one is fine."),
        .trap_conditions = copy_texts(trap_conditions, COUNT_OF(trap_conditions)),
        .conditions = copy_texts(conditions, COUNT_OF(conditions)),
        .hints = copy_texts(hints, COUNT_OF(hints)),
    };
    return lesson;
}
