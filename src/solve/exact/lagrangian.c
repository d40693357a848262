#include "solve/exact/lagrangian.h"

#include <math.h>

/* A schedule costs at least the duals' value plus its windows' reduced costs. That sum has two
 * lower limits: each task anchors at most its own runs and pads at most the other runs of its
 * window, and the windows fill at most the frame. */
double lagrangian_bound(Pricing *pricing)
{
    const EntryTable *table = pricing->table;
    const Instance *instance = table->instance;
    double bound = 0;
    for (int32_t row = 0; row < node_row_count(table, pricing->node); row++) {
        double share = pricing->duals[row] * node_row_limit(table, pricing->node, row);
        /* The allowance for rounding matters once a high penalty has made the duals huge. */
        bound += share - 1e-13 * fabs(share);
    }
    for (int32_t task = 0; task < instance->task_count; task++) {
        pricing->task_least[task] = 0;
        pricing->task_anchors[task] = NONE;
    }
    double rate = 0;
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Entry *entry = &table->entries[e];
        int32_t absences = instance->problem->minor_count - entry->runs;
        double anchored = MIN(pricing->candidates[e].reduced_cost, 0);
        double padded =
            absences > 0
                ? MIN(pricing->candidates[table->entry_count + entry->length].reduced_cost, 0)
                : 0;
        rate = MIN(rate, MIN(anchored, padded) / (double)table->lengths[entry->length]);
        double sum = entry->runs * anchored + absences * padded;
        if (sum < pricing->task_least[entry->task]) {
            pricing->task_least[entry->task] = sum;
            pricing->task_anchors[entry->task] = e;
        }
    }
    double by_anchors = 0;
    for (int32_t task = 0; task < instance->task_count; task++)
        by_anchors += pricing->task_least[task];
    return bound + fmax(by_anchors, rate * (double)instance->frame);
}
