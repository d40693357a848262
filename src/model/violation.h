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
    RULE_COUNT,
    /* These are faults of a configuration's file, which no edit can cause. coolframe(5) lists them.
     */
    RULE_PERIOD_CROSSED = RULE_COUNT,
    RULE_BAD_PERIOD,
    RULE_UNKNOWN_PARTITION,
    RULE_NEVER_SCHEDULED,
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
    int32_t line;    /* in the configuration that breaks it, or 0 */
    char *stated;    /* its words, if a file's reader found it; else NULL. The list owns them. */
} Violation;

typedef struct {
    Violation *items;
    int32_t count, capacity;
} Violations;

/* The name that scripts see, such as "frame-overrun". */
const char *rule_code(Rule rule);

/* Adds a violation to which nothing else applies yet. The result is valid until the next one. */
Violation *violations_add(Violations *violations, Rule rule, int32_t task, Seat seat);
/* Adds one that comes with its words. The task may be NONE. */
void violations_add_stated(Violations *violations, Rule rule, int32_t task, int32_t line,
                           Phrase words);
/* Adds copies of violations that all come with their words. */
void violations_add_all(Violations *violations, const Violations *stated);
void violations_free(Violations *violations);

/* For a violation of a timeline, only the schedule's pins are used. The message starts with
 * the line, if there is one. */
Phrase violation_message(const Problem *problem, const Schedule *schedule,
                         const Violation *violation);
