#include "support/fixtures.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "formats/platform_file.h"
#include "model/edit.h"
#include "model/generate.h"
#include "model/offsets.h"
#include "model/pack.h"
#include "model/timing.h"
#include "support/brute_force.h"

static Document parse(const char *text)
{
    Document document;
    Error error;
    require(document_parse(text, strlen(text), &document, &error), "%s", error.message);
    return document;
}

Document fixture_sample(const char *name)
{
    return parse(resource_find("samples", name)->text);
}

char *fixture_json(const char *text)
{
    char *json = memory_string(text);
    for (char *at = json; (at = strchr(at, '\''));)
        *at = '"';
    return json;
}

Document fixture_document(const char *text)
{
    char *json = fixture_json(text);
    Document document = parse(json);
    free(json);
    return document;
}

Design fixture_generated(int32_t tasks, uint64_t seed)
{
    Platform platform;
    Error error;
    require(platform_load("imx8-mek", &platform, &error), "%s", error.message);
    Design design = design_new(
        generate_problem(&platform, (Recipe){tasks, WORKLOAD_MIXED, DEFAULT_KAPPA, seed}, &error));
    platform_free(&platform);
    return design;
}

Design fixture_packed(int32_t tasks, uint64_t seed)
{
    Design design = fixture_generated(tasks, seed);
    int32_t *clusters = NEW_ARRAY(int32_t, tasks);
    for (int32_t task = 0; task < tasks; task++)
        clusters[task] = task % 3 == 0;
    design_set_schedule(&design, schedule_pack(design.problem, &design.schedule, clusters));
    design.problem->frame =
        MAX(design.problem->frame, schedule_used(design.problem, &design.schedule));
    free(clusters);
    return design;
}

static Problem *random_problem(Random *random, int32_t most_tasks)
{
    Problem *problem = problem_new(MILLISECOND);
    double lowest = random_below(random, 3) == 0 ? -1.5 : 0.1;
    for (int32_t k = random_between(random, 1, 3); k > 0; k--) {
        Cluster *cluster = &problem->clusters[problem_add_cluster(problem, phrase("C%d", k).text,
                                                                  random_between(random, 1, 3))];
        cluster->lr_slope = 0.5 + random_unit(random);
        cluster->lr_intercept = random_unit(random);
        cluster->lr_stated = true;
    }
    /* Few distinct times make ties, where proofs go wrong most easily. */
    int32_t grain = random_below(random, 2) ? 1 : 10;
    for (int32_t count = random_between(random, 1, most_tasks); count > 0; count--) {
        int32_t task = problem_add_task(problem, phrase("T%d", count).text, "true");
        int32_t sure = random_below(random, problem->cluster_count);
        for (int32_t k = 0; k < problem->cluster_count; k++)
            if (k == sure || random_below(random, 4) > 0)
                problem->tasks[task].options[k] = (Option){
                    random_between(random, 1, 60 / grain) * grain * MILLISECOND,
                    0.3 + random_unit(random), lowest + (1.2 - lowest) * random_unit(random), NAN};
    }
    problem->frame = MAX(40, problem->task_count * random_between(random, 35, 110) /
                                 problem_core_count(problem)) *
                     MILLISECOND;
    problem->tick = (random_below(random, 4) == 0 ? 5 : 1) * MILLISECOND;
    problem->guard = random_below(random, 4) == 0 ? 2 * MILLISECOND : 0;
    problem->sc_part = random_below(random, 6) == 0 ? 0.7 : 1;
    return problem;
}

Design fixture_random(Random *random, int32_t most_tasks)
{
    Design design = design_new(random_problem(random, most_tasks));
    bool pinned = random_below(random, 2) == 0;
    for (int32_t task = 0; task < design.problem->task_count && pinned; task++) {
        int32_t cluster = random_below(random, design.problem->cluster_count);
        if (random_below(random, 4) == 0 && problem_allows(design.problem, task, cluster))
            design.schedule.pins[task].cluster = cluster;
        if (random_below(random, 3) == 0)
            design.schedule.pins[task].window = random_below(random, 3);
    }
    return design;
}

void fixture_settle(Problem *problem)
{
    Error error;
    require(timing_settle(problem, &error), "%s", error.message);
}

