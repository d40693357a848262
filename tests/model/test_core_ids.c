#include "base/memory.h"
#include "model/core_ids.h"
#include "support/fixtures.h"

static void state_ids(Problem *problem, int32_t cluster, const int32_t *ids)
{
    problem->clusters[cluster].core_ids = COPY_ARRAY(ids, problem->clusters[cluster].cores);
}

static Phrase all_ids(const Problem *problem)
{
    Phrase ids = {""};
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t core = 0; core < problem->clusters[k].cores; core++)
            phrase_add_item(&ids, phrase("%d", problem_core_id(problem, k, core)).text);
    return ids;
}

TEST(counted_ids_give_way_to_stated_ones_and_otherwise_stay_counted)
{
    Problem *problem = problem_new(100 * MILLISECOND);
    problem_add_cluster(problem, "A", 1);
    problem_add_cluster(problem, "B", 2);
    problem_add_cluster(problem, "C", 2);
    problem_add_cluster(problem, "D", 1);
    state_ids(problem, 1, (const int32_t[]){4, 2});
    assert_string_equal(all_ids(problem).text, "0, 4, 2, 3, 4, 5");
    assert_int_equal(core_ids_find_repeated(problem, 0), NONE);
    assert_int_equal(core_ids_find_repeated(problem, 1), 0);
    assert_int_equal(core_ids_find_repeated(problem, 2), 1);
    core_ids_resolve_clashes(problem);
    assert_string_equal(all_ids(problem).text, "0, 4, 2, 1, 3, 5");
    assert_true(!problem->clusters[0].core_ids && !problem->clusters[3].core_ids);
    problem_release(problem);
}

RUN_TESTS(CASE(counted_ids_give_way_to_stated_ones_and_otherwise_stay_counted))
