#include "ui/dispatch.h"

#include "ui/actions.h"
#include "ui/actions_mouse.h"
#include "ui/board/board.h"
#include "ui/views/views.h"

#include <string.h>

enum { SMALLEST_WIDTH = 30, SMALLEST_HEIGHT = 10 };

static bool is_printable_ascii(Key key)
{
    return key_is_character(key) && key < 0x7F;
}

static void press_on_board(App *app, Key key)
{
    const Action *action = action_for_key(key);
    if (key >= K_ITEM) {
        /* The checks are the only numbered items on the board. */
        Checks checks = work_checks(&app->work);
        if (!app->work.hold.active)
            checks_select(&checks, key - K_ITEM, &app->work.selection);
    } else if (action) {
        action_run(app, action);
    } else if (is_printable_ascii(key)) {
        message_say(&app->message, ROLE_DIM,
                    "%s does nothing. ? lists the keys, and : searches the commands.",
                    key_label(key).text);
    }
}

static void press_in_view(App *app, View *view, Key key)
{
    if (view->action_keys && is_printable_ascii(key) && strchr(view->action_keys, key)) {
        press_on_board(app, key);
        app->views.needs_refresh = true;
        return;
    }
    if (view->key(view, &app->context, key))
        return;
    if (key == K_ESCAPE || key == 'q' || key == CONTROL('C'))
        view->closed = true;
    else if (key == K_F2 || key == 'g')
        glossary_open(&app->context);
    else if (key == K_F1 || key == '?')
        help_open(&app->context, action_list());
}

static void press(App *app, Key key)
{
    View *view = view_stack_top(&app->views);
    if (key == CONTROL('Z'))
        app->request = REQUEST_SUSPEND;
    else if (key == CONTROL('L'))
        app->request = REQUEST_REPAINT;
    else if (key_is_alt_chord(key) && !action_for_key(key))
        message_say(&app->message, ROLE_DIM, "%s does nothing.", key_label(key).text);
    else if (view)
        press_in_view(app, view, key);
    else
        press_on_board(app, key);
}

/* In a view, everything that the mouse does stands for a key. */
static Key key_for_mouse(const Canvas *canvas, Event event)
{
    if (event.kind == EVENT_PRESS)
        return canvas_key_at(canvas, event.x, event.y);
    if (event.kind == EVENT_MENU)
        return K_ESCAPE;
    return event.kind == EVENT_WHEEL ? event.key : K_NONE;
}

static void point(App *app, Event event)
{
    Key key = K_NONE;
    if (view_stack_top(&app->views)) {
        key = key_for_mouse(&app->canvas, event);
    } else if (board_is_laid_out(&app->layout)) {
        /* A release outside the terminal may never be reported, so the next press ends that drag.
         */
        if (app->drag.move && (event.kind == EVENT_PRESS || event.kind == EVENT_MENU)) {
            app_return_to_copy(app);
            dispatch_frame(app, app->canvas.width, app->canvas.height);
        }
        key = actions_mouse_handle(app, event);
    }
    if (key != K_NONE)
        press(app, key);
}

static void paste(App *app, Key key)
{
    View *view = view_stack_top(&app->views);
    if (view && view->paste)
        view->paste(view, &app->context, key);
    else
        message_say(&app->message, ROLE_DIM,
                    "Pasted text is ignored here. It can fill a form or a search.");
}

static void obey_views(App *app)
{
    int32_t action = app->context.chosen_action;
    app->context.chosen_action = NONE;
    if (action != NONE)
        action_run(app, action_at(action));
    view_stack_sweep(&app->views, &app->context);
    /* Closing the start screen with no work behind it leaves nothing to show. */
    if (app->context.quits || (!app->work.copy.is_open && !view_stack_top(&app->views)))
        app->request = REQUEST_QUIT;
    app->context.quits = false;
}

void dispatch_event(App *app, Event event)
{
    bool is_mouse = event.kind != EVENT_KEY && event.kind != EVENT_PASTE;
    /* Events come in bursts, and a click must be read against what the ones before it did. A drag
     * leaves the layout as it is, unless it has led to another minor frame. */
    bool same_chart = app->layout.chart.viewport.minor == app->work.selection.minor;
    bool points = is_mouse && (event.kind != EVENT_DRAG || !same_chart);
    /* A view that has only just been opened does not know yet how long its page is. */
    bool pages = event.kind == EVENT_KEY && (event.key == K_PAGE_UP || event.key == K_PAGE_DOWN) &&
                 view_stack_top(&app->views);
    if (app->canvas_is_stale && (points || pages))
        dispatch_frame(app, app->canvas.width, app->canvas.height);
    if (event.kind == EVENT_KEY || event.kind == EVENT_PRESS)
        message_clear(&app->message);
    if (is_mouse)
        point(app, event);
    else if (event.kind == EVENT_KEY)
        press(app, event.key);
    else
        paste(app, event.key);
    obey_views(app);
    app_follow_changes(app);
    app->canvas_is_stale = true;
}

