#include "model/core_ids.h"

#include "base/memory.h"

/* Returns the cluster in which a core other than the given one has this id, or NONE. */
static int32_t other_holder(const Problem *problem, int32_t id, int32_t cluster, int32_t core)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t other = 0; other < problem->clusters[k].cores; other++)
            if ((k != cluster || other != core) && problem_core_id(problem, k, other) == id)
                return k;
    return NONE;
}

int32_t core_ids_find_repeated(const Problem *problem, int32_t cluster)
{
    for (int32_t core = problem->clusters[cluster].cores - 1; core >= 0; core--)
        if (other_holder(problem, problem_core_id(problem, cluster, core), cluster, core) != NONE)
            return core;
    return NONE;
}

Phrase core_ids_repeat_message(const Problem *problem, int32_t cluster, int32_t core)
{
    int32_t id = problem_core_id(problem, cluster, core);
    int32_t holder = other_holder(problem, id, cluster, core);
    if (holder == cluster)
        return phrase("two cores have the id %d, both in cluster %s", id,
                      text_abridged(problem->clusters[cluster].name).text);
    return phrase("two cores have the id %d; the other is in cluster %s%s", id,
                  text_abridged(problem->clusters[holder].name).text,
                  problem->clusters[holder].core_ids
                      ? ""
                      : ", which states no ids and so gets them by counting all cores from 0");
}

void core_ids_resolve_clashes(Problem *problem)
{
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        Cluster *cluster = &problem->clusters[k];
        if (cluster->core_ids || core_ids_find_repeated(problem, k) == NONE)
            continue;
        cluster->core_ids = NEW_ARRAY(int32_t, cluster->cores);
        for (int32_t core = 0; core < cluster->cores; core++)
            cluster->core_ids[core] = NONE;
        for (int32_t core = 0, id = 0; core < cluster->cores; id++)
            if (other_holder(problem, id, k, core) == NONE)
                cluster->core_ids[core++] = id;
    }
}
