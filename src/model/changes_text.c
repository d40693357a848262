#include "model/changes_text.h"

#include "base/buffer.h"
#include "base/memory.h"

/* `unit` is NULL for a change that has no number, or one in `time`. */
static const struct {
    const char *code, *noun, *unit;
} kinds[CHANGE_KINDS] = {
    [CHANGE_FRAME] = {"frame", "frame", NULL},
    [CHANGE_MINOR_FRAME] = {"minor-frame", "minor frame", NULL},
    [CHANGE_TICK] = {"tick", "tick", NULL},
    [CHANGE_GUARD] = {"guard", "guard", NULL},
    [CHANGE_SC_PART] = {"sc-part", "scPart", ""},
    [CHANGE_IDLE_POWER] = {"idle-power", "idle power", " W"},
    [CHANGE_AMBIENT] = {"ambient", "ambient", " C"},
    [CHANGE_THERMAL_SLOPE] = {"thermal-slope", "thermal slope", " K/W"},
    [CHANGE_THERMAL_OFFSET] = {"thermal-offset", "thermal offset", " K"},
    [CHANGE_CLUSTER_REMOVED] = {"cluster-removed", "cluster removed", ""},
    [CHANGE_CLUSTER_ADDED] = {"cluster-added", "cluster added", ""},
    [CHANGE_CORES] = {"cores", "cores", ""},
    [CHANGE_LR_SLOPE] = {"lr-slope", "LR slope", ""},
    [CHANGE_LR_INTERCEPT] = {"lr-intercept", "LR intercept", ""},
    [CHANGE_TASK_REMOVED] = {"task-removed", "removed", NULL},
    [CHANGE_TASK_ADDED] = {"task-added", "added", NULL},
    [CHANGE_TIME] = {"time", "time", NULL},
    [CHANGE_SLOPE] = {"slope", "slope", " W"},
    [CHANGE_INTERCEPT] = {"intercept", "intercept", " W"},
    [CHANGE_ENERGY] = {"energy", "energy", " mJ"},
    [CHANGE_PERIOD] = {"period", "period", NULL},
    [CHANGE_SLICE_LIMIT] = {"slice-limit", "limit of slices", ""},
    [CHANGE_CRITICALITY] = {"criticality", "criticality", NULL},
    [CHANGE_COMMAND] = {"command", "command", NULL},
    [CHANGE_MOVE] = {"move", "move", NULL},
    [CHANGE_LENGTH] = {"window-length", "length", NULL},
    [CHANGE_START] = {"start", "start", NULL},
    [CHANGE_CORE] = {"core", "core", NULL},
};

const char *change_code(ChangeKind kind)
{
    return kinds[kind].code;
}

Phrase change_subject(const Changes *changes, const Change *change)
{
    const char *task = change_task_name(changes, change);
    const char *name = task ? task : change_cluster_name(changes, change);
    if (change->kind == CHANGE_LENGTH)
        return phrase("W%d", change->after.seat.window + 1);
    return text_abridged(name ? name : kinds[change->kind].noun);
}

static Phrase time_step(Duration before, Duration after)
{
    return phrase("%s → %s", duration_number(before).text, duration_text(after).text);
}

static Phrase number_text(double number)
{
    return isnan(number) ? phrase("unknown") : phrase("%.7g", number);
}

static Phrase value_step(const Change *change)
{
    const ChangeSide *before = &change->before;
    const ChangeSide *after = &change->after;
    if (kinds[change->kind].unit)
        return phrase("%s → %s%s", number_text(before->number).text,
                      number_text(after->number).text,
                      isnan(after->number) ? "" : kinds[change->kind].unit);
    if (change->kind == CHANGE_CRITICALITY || change->kind == CHANGE_COMMAND)
        return phrase("%s → %s", text_abridged(before->text ? before->text : "none").text,
                      text_abridged(after->text ? after->text : "none").text);
    if (change->kind == CHANGE_TIME && before->time == 0)
        return phrase("cannot run → %s", duration_text(after->time).text);
    if (change->kind == CHANGE_TIME && after->time == 0)
        return phrase("%s → cannot run", duration_text(before->time).text);
    return time_step(before->time, after->time);
}

/* Whether it is a run of a foreign timeline. */
static bool lacks_window(const ChangeSide *side)
{
    return side->seat.cluster != NONE && side->seat.window == NONE;
}

static Phrase place_text(const Problem *problem, const ChangeSide *side, bool by_start)
{
    if (side->seat.cluster == NONE)
        return phrase("unplaced");
    Phrase cluster = text_abridged(problem->clusters[side->seat.cluster].name);
    return by_start ? phrase("%s at %s", cluster.text, duration_text(side->start).text)
                    : phrase("W%d %s", side->seat.window + 1, cluster.text);
}