static Millis sooner(Millis a, Millis b)
{
    return a == NONE ? b : b == NONE ? a : MIN(a, b);
}

Millis dispatch_background(App *app)
{
    Work *work = &app->work;
    Millis timeout =
        sooner(proposal_poll(&work->proposal, &app->message), actions_mouse_scroll(app));
    if (work->progress)
        lesson_progress_poll(work->progress, &app->message);
    for (int32_t i = 0; i < app->views.count; i++) {
        View *view = app->views.items[i];
        if (view->background && !view->closed && view->background(view, &app->context))
            timeout = 0;
    }
    app_follow_changes(app);
    app->canvas_is_stale = true;
    return sooner(timeout, autosave_poll(&work->autosave, work_unsaved(work)));
}

static int32_t watch(int descriptor, int *descriptors, int32_t count)
{
    if (descriptor != NONE && count < DESCRIPTOR_LIMIT)
        descriptors[count++] = descriptor;
    return count;
}

static int descriptor_of(const Worker *worker)
{
    return worker->running ? worker->descriptor : NONE;
}

int32_t dispatch_descriptors(const App *app, int descriptors[DESCRIPTOR_LIMIT])
{
    const Work *work = &app->work;
    int32_t count = watch(descriptor_of(&work->proposal.worker), descriptors, 0);
    count = watch(descriptor_of(&work->autosave.worker), descriptors, count);
    if (work->progress)
        count = watch(descriptor_of(&work->progress->worker), descriptors, count);
    for (int32_t i = 0; i < app->views.count; i++) {
        const View *view = app->views.items[i];
        if (view->descriptor)
            count = watch(view->descriptor(view), descriptors, count);
    }
    return count;
}

static BoardState board_state(const App *app)
{
    bool without_colour = app->colours < 8 ||
                          theme_style(&app->theme, ROLE_BAR_COOL, app->colours).background == NONE;
    return (BoardState){&app->work, &app->message, .has_view = view_stack_top(&app->views) != NULL,
                        .docked_rows = view_stack_dock_rows(&app->views),
                        .without_colour = without_colour};
}

/* The layout keeps the scrolling within bounds, and that scrolling is kept for the next frame. */
static void lay_out(App *app, const BoardState *state, Rect screen)
{
    if (app->work.copy.is_open) {
        Viewport wanted = app->viewport;
        if (app->drag.resizes_window)
            wanted.scale = app->drag.scale;
        app->layout = board_lay_out(state, wanted, app->range, screen);
        if (app->layout.shows_overview)
            app->range = timeline_scrolled(&app->layout.overview, 0, 0);
        app->viewport.scroll = app->layout.chart.viewport.scroll;
        app->viewport.first_row = app->layout.chart.viewport.first_row;
        app->work.selection.wants_view = false;
    }
    for (int32_t i = 0; i < app->views.count; i++) {
        View *view = app->views.items[i];
        if (view->arrange && !view->closed)
            view->arrange(view, screen, app->layout.dock);
    }
}

static void draw(Canvas *canvas, const BoardState *state, const BoardLayout *layout,
                 const ViewStack *views)
{
    if (board_is_laid_out(layout))
        board_draw(canvas, state, layout);
    else
        canvas_paragraph(canvas, (Rect){1, canvas->height - 2, canvas->width - 2, 2},
                         state->message->role, state->message->text);
    for (int32_t i = 0; i < views->count; i++) {
        const View *view = views->items[i];
        if (view->closed)
            continue;
        /* Only the top view can be clicked. */
        canvas->hotspot_count = 0;
        view->draw(view, state->work, canvas);
    }
}

void dispatch_frame(App *app, int32_t width, int32_t height)
{
    /* The work may have been changed outside any event, as it is before the first frame. */
    app_follow_changes(app);
    Rect screen = {0, 0, width, height};
    canvas_reset(&app->canvas, width, height);
    app->canvas_is_stale = false;
    BoardState state = board_state(app);
    state.last_claim = app->layout.claim;
    board_layout_free(&app->layout);
    if (width < SMALLEST_WIDTH || height < SMALLEST_HEIGHT) {
        canvas_paragraph(
            &app->canvas, screen, ROLE_WARNING,
            phrase("Too small: coolframe needs %dx%d.", SMALLEST_WIDTH, SMALLEST_HEIGHT).text);
        return;
    }
    lay_out(app, &state, screen);
    draw(&app->canvas, &state, &app->layout, &app->views);
}
