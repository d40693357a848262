#include "worker/message.h"

#include <string.h>

/* Structures are sent as they lie in memory. Their pointers mean nothing on arrival: what they
 * point at follows them. */
typedef struct {
    size_t size;
    int64_t tag;
    SolveResult result;
} Header;

void message_encode(Buffer *out, int64_t tag, const SolveResult *result)
{
    size_t start = out->size;
    const Schedule *schedule = &result->schedule;
    buffer_add_bytes(out, &(Header){0, tag, *result}, sizeof(Header));
    buffer_add_bytes(out, schedule->pins, (size_t)schedule->task_count * sizeof(Pin));
    for (int32_t j = 0; j < schedule->window_count; j++) {
        const Window *window = &schedule->windows[j];
        buffer_add_bytes(out, window, sizeof *window);
        buffer_add_bytes(out, window->placements, (size_t)window->count * sizeof(Placement));
    }
    size_t size = out->size - start;
    memcpy(out->text + start + offsetof(Header, size), &size, sizeof size);
}

static void take(const char **cursor, void *into, size_t size)
{
    memcpy(into, *cursor, size);
    *cursor += size;
}

bool message_decode(const Buffer *bytes, size_t *offset, int64_t *tag, SolveResult *result)
{
    Header header;
    if (bytes->size - *offset < sizeof header)
        return false;
    const char *cursor = bytes->text + *offset;
    take(&cursor, &header, sizeof header);
    if (bytes->size - *offset < header.size)
        return false;
    *offset += header.size;
    *tag = header.tag;
    *result = header.result;
    result->schedule = schedule_new(header.result.schedule.task_count);
    take(&cursor, result->schedule.pins, (size_t)result->schedule.task_count * sizeof(Pin));
    for (int32_t j = 0; j < header.result.schedule.window_count; j++) {
        Window sent;
        take(&cursor, &sent, sizeof sent);
        Window *window = schedule_add_window(&result->schedule, sent.length);
        window->origin = sent.origin;
        window->when_empty = sent.when_empty;
        for (int32_t i = 0; i < sent.count; i++) {
            Placement placement;
            take(&cursor, &placement, sizeof placement);
            window_add(window, placement);
        }
    }
    return true;
}
