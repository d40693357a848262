/* A change to a design that would help when no schedule fits it. A Remedy is plain data without
 * pointers, and a zeroed one is REMEDY_NONE. It holds only for the problem and the pins that it was
 * found for. */
#pragma once

#include "model/design.h"

typedef enum {
    REMEDY_NONE,
    REMEDY_SLICES, /* allow its tasks the slices that bring their needs down to `length` */
    REMEDY_UNPIN,  /* remove the pins of its tasks */
    REMEDY_FRAME,  /* make the minor frame `length` long, and the frame and periods to match */
} RemedyKind;

typedef struct {
    RemedyKind kind;
    bool is_certain; /* a schedule was found with it; otherwise it is only likely to help */
    Duration length;
    uint64_t tasks[(TASK_LIMIT + 63) / 64]; /* a bit for each task that it changes */
} Remedy;

static inline bool remedy_has_task(const Remedy *remedy, int32_t task)
{
    return remedy->tasks[task / 64] >> (task % 64) & 1;
}

static inline void remedy_set_task(Remedy *remedy, int32_t task, bool has)
{
    uint64_t bit = (uint64_t)1 << (task % 64);
    remedy->tasks[task / 64] = (remedy->tasks[task / 64] & ~bit) | (has ? bit : 0);
}

int32_t remedy_task_count(const Remedy *remedy);
/* Returns the fastest cluster that the task may use and is not pinned away from, or NONE. */
int32_t remedy_fastest_cluster(const Design *design, int32_t task);
/* Returns the fewest slices with which the task needs no more than `length` on that cluster, or
 * else the most that its period can be cut into. */
int32_t remedy_slices(const Design *design, int32_t task, Duration length);

/* Says what remedy_apply does, such as "allow NAV 2 slices". It is empty for REMEDY_NONE. */
Phrase remedy_action(const Design *design, const Remedy *remedy);
/* Edits the design. If that would pass a limit of timing_settle, it fails and changes nothing. */
bool remedy_apply(Design *design, const Remedy *remedy, Error *error);
