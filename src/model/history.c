#include "model/history.h"

#include "base/memory.h"

History history_new(Design design)
{
    History history = {.present = NONE, .saved_id = 1};
    history_push(&history, design, "");
    return history;
}

static void drop_after(History *history, int32_t kept)
{
    while (history->count > kept + 1) {
        Revision *last = &history->revisions[--history->count];
        design_free(&last->design);
        free(last->label);
    }
}

void history_push(History *history, Design design, const char *label)
{
    drop_after(history, history->present);
    APPEND(history->revisions, history->count, history->capacity,
           (Revision){design, memory_string(label), ++history->last_id});
    history->present++;
}

void history_free(History *history)
{
    drop_after(history, NONE);
    free(history->revisions);
    *history = (History){0};
}

const char *history_undo(History *history)
{
    return history->present > 0 ? history->revisions[history->present--].label : NULL;
}

const char *history_redo(History *history)
{
    return history->present + 1 < history->count ? history->revisions[++history->present].label
                                                 : NULL;
}
