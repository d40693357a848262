/* A timeline as ARINC 653 sees it: for each partition, its windows and its time in each period. */
#pragma once

#include "model/design.h"

typedef struct {
    const Problem *problem;
    Timeline *timeline;
    TaskSlots by_task;
} PartitionPlan;

/* The caller frees it. */
PartitionPlan partition_plan_of(const Design *design);
void partition_plan_free(PartitionPlan *plan);

int32_t partition_slot_count(const PartitionPlan *plan, int32_t task);
/* Returns one of the task's slots, which are counted from 0 in order of time. */
const Slot *partition_slot(const PartitionPlan *plan, int32_t task, int32_t index);
/* Whether the slot is its task's first. */
bool partition_starts_with(const PartitionPlan *plan, const Slot *slot);
/* Slots that start and end together are one window on several cores. Returns how many there are
 * from that one on. */
int32_t partition_window_cores(const PartitionPlan *plan, int32_t task, int32_t index);
/* Returns the ids of that window's cores, such as "0;1". The caller frees the text. */
char *partition_core_list(const PartitionPlan *plan, int32_t task, int32_t index);
/* Whether the slot is the task's first in one of its periods. */
bool partition_starts_period(const PartitionPlan *plan, int32_t task, int32_t index);

/* What a partition's windows come to. In a schedule of ours, all its periods are alike. */
typedef struct {
    Duration least, most; /* the time that it has in one period */
    int32_t fewest_cores, most_cores;
    const Slot *crossing; /* the first slot that crosses the end of a period, or NULL */
} PartitionShare;

PartitionShare partition_share(const PartitionPlan *plan, int32_t task);

/* Returns the longest time that divides a millisecond, the frame, each period, and the start and
 * length of each slot. */
Duration partition_plan_tick(const PartitionPlan *plan);
/* Returns the highest id of a core in use plus 1, or the chip's number of cores if that is more. */
int32_t partition_plan_cores(const PartitionPlan *plan);
