#include "solve/exact/frontier.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>

enum { OPEN_BYTE_LIMIT = 100 * 1000 * 1000 };

void frontier_begin(Frontier *frontier, const EntryTable *table, int32_t explorer_count)
{
    *frontier = (Frontier){.table = table,
                           .held = NEW_ARRAY(double, explorer_count),
                           .explorer_count = explorer_count,
                           .abandoned = INFINITY};
    for (int32_t i = 0; i < explorer_count; i++)
        frontier->held[i] = INFINITY;
    pthread_mutex_init(&frontier->lock, NULL);
    pthread_cond_init(&frontier->changed, NULL);
}

void frontier_end(Frontier *frontier)
{
    frontier_clear(frontier);
    pthread_cond_destroy(&frontier->changed);
    pthread_mutex_destroy(&frontier->lock);
    free(frontier->nodes);
    free(frontier->open.entries);
    free(frontier->stack);
    free(frontier->held);
}

bool frontier_is_empty(const Frontier *frontier)
{
    return frontier->open.count + frontier->stack_count == 0;
}

static Node *pop(Frontier *frontier)
{
    Node *node = frontier->stack_count > 0 ? frontier->stack[--frontier->stack_count]
                                           : frontier->nodes[heap_pop(&frontier->open).index];
    frontier->open_bytes -= node_size(frontier->table, node);
    return node;
}

void frontier_clear(Frontier *frontier)
{
    assert(frontier->busy_count == 0);
    while (!frontier_is_empty(frontier))
        node_free(pop(frontier));
    frontier->abandoned = INFINITY;
}

/* Taking the node of lowest bound first raises the proved bound fastest. Taking the newest (a
 * dive) finds a first schedule early, and needs little memory. */
void frontier_add(Frontier *frontier, Node *node, bool dive)
{
    pthread_mutex_lock(&frontier->lock);
    frontier->open_bytes += node_size(frontier->table, node);
    if (dive || frontier->open_bytes > OPEN_BYTE_LIMIT) {
        APPEND(frontier->stack, frontier->stack_count, frontier->stack_capacity, node);
    } else {
        heap_push(&frontier->open, (HeapEntry){node->bound, -node->depth, frontier->node_count});
        APPEND(frontier->nodes, frontier->node_count, frontier->node_capacity, node);
    }
    pthread_cond_signal(&frontier->changed);
    pthread_mutex_unlock(&frontier->lock);
}

void frontier_abandon(Frontier *frontier, double bound)
{
    pthread_mutex_lock(&frontier->lock);
    frontier->abandoned = fmin(frontier->abandoned, bound);
    pthread_mutex_unlock(&frontier->lock);
}

Node *frontier_take(Frontier *frontier, int32_t explorer, const atomic_int *resting)
{
    pthread_mutex_lock(&frontier->lock);
    if (frontier->held[explorer] < INFINITY)
        frontier->busy_count--;
    frontier->held[explorer] = INFINITY;
    while (frontier->busy_count > 0 &&
           (frontier_is_empty(frontier) ||
            frontier->busy_count + atomic_load(resting) >= frontier->explorer_count))
        pthread_cond_wait(&frontier->changed, &frontier->lock);
    Node *node = frontier_is_empty(frontier) ? NULL : pop(frontier);
    if (node) {
        assert(node->bound < INFINITY);
        frontier->held[explorer] = node->bound;
        frontier->busy_count++;
    }
    /* The next explorer may have work too, or must learn that there is none left. */
    pthread_cond_signal(&frontier->changed);
    pthread_mutex_unlock(&frontier->lock);
    return node;
}

double frontier_bound(Frontier *frontier)
{
    pthread_mutex_lock(&frontier->lock);
    double bound = frontier->abandoned;
    if (frontier->open.count > 0)
        bound = fmin(bound, frontier->open.entries[0].key);
    for (int32_t i = 0; i < frontier->stack_count; i++)
        bound = fmin(bound, frontier->stack[i]->bound);
    for (int32_t i = 0; i < frontier->explorer_count; i++)
        bound = fmin(bound, frontier->held[i]);
    pthread_mutex_unlock(&frontier->lock);
    return bound;
}

double frontier_abandoned_bound(Frontier *frontier)
{
    pthread_mutex_lock(&frontier->lock);
    double bound = frontier->abandoned;
    pthread_mutex_unlock(&frontier->lock);
    return bound;
}
