/* Terminal bytes through the decoder, and their mouse reports on into the designer. */
#include "fuzz/target.h"
#include "ui/dispatch.h"
#include "ui/views/open.h"

/* No more bytes than this may wait for the end of a sequence. */
enum { LONGEST_WAIT = 40 };

/* Keys and clicks on buttons could save files or start solvers. */
static bool is_harmless(App *app, Event event)
{
    dispatch_frame(app, 80, 24);
    Key button = canvas_key_at(&app->canvas, event.x, event.y);
    return event.kind != EVENT_MENU &&
           (event.kind != EVENT_PRESS ||
            (event.y < app->layout.dock.y && (button == K_NONE || button >= K_TRAY)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    App app;
    Input input = {0};
    app_init(&app, &(Theme){0});
    /* Inputs of odd length get minor frames, with their strip and the overview. */
    open_sample(&app.context, size % 2 == 0 ? "flight-control" : "four-rates");
    for (size_t at = 0; at < size; at++) {
        insist(input.size < LONGEST_WAIT);
        input.bytes[input.size++] = (char)data[at];
        for (Event event; input_next(&input, at + 1 == size || data[at + 1] == 0, &event);)
            if (event.kind >= EVENT_PRESS && is_harmless(&app, event))
                dispatch_event(&app, event);
    }
    app_free(&app);
    return 0;
}
