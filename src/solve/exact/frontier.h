/* The open nodes of a tree, which several threads share. Each thread is an explorer, numbered from
 * 0, and holds one node at a time. Every schedule below the cutoff lies in a node that is open,
 * held or abandoned, as long as an explorer adds a node's children before it lets go of the node.
 */
#pragma once

#include "base/heap.h"
#include "solve/exact/node.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    const EntryTable *table;
    pthread_mutex_t lock; /* guards all that follows */
    pthread_cond_t changed;
    Node **nodes; /* the heap's entries are indices into this */
    int32_t node_count, node_capacity;
    Heap open;
    Node **stack; /* open nodes that are taken before those in the heap */
    int32_t stack_count, stack_capacity;
    size_t open_bytes;
    double *held; /* the bound of each explorer's node, or infinity */
    int32_t explorer_count, busy_count;
    double abandoned; /* the least bound of a node that was neither pruned nor divided */
} Frontier;

void frontier_begin(Frontier *frontier, const EntryTable *table, int32_t explorer_count);
void frontier_end(Frontier *frontier);

/* These may only be called while no explorer is at work. */
bool frontier_is_empty(const Frontier *frontier);
/* Drops all nodes, the abandoned ones too, because something else has searched them. */
void frontier_clear(Frontier *frontier);

/* Takes ownership of the node. With `dive` it comes before all that are open. */
void frontier_add(Frontier *frontier, Node *node, bool dive);
void frontier_abandon(Frontier *frontier, double bound);
/* Lets go of the explorer's node, and hands it the next. It waits while none is open, or while
 * `*resting` explorers have to leave their cores to other work. NULL ends the exploration. */
Node *frontier_take(Frontier *frontier, int32_t explorer, const atomic_int *resting);

/* The least bound of all open, held and abandoned nodes. */
double frontier_bound(Frontier *frontier);
double frontier_abandoned_bound(Frontier *frontier);
