/* What the checkers of schedules (rules.h) and of timelines (timeline_rules.h) find, and its words.
 * coolframe(7) lists the rules. */
#pragma once

#include "base/text.h"
#include "model/schedule.h"

typedef enum {
    RULE_FRAME_OVERRUN,
    RULE_MINOR_FRAME_OVERRUN,
    RULE_WINDOW_TOO_SHORT,
    RULE_CLUSTER_FULL,
    RULE_BAD_CORE,
    RULE_WRONG_CLUSTER,
    RULE_BAD_SLICES,
    RULE_PERIOD_MISSED,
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
    int32_t minor;   /* the first minor frame in which the rule is broken */
    int32_t count;   /* of the tasks, slices or periods that break it, or 0 */
    Duration when;   /* in a timeline: the time in the frame at which it is broken; else NONE */
} Violation;

typedef struct {
    Violation *items;
    int32_t count, capacity;
} Violations;

/* The name that scripts see, such as "frame-overrun". */
const char *rule_code(Rule rule);

/* Adds a violation to which nothing else applies yet. The result is valid until the next one. */
Violation *violations_add(Violations *violations, Rule rule, int32_t task, Seat seat);
void violations_free(Violations *violations);

/* For a violation of a timeline, only the schedule's pins are used. */
Phrase violation_message(const Problem *problem, const Schedule *schedule,
                         const Violation *violation);