Design fixture_periodic(int32_t tasks, int32_t minor_count, uint64_t seed)
{
    Design design = fixture_generated(tasks, seed);
    Problem *problem = design.problem;
    Random random = {seed};
    Duration minor = 25 * MILLISECOND;
    Seat *seats = NEW_ARRAY(Seat, tasks);
    problem->frame = minor * minor_count;
    problem->tick = MILLISECOND / 100;
    for (int32_t task = 0; task < tasks; task++) {
        int32_t span = 1 << random_below(&random, 1 + __builtin_ctz((unsigned)minor_count));
        span = task == 0 ? 1 : task == 1 ? minor_count : span;
        int32_t slices = 1 << random_below(&random, 3);
        problem->tasks[task].period = minor * span;
        problem->tasks[task].max_slices = MIN(span, slices);
        for (int32_t k = 0; k < problem->cluster_count; k++)
            problem->tasks[task].options[k].time /= 25 + tasks;
        seats[task] = (Seat){0, task % 3 == 0, 0, {1, random_below(&random, span)}};
    }
    fixture_settle(problem);
    design_set_schedule(&design, schedule_pack_rhythms(problem, &design.schedule, seats));
    free(seats);
    return design;
}

Design fixture_random_periodic(Random *random, int32_t most_tasks)
{
    static const int32_t spans[][3] = {{1, 2, 4}, {1, 2, 4}, {1, 3, 3}, {2, 3, 6}};
    const int32_t *choices = spans[random_below(random, COUNT_OF(spans))];
    Design design = fixture_random(random, most_tasks);
    Problem *problem = design.problem;
    Duration minor =
        duration_round_up(MAX(problem->frame * 2 / 3, 40 * MILLISECOND), problem->tick);
    problem->stated_minor = minor;
    problem->frame = minor * choices[2];
    for (int32_t task = 0; task < problem->task_count; task++) {
        problem->tasks[task].period = minor * choices[random_below(random, 3)];
        problem->tasks[task].max_slices =
            random_below(random, 2) ? 1 : random_between(random, 2, 3);
    }
    fixture_settle(problem);
    return design;
}

void fixture_random_drop(Random *random, Design *design)
{
    const Problem *problem = design->problem;
    int32_t task = random_below(random, problem->task_count);
    Seat to = {random_below(random, design->schedule.window_count + 1),
               random_below(random, problem->cluster_count), 0, UNSLICED};
    to.core = random_below(random, problem->clusters[to.cluster].cores);
    Seat from = schedule_seat(&design->schedule, task);
    if (problem_has_periods(problem)) {
        int32_t slices = timing_slices_up_to(problem, task, random_between(random, 1, 4));
        to = edit_resliced(problem, task, to, slices, 0);
        to = edit_aim(problem, task, to, to, random_below(random, problem->minor_count));
    }
    edit_drop(problem, &design->schedule, task, from, to);
}

typedef struct {
    const Problem *problem;
    Objective objective;
    double least;
} Cheapest;

static void keep_cheapest(Schedule *schedule, void *context)
{
    Cheapest *cheapest = context;
    cheapest->least = fmin(
        cheapest->least, least_cost_in_any_order(cheapest->problem, schedule, cheapest->objective));
}

double fixture_brute_force(const Design *design, Objective objective)
{
    Cheapest cheapest = {design->problem, objective, INFINITY};
    every_seating(design, keep_cheapest, &cheapest);
    return cheapest.least;
}

void fixture_write(const char *path, const char *text)
{
    Error error;
    require(file_write(path, text, strlen(text), &error), "%s", error.message);
}

char *fixture_read(const char *path)
{
    Buffer content;
    Error error;
    require(file_read(path, &content, &error), "%s", error.message);
    return content.text;
}

Phrase fixture_source_path(const char *name)
{
    require(getenv("SOURCE_DIR"), "SOURCE_DIR is not set; run the tests with make check");
    return phrase("%s/%s", getenv("SOURCE_DIR"), name);
}

int64_t fixture_setting(const char *name, int64_t usual)
{
    const char *text = getenv(name);
    require(!text || text_to_integer(text, &usual), "%s is not a number", name);
    return usual;
}
