#include "formats/export/partition_plan.h"

#include "base/buffer.h"
#include "base/memory.h"

PartitionPlan partition_plan_of(const Design *design)
{
    Timeline *timeline = design_timeline(design);
    return (PartitionPlan){design->problem, timeline, timeline_by_task(design->problem, timeline)};
}

void partition_plan_free(PartitionPlan *plan)
{
    task_slots_free(&plan->by_task);
    timeline_release(plan->timeline);
}

int32_t partition_slot_count(const PartitionPlan *plan, int32_t task)
{
    return plan->by_task.first[task + 1] - plan->by_task.first[task];
}

const Slot *partition_slot(const PartitionPlan *plan, int32_t task, int32_t index)
{
    return &plan->timeline->slots[plan->by_task.order[plan->by_task.first[task] + index]];
}

bool partition_starts_with(const PartitionPlan *plan, const Slot *slot)
{
    return partition_slot(plan, slot->task, 0) == slot;
}

int32_t partition_window_cores(const PartitionPlan *plan, int32_t task, int32_t index)
{
    const Slot *first = partition_slot(plan, task, index);
    int32_t cores = 1;
    for (; index + cores < partition_slot_count(plan, task); cores++) {
        const Slot *next = partition_slot(plan, task, index + cores);
        if (next->start != first->start || next->length != first->length)
            break;
    }
    return cores;
}

char *partition_core_list(const PartitionPlan *plan, int32_t task, int32_t index)
{
    Buffer list = {0};
    for (int32_t i = 0, cores = partition_window_cores(plan, task, index); i < cores; i++) {
        const Slot *slot = partition_slot(plan, task, index + i);
        buffer_format(&list, "%s%d", i > 0 ? ";" : "",
                      problem_core_id(plan->problem, slot->cluster, slot->core));
    }
    return buffer_take(&list);
}

bool partition_starts_period(const PartitionPlan *plan, int32_t task, int32_t index)
{
    Duration period = problem_period(plan->problem, task);
    return index == 0 || partition_slot(plan, task, index - 1)->start / period !=
                             partition_slot(plan, task, index)->start / period;
}

PartitionShare partition_share(const PartitionPlan *plan, int32_t task)
{
    Duration period = problem_period(plan->problem, task);
    int32_t period_count = (int32_t)(plan->problem->frame / period);
    Duration *times = NEW_ARRAY(Duration, period_count);
    PartitionShare share = {.least = INT64_MAX, .fewest_cores = INT32_MAX};
    for (int32_t i = 0, cores; i < partition_slot_count(plan, task); i += cores) {
        const Slot *slot = partition_slot(plan, task, i);
        cores = partition_window_cores(plan, task, i);
        share.fewest_cores = MIN(share.fewest_cores, cores);
        share.most_cores = MAX(share.most_cores, cores);
        Duration end = MIN(slot->start + slot->length, plan->problem->frame);
        for (Duration from = slot->start, until; from < end; from = until) {
            until = MIN(end, (from / period + 1) * period);
            times[from / period] += until - from;
            if (until < end && !share.crossing)
                share.crossing = slot;
        }
    }
    for (int32_t i = 0; i < period_count; i++) {
        share.least = MIN(share.least, times[i]);
        share.most = MAX(share.most, times[i]);
    }
    free(times);
    return share;
}

Duration partition_plan_tick(const PartitionPlan *plan)
{
    Duration tick = duration_gcd(MILLISECOND, plan->problem->frame);
    for (int32_t task = 0; task < plan->problem->task_count; task++)
        tick = duration_gcd(tick, problem_period(plan->problem, task));
    for (int32_t i = 0; i < plan->timeline->slot_count; i++) {
        const Slot *slot = &plan->timeline->slots[i];
        tick = duration_gcd(duration_gcd(tick, slot->start), slot->length);
    }
    return tick;
}

int32_t partition_plan_cores(const PartitionPlan *plan)
{
    int32_t cores = problem_core_count(plan->problem);
    for (int32_t i = 0; i < plan->timeline->slot_count; i++) {
        const Slot *slot = &plan->timeline->slots[i];
        cores = MAX(cores, problem_core_id(plan->problem, slot->cluster, slot->core) + 1);
    }
    return cores;
}