static Phrase presence_text(const Problem *problem, const Change *change, const ChangeSide *side)
{
    const char *verb = kinds[change->kind].noun;
    if (side->seat.cluster == NONE)
        return phrase("%s, unplaced", verb);
    Phrase period = phrase(" every %s", duration_text(problem_period(problem, side->task)).text);
    return phrase("%s %s %s  %s%s", verb, change->kind == CHANGE_TASK_ADDED ? "to" : "from",
                  place_text(problem, side, lacks_window(side)).text,
                  duration_text(change_whole_time(problem, side)).text,
                  problem_has_periods(problem) ? period.text : "");
}

/* Both are the task's whole times in the later problem, because a change of its times has a line of
 * its own. The text is empty if the move leaves the time as it is. */
static Phrase move_times(const Changes *changes, const ChangeSide *before, const ChangeSide *after)
{
    int32_t left =
        problem_find_cluster(changes->after, changes->before->clusters[before->seat.cluster].name);
    Duration from = left == NONE ? 0 : problem_option(changes->after, after->task, left)->time;
    Duration to = change_whole_time(changes->after, after);
    if (from == 0)
        return phrase("  %s", duration_text(to).text);
    if (from != to)
        return phrase("  %s", time_step(from, to).text);
    /* In a foreign timeline, the length of one run can be all that differs. */
    if ((lacks_window(before) || lacks_window(after)) && before->time != after->time &&
        change_whole_time(changes->before, before) == to)
        return phrase("  this run %s", time_step(before->time, after->time).text);
    return (Phrase){""};
}

static Phrase move_text(const Changes *changes, const ChangeSide *before, const ChangeSide *after)
{
    bool by_start = lacks_window(before) || lacks_window(after);
    Phrase from = place_text(changes->before, before, by_start);
    Phrase to = place_text(changes->after, after, by_start);
    Phrase text = phrase("%s → %s", from.text, to.text);
    Rhythm old = before->seat.rhythm;
    Rhythm now = after->seat.rhythm;
    if (before->seat.cluster == NONE || after->seat.cluster == NONE)
        return text;
    text = phrase("%s%s", text.text, move_times(changes, before, after).text);
    if (by_start)
        return text;
    if (old.slices != now.slices)
        text = phrase("%s  %d → %s", text.text, old.slices, text_counted(now.slices, "slice").text);
    if (old.phase != now.phase)
        text = phrase("%s  minor frame %d → %d", text.text, old.phase + 1, now.phase + 1);
    /* Each design numbers its own windows, so two different ones can have the same number. */
    if (rhythm_equal(old, now) && strcmp(from.text, to.text) == 0)
        text = phrase("%s  beside other tasks", text.text);
    return text;
}

static Duration shift_of(const Change *change)
{
    return change->after.start - change->before.start;
}

static Phrase shift_text(Duration shift)
{
    return phrase("%s %s", duration_text(shift < 0 ? -shift : shift).text,
                  shift < 0 ? "earlier" : "later");
}

Phrase change_detail(const Changes *changes, const Change *change)
{
    const ChangeSide *before = &change->before;
    const ChangeSide *after = &change->after;
    const char *noun = kinds[change->kind].noun;
    const char *cluster = change_cluster_name(changes, change);
    switch (change->kind) {
    case CHANGE_CLUSTER_REMOVED:
        return phrase("%s", noun);
    case CHANGE_CLUSTER_ADDED:
        return phrase("%s with %s", noun, text_counted((int64_t)after->number, "core").text);
    case CHANGE_TASK_REMOVED:
        return presence_text(changes->before, change, before);
    case CHANGE_TASK_ADDED:
        return presence_text(changes->after, change, after);
    case CHANGE_MOVE:
        return move_text(changes, before, after);
    case CHANGE_LENGTH:
        if (before->seat.window == after->seat.window)
            return phrase("%s  %s", noun, value_step(change).text);
        return phrase("%s  %s (it was W%d)", noun, value_step(change).text,
                      before->seat.window + 1);
    case CHANGE_START:
        return phrase("starts %s  %s", shift_text(shift_of(change)).text,
                      time_step(before->start, after->start).text);
    case CHANGE_CORE:
        return phrase("core  %d → %d", before->seat.core, after->seat.core);
    default:
        break;
    }
    if (cluster && after->task != NONE)
        return phrase("%s on %s  %s", noun, text_abridged(cluster).text, value_step(change).text);
    if (cluster || after->task != NONE)
        return phrase("%s  %s", noun, value_step(change).text);
    return value_step(change);
}

