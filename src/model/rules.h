/* The checker. It tests a schedule against every rule of feasibility, and describes each violation
 * in words. coolframe(7) lists the rules. */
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

/* An index that does not apply to the rule is NONE. */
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

/* Lists every violation. The caller frees the list with violations_free. */
Violations rules_check(const Problem *problem, const Schedule *schedule);
bool rules_hold(const Problem *problem, const Schedule *schedule);
void violations_free(Violations *violations);

Phrase violation_message(const Problem *problem, const Schedule *schedule,
                         const Violation *violation);
