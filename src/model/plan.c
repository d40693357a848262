#include "model/plan.h"

#include "base/buffer.h"
#include "base/memory.h"

#include <strings.h>

/* The thermal line holds for frames of about a second, and much shorter windows would measure the
 * scheduler's switching. */
enum { FRAME_MS = 1000, SHORTEST_WINDOW_MS = 20 };

/* How many windows it takes to run every task once on each cluster of several cores. */
static int32_t company_windows(const Problem *problem)
{
    int32_t windows = 0;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        int32_t cores = problem->clusters[k].cores;
        int32_t tasks = 0;
        for (int32_t task = 0; task < problem->task_count && cores > 1; task++)
            tasks += problem_allows(problem, task, k);
        windows = MAX(windows, (tasks + cores - 1) / cores);
    }
    return windows;
}

static bool check_task(const Problem *problem, int32_t index, Error *error)
{
    const Task *task = &problem->tasks[index];
    for (int32_t other = 0; other < index; other++)
        if (strcasecmp(problem->tasks[other].name, task->name) == 0)
            return FAIL(error,
                        "tasks %s and %s would be one kernel, because a kernel's name has no "
                        "letter case; rename one",
                        text_abridged(problem->tasks[other].name).text,
                        text_abridged(task->name).text);
    return (task->command && task->command[strspn(task->command, " \t")]) ||
           FAIL(error,
                "task %s has no command, and DEmOS needs one to run it; give the table a column "
                "named command, or press e in the designer",
                text_abridged(task->name).text);
}

static void add_run(Plan *plan, PlannedRun run)
{
    APPEND(plan->runs, plan->count, plan->capacity, run);
}

bool plan_make(const Problem *problem, Plan *plan, Error *error)
{
    *plan = (Plan){.problem = problem};
    if (problem->task_count == 0)
        return FAIL(error, "there is no task to measure");
    bool has_company = company_windows(problem) > 0;
    add_run(plan, (PlannedRun){NONE, NONE, 0, false});
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (!check_task(problem, task, error))
            return false;
        for (int32_t k = 0; k < problem->cluster_count; k++) {
            int32_t cores = problem->clusters[k].cores;
            if (!problem_allows(problem, task, k))
                continue;
            add_run(plan, (PlannedRun){task, k, 1, false});
            if (cores > 1 || has_company)
                add_run(plan, (PlannedRun){task, k, cores, cores == 1});
        }
        if (plan->count > PLAN_RUN_LIMIT)
            return FAIL(error,
                        "these tasks need more than %d schedules; measure one task of each kind",
                        PLAN_RUN_LIMIT);
    }
    return true;
}

Phrase plan_describe(const Plan *plan, int32_t run)
{
    PlannedRun at = plan->runs[run];
    if (at.copies == 0)
        return phrase("idle");
    return phrase("%d x %s on %s%s", at.copies,
                  text_abridged(plan->problem->tasks[at.task].name).text,
                  text_abridged(plan->problem->clusters[at.cluster].name).text,
                  at.accompanied ? " beside the other clusters' tasks" : "");
}

static void copy_clusters(const Problem *from, Problem *to)
{
    for (int32_t k = 0; k < from->cluster_count; k++) {
        const Cluster *cluster = &from->clusters[k];
        problem_add_cluster(to, cluster->name, cluster->cores);
        if (cluster->core_ids)
            to->clusters[k].core_ids = COPY_ARRAY(cluster->core_ids, cluster->cores);
    }
}

/* A copy of the user's task, before it becomes a task of the run. */
typedef struct {
    int32_t task, cluster, core, window;
} Copy;

/* Returns the copies of a run. The caller frees them. */
static Copy *list_copies(const Problem *problem, PlannedRun run, int32_t windows, int32_t *count)
{
    Copy *copies =
        NEW_ARRAY(Copy, windows * run.copies + problem->task_count * problem->cluster_count);
    *count = 0;
    for (int32_t window = 0; window < windows; window++)
        for (int32_t core = 0; core < run.copies; core++)
            copies[(*count)++] = (Copy){run.task, run.cluster, core, window};
    for (int32_t k = 0; k < problem->cluster_count && run.accompanied; k++) {
        int32_t cores = problem->clusters[k].cores;
        int32_t seat = 0;
        for (int32_t task = 0; task < problem->task_count && cores > 1; task++) {
            if (!problem_allows(problem, task, k))
                continue;
            copies[(*count)++] = (Copy){task, k, seat % cores, seat / cores};
            seat++;
        }
    }
    return copies;
}