Phrase change_text(const Changes *changes, const Change *change)
{
    return phrase("%s  %s", change_subject(changes, change).text,
                  change_detail(changes, change).text);
}

static bool share_a_line(const Change *a, const Change *b)
{
    return a->kind == b->kind && (a->kind == CHANGE_CORE || shift_of(a) == shift_of(b));
}

/* Returns the line that starts with that change, and marks the changes that it stands for. */
static ChangeLine line_from(const Changes *changes, int32_t first, bool *is_listed)
{
    const Change *change = &changes->items[first];
    bool can_share = change->kind == CHANGE_START || change->kind == CHANGE_CORE;
    Buffer text = {0};
    int32_t count = 0;
    if (change->kind == CHANGE_START)
        buffer_format(&text, "start %s", shift_text(shift_of(change)).text);
    else
        buffer_format(&text, "take another core of their cluster");
    for (int32_t i = first; i < changes->count && can_share; i++) {
        if (!share_a_line(change, &changes->items[i]))
            continue;
        is_listed[i] = true;
        buffer_format(&text, "%s%s", count++ == 0 ? ": " : ", ",
                      change_task_name(changes, &changes->items[i]));
    }
    ChangeLine line = {change,
                       count > 1 ? text_counted(count, "task") : change_subject(changes, change),
                       memory_string(count > 1 ? text.text : change_detail(changes, change).text)};
    buffer_free(&text);
    return line;
}

ChangeLines change_lines_of(const Changes *changes)
{
    ChangeLines lines = {0};
    bool *is_listed = NEW_ARRAY(bool, changes->count);
    for (int32_t i = 0; i < changes->count; i++)
        if (!is_listed[i])
            APPEND(lines.items, lines.count, lines.capacity, line_from(changes, i, is_listed));
    free(is_listed);
    return lines;
}

void change_lines_free(ChangeLines *lines)
{
    for (int32_t i = 0; i < lines->count; i++)
        free(lines->items[i].detail);
    free(lines->items);
    *lines = (ChangeLines){0};
}

static void add_count(Phrase *summary, int32_t count, const char *noun, const char *verb)
{
    if (count > 0)
        phrase_add_item(summary, phrase("%s %s", text_counted(count, noun).text, verb).text);
}

Phrase changes_summary(const Changes *changes)
{
    if (changes->count == 0)
        return phrase("no changes");
    int32_t settings = 0;
    int32_t tasks = 0;
    int32_t placed = 0;
    int32_t changed_and_moved = 0;
    bool *is_counted = NEW_ARRAY(bool, changes->after->task_count);
    for (int32_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (change->kind >= CHANGE_TIME && !change_is_of_schedule(change->kind)) {
            tasks += !is_counted[change->after.task];
            is_counted[change->after.task] = true;
        }
        /* A task's own changes come before its move in the list. */
        changed_and_moved += change->kind == CHANGE_MOVE && is_counted[change->after.task];
        placed += change->kind == CHANGE_TASK_ADDED && change->after.seat.cluster != NONE;
        settings += change->kind < CHANGE_TASK_REMOVED && change->kind != CHANGE_CLUSTER_ADDED &&
                    change->kind != CHANGE_CLUSTER_REMOVED;
    }
    free(is_counted);
    Phrase summary = {""};
    add_count(&summary, settings, "setting", "changed");
    add_count(&summary, changes_count(changes, CHANGE_CLUSTER_REMOVED), "cluster", "removed");
    add_count(&summary, changes_count(changes, CHANGE_CLUSTER_ADDED), "cluster", "added");
    add_count(&summary, changes_count(changes, CHANGE_TASK_REMOVED), "task", "removed");
    add_count(&summary, changes_count(changes, CHANGE_TASK_ADDED) - placed, "task", "added");
    add_count(&summary, placed, "task", "added and placed");
    add_count(&summary, tasks - changed_and_moved, "task", "changed");
    add_count(&summary, changed_and_moved, "task", "changed and moved");
    add_count(&summary, changes_count(changes, CHANGE_MOVE) - changed_and_moved,
              tasks > 0 ? "other task" : "task", "moved");
    add_count(&summary, changes_count(changes, CHANGE_START), "start", "shifted");
    if (!summary.text[0]) {
        add_count(&summary, changes_count(changes, CHANGE_LENGTH), "window", "resized");
        add_count(&summary, changes_count(changes, CHANGE_CORE), "task", "on another core");
    }
    return summary;
}
