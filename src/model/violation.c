#include "model/violation.h"

#include "base/memory.h"
#include "model/offsets.h"

#include <ctype.h>

enum { LISTED_MINOR_LIMIT = 6 };

const char *rule_code(Rule rule)
{
    static const char *const codes[] = {
        [RULE_FRAME_OVERRUN] = "frame-overrun",
        [RULE_WINDOW_TOO_SHORT] = "window-too-short",
        [RULE_CLUSTER_FULL] = "cluster-full",
        [RULE_BAD_CORE] = "bad-core",
        [RULE_WRONG_CLUSTER] = "wrong-cluster",
        [RULE_OFF_TICK] = "off-tick",
        [RULE_PIN_BROKEN] = "pin-broken",
        [RULE_TASK_REPEATED] = "task-repeated",
        [RULE_MINOR_FRAME_OVERRUN] = "minor-frame-overrun",
        [RULE_BAD_SLICES] = "bad-slices",
        [RULE_PERIOD_MISSED] = "period-missed",
        [RULE_TASK_UNPLACED] = "task-unplaced",
        [RULE_PERIOD_CROSSED] = "period-crossed",
        [RULE_BAD_PERIOD] = "bad-period",
        [RULE_UNKNOWN_PARTITION] = "unknown-partition",
        [RULE_NEVER_SCHEDULED] = "never-scheduled",
    };
    return codes[rule];
}

Violation *violations_add(Violations *violations, Rule rule, int32_t task, Seat seat)
{
    APPEND(violations->items, violations->count, violations->capacity,
           (Violation){rule, task, seat, .other_task = NONE, .other_window = NONE, .minor = NONE,
                       .when = NONE});
    return &violations->items[violations->count - 1];
}

void violations_add_stated(Violations *violations, Rule rule, int32_t task, int32_t line,
                           Phrase words)
{
    Violation *violation = violations_add(violations, rule, task, NO_SEAT);
    violation->line = line;
    violation->stated = memory_string(words.text);
}

void violations_add_all(Violations *violations, const Violations *stated)
{
    for (int32_t i = 0; i < stated->count; i++) {
        const Violation *from = &stated->items[i];
        violations_add_stated(violations, from->rule, from->task, from->line,
                              phrase("%s", from->stated));
    }
}

void violations_free(Violations *violations)
{
    for (int32_t i = 0; i < violations->count; i++)
        free(violations->items[i].stated);
    free(violations->items);
    *violations = (Violations){0};
}

static Phrase task_name(const Problem *problem, int32_t task)
{
    return text_abridged(task == NONE ? "" : problem->tasks[task].name);
}

static Phrase cluster_name(const Problem *problem, int32_t cluster)
{
    return text_abridged(cluster == NONE ? "" : problem->clusters[cluster].name);
}

/* Such as "W2", "W2 of minor frame 3", or in a timeline "the slot at 40 ms". */
static Phrase place_name(const Problem *problem, const Violation *violation)
{
    if (violation->when != NONE)
        return phrase("the slot at %s", duration_text(violation->when).text);
    if (violation->minor != NONE && problem_has_periods(problem))
        return phrase("W%d of minor frame %d", violation->seat.window + 1, violation->minor + 1);
    return phrase("W%d", violation->seat.window + 1);
}

static Phrase pin_message(const Problem *problem, const Schedule *schedule,
                          const Violation *violation)
{
    Phrase task = task_name(problem, violation->task);
    Phrase other = task_name(problem, violation->other_task);
    int32_t window = violation->seat.window + 1;
    if (violation->other_task == NONE)
        return phrase("%s is pinned to %s but runs on %s in %s", task.text,
                      cluster_name(problem, schedule->pins[violation->task].cluster).text,
                      cluster_name(problem, violation->seat.cluster).text,
                      place_name(problem, violation).text);
    if (violation->seat.window == NONE)
        return phrase("%s is pinned to the window of %s but is unplaced", task.text, other.text);
    if (violation->other_window == violation->seat.window)
        return phrase("%s and %s are pinned to different windows but share W%d", other.text,
                      task.text, window);
    return phrase("%s and %s are pinned to one window but are in W%d and W%d", other.text,
                  task.text, violation->other_window + 1, window);
}

