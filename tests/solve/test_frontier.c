/* The open nodes that the tree's threads share. */
#include "base/memory.h"
#include "solve/exact/frontier.h"
#include "support/fixtures.h"

static Node *node_with(double bound)
{
    Node *node = NEW(Node);
    node->bound = bound;
    return node;
}

static double take(Frontier *frontier, int32_t explorer)
{
    static const atomic_int resting = 0;
    Node *node = frontier_take(frontier, explorer, &resting);
    double bound = node ? node->bound : NAN;
    node_free(node);
    return bound;
}

TEST(the_bound_counts_open_held_and_abandoned_nodes)
{
    Instance instance = {0};
    EntryTable table = {.instance = &instance};
    Frontier frontier;
    frontier_begin(&frontier, &table, 2);
    frontier_add(&frontier, node_with(3), false);
    frontier_add(&frontier, node_with(1), false);
    frontier_add(&frontier, node_with(2), false);
    assert_near(take(&frontier, 0), 1, 0);
    assert_near(frontier_bound(&frontier), 1, 0);
    frontier_add(&frontier, node_with(5), true);
    assert_near(take(&frontier, 0), 5, 0);
    assert_near(frontier_bound(&frontier), 2, 0);
    assert_near(take(&frontier, 0), 2, 0);
    frontier_abandon(&frontier, 2);
    assert_near(take(&frontier, 0), 3, 0);
    assert_true(isnan(take(&frontier, 0)));
    assert_true(isnan(take(&frontier, 1)));
    assert_near(frontier_bound(&frontier), 2, 0);
    frontier_end(&frontier);
}

RUN_TESTS(CASE(the_bound_counts_open_held_and_abandoned_nodes))
