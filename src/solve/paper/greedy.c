#include "solve/paper/greedy.h"

#include "base/heap.h"
#include "base/memory.h"
#include "model/pack.h"
#include "model/rules.h"
#include "solve/exact/exact.h"

#include <math.h>

static double energy(const Problem *problem, int32_t task, int32_t cluster)
{
    return objective_terms(problem, task, cluster, 1, OBJECTIVE_SM).fixed;
}

/* The witness is a feasible schedule whose pins record the clusters chosen so far. This is the
 * paper's ILP-FEAS step: it looks for a schedule with those pins, which becomes the new witness. */
static Status find_witness(const Search *search, Schedule *witness)
{
    SolveResult answer = exact_find_feasible(search, witness);
    if (answer.has_schedule) {
        schedule_free(witness);
        *witness = answer.schedule;
    }
    return answer.status;
}

/* Moving the one task and packing again usually shows that the cluster is feasible, so the exact
 * search is seldom needed. */
static Status try_cluster(const Search *search, Schedule *witness, int32_t task, int32_t cluster)
{
    int32_t *clusters = schedule_clusters(witness);
    clusters[task] = cluster;
    Schedule trial = schedule_pack(search->problem, witness, clusters);
    free(clusters);
    trial.pins[task].cluster = cluster;
    Status status =
        rules_hold(search->problem, &trial) ? STATUS_OPTIMAL : find_witness(search, &trial);
    if (status == STATUS_OPTIMAL) {
        schedule_free(witness);
        *witness = trial;
    } else {
        schedule_free(&trial);
    }
    return status;
}

static bool fix_task(const Search *search, Schedule *witness, int32_t task)
{
    const Problem *problem = search->problem;
    Heap clusters = {0};
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, task, k))
            heap_push(&clusters, (HeapEntry){energy(problem, task, k), k, k});
    Status status = STATUS_INFEASIBLE;
    while (status == STATUS_INFEASIBLE && clusters.count > 0)
        status = try_cluster(search, witness, task, heap_pop(&clusters).index);
    free(clusters.entries);
    return status == STATUS_OPTIMAL;
}

static Heap tasks_by_energy(const Problem *problem, const Pin *pins)
{
    Heap tasks = {0};
    for (int32_t task = 0; task < problem->task_count; task++) {
        double most = -INFINITY;
        for (int32_t k = 0; k < problem->cluster_count; k++)
            if (problem_allows(problem, task, k))
                most = fmax(most, energy(problem, task, k));
        if (pins[task].cluster == NONE)
            heap_push(&tasks, (HeapEntry){-most, task, task});
    }
    return tasks;
}

void method_greedy(Search *search)
{
    Schedule witness = schedule_blank(search->start);
    Status status = find_witness(search, &witness);
    if (status == STATUS_INFEASIBLE)
        search_prove(search);
    Heap tasks = tasks_by_energy(search->problem, search->start->pins);
    while (status == STATUS_OPTIMAL && tasks.count > 0) {
        int32_t left = tasks.count;
        if (search_should_stop(search) || !fix_task(search, &witness, heap_pop(&tasks).index)) {
            search_note(search, "The search stopped with %s still to be given a cluster.",
                        text_counted(left, "task").text);
            break;
        }
    }
    free(tasks.entries);
    memcpy(witness.pins, search->start->pins, (size_t)witness.task_count * sizeof(Pin));
    search_offer(search, witness);
}
