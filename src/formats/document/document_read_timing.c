/* Reads the tasks' periods and slices, and the minor frame. */
#include "formats/document/document_reader.h"

#include "model/timing.h"

/* As an unknown key, a period under another name would let the task run too seldom. */
static bool check_other_keys(const JsonValue *entry, Error *error)
{
    JSON_FOR_EACH (other, entry)
        if (cJSON_IsNumber(other.node) &&
            (text_contains(other.key, "period") || text_contains(other.key, "hz") ||
             text_contains(other.key, "freq") || text_ends_with(other.key, "rate")))
            return JSON_FAIL(&other, error, "give the period in milliseconds, as periodMs");
    return true;
}

static bool read_entry(const DocumentReader *reader, const JsonValue *entry)
{
    Error *error = reader->error;
    int32_t index = names_find(&reader->tasks, entry->key);
    if (index == NONE)
        return JSON_FAIL(entry, error, "there is no such task");
    Task *task = &reader->design->problem->tasks[index];
    int64_t slices = 1;
    if (!json_object(entry, error) ||
        !json_optional_duration(entry, "periodMs", 1, &task->period, error) ||
        !json_optional_integer(entry, "maxSlices", 1, MINOR_FRAME_LIMIT, &slices, error))
        return false;
    task->max_slices = (int32_t)slices;
    return task->period > 0 || check_other_keys(entry, error);
}

bool document_read_timing(const DocumentReader *reader, const JsonValue *ours)
{
    Problem *problem = reader->design->problem;
    Error *error = reader->error;
    JsonValue timing = json_member(ours, "timing");
    if (!json_optional_duration(ours, "minorFrameMs", 1, &problem->stated_minor, error) ||
        (json_given(&timing) && !json_object(&timing, error)))
        return false;
    JSON_FOR_EACH (entry, &timing)
        if (!read_entry(reader, &entry))
            return false;
    return timing_settle(problem, error) ||
           FAIL_IN(error, "coolframe.%s", json_given(&timing) ? "timing" : "minorFrameMs");
}