/* Such as "Minor frame 3 overruns" or "Minor frames 1, 3 and 5 overrun". */
static Phrase overrunning_minors(const Problem *problem, const Schedule *schedule, int32_t count)
{
    Offsets offsets = offsets_of(problem, schedule);
    Phrase list = {""};
    int32_t listed = 0;
    int32_t last = NONE;
    int32_t most = count > LISTED_MINOR_LIMIT ? LISTED_MINOR_LIMIT - 2 : count - 1;
    for (int32_t minor = 0; minor < problem->minor_count; minor++) {
        if (offsets.ends[minor] <= problem_minor(problem))
            continue;
        if (listed++ < most)
            phrase_add_item(&list, phrase("%d", minor + 1).text);
        last = minor + 1;
    }
    offsets_free(&offsets);
    if (count == 1)
        return phrase("Minor frame %d overruns its", last);
    if (count == problem->minor_count)
        return phrase("All %d minor frames overrun their", count);
    return phrase("Minor frames %s and %s overrun their", list.text,
                  count > LISTED_MINOR_LIMIT ? phrase("%d more", count - most).text
                                             : phrase("%d", last).text);
}

static Phrase capitalised(Phrase text)
{
    text.text[0] = (char)toupper((unsigned char)text.text[0]);
    return text;
}

static Phrase missed_period_message(const Problem *problem, const Violation *violation)
{
    Duration period = problem_period(problem, violation->task);
    Phrase more =
        violation->count > 1
            ? phrase(", and short in %s", text_counted(violation->count - 1, "other period").text)
            : (Phrase){""};
    return phrase("%s is %s short in its period from %s to %s%s",
                  task_name(problem, violation->task).text, duration_text(violation->amount).text,
                  duration_number(violation->when).text,
                  duration_text(violation->when + period).text, more.text);
}

static Phrase rule_message(const Problem *problem, const Schedule *schedule,
                           const Violation *violation)
{
    Phrase task = task_name(problem, violation->task);
    Phrase cluster = cluster_name(problem, violation->seat.cluster);
    Phrase amount = duration_text(violation->amount);
    Phrase place = place_name(problem, violation);
    Seat seat = violation->seat;
    switch (violation->rule) {
    case RULE_FRAME_OVERRUN:
        return phrase("The windows overrun the %s frame by %s, from %s on",
                      duration_text(problem->frame).text, amount.text, place.text);
    case RULE_MINOR_FRAME_OVERRUN:
        return phrase("%s %s by %s%s, from W%d on",
                      overrunning_minors(problem, schedule, violation->count).text,
                      duration_text(problem_minor(problem)).text,
                      violation->count > 1 ? "up to " : "", amount.text, seat.window + 1);
    case RULE_WINDOW_TOO_SHORT:
        return phrase("%s is %s too short for %s", capitalised(place).text, amount.text, task.text);
    case RULE_CLUSTER_FULL:
        return phrase("%s holds %d tasks on %s, which has %s", place.text, violation->count,
                      cluster.text,
                      text_counted(problem->clusters[seat.cluster].cores, "core").text);
    case RULE_BAD_CORE:
        if (violation->other_task != NONE)
            return phrase("%s and %s share core %d of %s in %s",
                          task_name(problem, violation->other_task).text, task.text,
                          problem_core_id(problem, seat.cluster, seat.core), cluster.text,
                          place.text);
        return phrase("%s is on unit %d of %s in %s, but its units are 0 to %d", task.text,
                      seat.core, cluster.text, place.text,
                      problem->clusters[seat.cluster].cores - 1);
    case RULE_WRONG_CLUSTER:
        return phrase("%s cannot run on %s, where %s has it", task.text, cluster.text, place.text);
    case RULE_BAD_SLICES:
        return phrase("%s is cut into %d slices a period, but may have only %d", task.text,
                      violation->count, problem->tasks[violation->task].max_slices);
    case RULE_PERIOD_MISSED:
        return missed_period_message(problem, violation);
    case RULE_OFF_TICK:
        return phrase("%s is %s past a multiple of the %s tick", capitalised(place).text,
                      amount.text, duration_text(problem->tick).text);
    case RULE_PIN_BROKEN:
        return pin_message(problem, schedule, violation);
    case RULE_TASK_REPEATED:
        return phrase("%s is in W%d and again in %s", task.text, violation->other_window + 1,
                      place.text);
    case RULE_TASK_UNPLACED:
    case RULE_PERIOD_CROSSED:
    case RULE_BAD_PERIOD:
    case RULE_UNKNOWN_PARTITION:
    case RULE_NEVER_SCHEDULED:
        break;
    }
    return phrase("%s is in no window", task.text);
}

Phrase violation_message(const Problem *problem, const Schedule *schedule,
                         const Violation *violation)
{
    Phrase words = violation->stated ? phrase("%s", violation->stated)
                                     : rule_message(problem, schedule, violation);
    return violation->line > 0 ? phrase("Line %d: %s", violation->line, words.text) : words;
}
