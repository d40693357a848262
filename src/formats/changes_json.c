#include "formats/changes_json.h"

#include "formats/json/json_value.h"
#include "model/changes_text.h"

static cJSON *text_or_null(const char *text)
{
    return text ? cJSON_CreateString(text) : cJSON_CreateNull();
}

static cJSON *place_json(const Problem *problem, const ChangeSide *side)
{
    Seat seat = side->seat;
    if (seat.cluster == NONE)
        return cJSON_CreateNull();
    cJSON *place = cJSON_CreateObject();
    json_set_text(place, "cluster", problem->clusters[seat.cluster].name);
    json_set_integer(place, "core", seat.core);
    json_set_duration(place, "start_ms", side->start);
    json_set_duration(place, "run_ms", side->time);
    json_set_duration(place, "time_ms", change_whole_time(problem, side));
    if (seat.window != NONE) {
        json_set_integer(place, "window", seat.window + 1);
        json_set_integer(place, "slices", seat.rhythm.slices);
        json_set_integer(place, "phase", seat.rhythm.phase);
    }
    return place;
}

static void set_side(cJSON *item, const char *key, const Problem *problem, ChangeKind kind,
                     const ChangeSide *side)
{
    if (change_has_place(kind)) {
        json_set(item, key, place_json(problem, side));
    } else if (kind == CHANGE_LENGTH) {
        cJSON *window = json_ensure_object(item, key);
        json_set_integer(window, "window", side->seat.window + 1);
        json_set_duration(window, "length_ms", side->time);
    } else if (kind == CHANGE_CRITICALITY || kind == CHANGE_COMMAND) {
        json_set(item, key, text_or_null(side->text));
    } else if (kind <= CHANGE_GUARD || side->time > 0) {
        json_set_duration(item, key, side->time);
    } else {
        /* A number that is not known prints as null, and so does the time of a task that cannot
         * run on the cluster. */
        json_set(item, key, cJSON_CreateNumber(side->number));
    }
}

cJSON *changes_json(const Changes *changes)
{
    cJSON *list = cJSON_CreateArray();
    for (int32_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        cJSON *item = json_append(list, cJSON_CreateObject());
        json_set_text(item, "code", change_code(change->kind));
        json_set(item, "task", text_or_null(change_task_name(changes, change)));
        json_set(item, "cluster", text_or_null(change_cluster_name(changes, change)));
        set_side(item, "before", changes->before, change->kind, &change->before);
        set_side(item, "after", changes->after, change->kind, &change->after);
        json_set_text(item, "message", change_text(changes, change).text);
    }
    return list;
}