Design plan_design(const Plan *plan, int32_t run, const char *board)
{
    const Problem *source = plan->problem;
    int32_t turns = plan->runs[run].accompanied ? company_windows(source) : 0;
    int32_t windows = MAX(turns, 1);
    Duration length = (Duration)MAX(FRAME_MS / windows, SHORTEST_WINDOW_MS) * MILLISECOND;
    Problem *problem = problem_new(windows * length);
    copy_clusters(source, problem);
    problem->platform = memory_string(board);
    problem->platform_title = memory_string(board);
    problem->platform_stated = true;

    int32_t count;
    Copy *copies = list_copies(source, plan->runs[run], windows, &count);
    int32_t *numbers = NEW_ARRAY(int32_t, source->task_count);
    Schedule schedule = schedule_new(count);
    for (int32_t window = 0; window < windows; window++)
        schedule_add_window(&schedule, length);
    for (int32_t i = 0; i < count; i++) {
        const Task *task = &source->tasks[copies[i].task];
        Buffer name = {0};
        buffer_format(&name, "%s-%d", task->name, ++numbers[copies[i].task]);
        problem_add_task(problem, name.text, task->command);
        buffer_free(&name);
        problem->tasks[i].options[copies[i].cluster].time = length;
        window_add(&schedule.windows[copies[i].window],
                   (Placement){i, copies[i].cluster, copies[i].core, UNSLICED});
    }
    free(numbers);
    free(copies);
    Design design = design_new(problem);
    design_set_schedule(&design, schedule);
    return design;
}

static bool refuse_changed(Error *error)
{
    return FAIL(error, "this is not a schedule as 'calibrate --plan' writes it");
}

/* The kernel has the name of the copy without its number. */
static bool find_kernel(const char *copy, Platform *platform, int32_t limit, int32_t *kernel,
                        Error *error)
{
    const char *dash = strrchr(copy, '-');
    int64_t number;
    if (!dash || dash == copy || !text_to_integer(dash + 1, &number))
        return refuse_changed(error);
    char *name = memory_string(copy);
    name[dash - copy] = '\0';
    *kernel = platform_find_kernel(platform, name);
    if (*kernel == NONE && platform->kernel_count < limit)
        *kernel = platform_add_kernel(platform, name);
    free(name);
    return *kernel != NONE || FAIL(error, "more kernels than the limit of %d", limit);
}

static bool add_loads(const Design *design, Platform *platform, int32_t kernel_limit,
                      Measurements *measurements, Error *error)
{
    const Problem *problem = design->problem;
    Duration busy = 0;
    for (int32_t j = 0; j < design->schedule.window_count; j++) {
        const Window *window = &design->schedule.windows[j];
        busy += window->count > 0 ? window->length : 0;
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            const Cluster *cluster = &problem->clusters[at.cluster];
            Load load = {.cluster = problem_find_cluster(platform->chip, cluster->name),
                         .window = j,
                         .share = (double)window->length / (double)problem->frame};
            if (load.cluster == NONE ||
                platform->chip->clusters[load.cluster].cores != cluster->cores)
                return FAIL(error, "the platform has no cluster %s with %s",
                            text_abridged(cluster->name).text,
                            text_counted(cluster->cores, "core").text);
            if (placement_time(problem, at) != window->length)
                return refuse_changed(error);
            if (!find_kernel(problem->tasks[at.task].name, platform, kernel_limit, &load.kernel,
                             error))
                return false;
            APPEND(measurements->loads, measurements->load_count, measurements->load_capacity,
                   load);
        }
    }
    return problem->task_count == 0 || busy == problem->frame || refuse_changed(error);
}

static bool same_load(const Load *a, const Load *b)
{
    return a->kernel == b->kernel && a->cluster == b->cluster;
}

/* Whether one kernel runs on a single core in every window, and no other does. If so, a load of it
 * is moved to the front. */
static bool lead_with_single(const Problem *chip, Load *loads, int32_t count)
{
    int32_t single = NONE;
    int32_t windows = 0;
    for (int32_t i = 0; i < count; i++) {
        if (chip->clusters[loads[i].cluster].cores > 1)
            continue;
        single = single == NONE ? i : single;
        if (!same_load(&loads[i], &loads[single]) || loads[i].window != windows++)
            return false;
    }
    if (windows != loads[count - 1].window + 1)
        return false;
    Load first = loads[0];
    loads[0] = loads[single];
    loads[single] = first;
    return true;
}

bool plan_add_samples(const Design *design, RunSample run, Platform *platform, int32_t kernel_limit,
                      Measurements *measurements, Error *error)
{
    const Problem *problem = design->problem;
    Problem *chip = platform->chip;
    if (design->foreign || problem_has_periods(problem))
        return refuse_changed(error);
    if (chip->cluster_count == 0) {
        copy_clusters(problem, chip);
        memory_set_string(&chip->platform, problem->platform_stated ? problem->platform : NULL);
    }
    run.first_load = measurements->load_count;
    if (!add_loads(design, platform, kernel_limit, measurements, error))
        return false;
    run.load_count = measurements->load_count - run.first_load;
    APPEND(measurements->runs, measurements->run_count, measurements->run_capacity, run);
    if (run.load_count == 0) {
        line_fit_add(&measurements->idle, 0, run.watts);
        return true;
    }
    Load *loads = &measurements->loads[run.first_load];
    for (int32_t i = 1; i < run.load_count; i++)
        if (!same_load(&loads[i], loads) || loads[i].window != loads->window)
            return lead_with_single(chip, loads, run.load_count) || refuse_changed(error);
    KernelSample sample = {loads->kernel, loads->cluster, run.load_count, run.watts};
    APPEND(measurements->kernels, measurements->kernel_count, measurements->kernel_capacity,
           sample);
    return true;
}
