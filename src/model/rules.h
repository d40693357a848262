/* The rules of a feasible schedule, and their violations in words. */
#pragma once

#include "base/text.h"
#include "model/schedule.h"

typedef enum {
    RULE_FRAME_OVERRUN,
    RULE_WINDOW_TOO_SHORT,
    RULE_CLUSTER_FULL,
    RULE_BAD_CORE,
    RULE_WRONG_CLUSTER,
    RULE_OFF_TICK,
    RULE_PIN_BROKEN,
    RULE_TASK_REPEATED,
    RULE_TASK_UNPLACED,
    RULE_COUNT
} Rule;

/* Parts that do not apply are NONE. */
typedef struct {
    Rule rule;
    int32_t task;
    Seat seat;
    int32_t other_task, other_window;
    Duration amount; /* by how much a length is wrong, or 0 */
} Violation;

typedef struct {
    Violation *items;
    int32_t count, capacity;
} Violations;

/* The name that scripts see, such as "frame-overrun". */
const char *rule_code(Rule rule);

/* The caller frees the result. */
Violations rules_check(const Problem *problem, const Schedule *schedule);
bool rules_hold(const Problem *problem, const Schedule *schedule);
void violations_free(Violations *violations);

Phrase violation_message(const Problem *problem, const Schedule *schedule,
                         const Violation *violation);
