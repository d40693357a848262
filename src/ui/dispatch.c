/* Who gets an event, a turn at drawing, or a slice of time: the top view, else the board. */
#include "base/memory.h"
#include "ui/actions.h"
#include "ui/views/views.h"
#include "ui/work/lesson_progress.h"

enum { SMALLEST_WIDTH = 30, SMALLEST_HEIGHT = 10 };

void app_open_view(App *app, View *view)
{
    mouse_abandon(app);
    APPEND(app->views, app->view_count, app->view_capacity, view);
}

View *app_top_view(const App *app)
{
    for (int32_t i = app->view_count - 1; i >= 0; i--)
        if (!app->views[i]->closed)
            return app->views[i];
    return NULL;
}

void app_sweep_views(App *app)
{
    for (int32_t i = app->view_count - 1; i >= 0; i--) {
        View *view = app->views[i];
        if (!view->closed)
            continue;
        CLOSE_GAP(app->views, app->view_count, i);
        app->view_count--;
        worker_stop(&view->worker);
        if (view->release)
            view->release(view, app);
        free(view);
    }
}

static void press_in_view(App *app, View *view, Key key)
{
    if (view->key(view, app, key))
        return;
    if (key == K_ESCAPE || key == 'q' || key == CONTROL('C'))
        view->closed = true;
    else if (key == K_F2 || key == 'g')
        glossary_open(app, 0);
    else if (key == K_F1 || key == '?')
        help_open(app, 0);
}

void app_press(App *app, Key key)
{
    View *view = app_top_view(app);
    if (key == CONTROL('Z'))
        app->request = REQUEST_SUSPEND;
    else if (key == CONTROL('L'))
        app->request = REQUEST_REPAINT;
    else if (key_is_alt_chord(key) && !action_for_key(key))
        app_say(app, ROLE_DIM, "%s does nothing.", key_label(key).text);
    else if (view)
        press_in_view(app, view, key);
    else
        board_key(app, key);
}

static void point_in_view(App *app, Event event)
{
    Key key = canvas_key_at(&app->canvas, event.x, event.y);
    if (event.kind == EVENT_PRESS && key != K_NONE)
        app_press(app, key);
    else if (event.kind == EVENT_MENU)
        app_press(app, K_ESCAPE);
    else if (event.kind == EVENT_WHEEL)
        app_press(app, event.key);
}

void app_handle(App *app, Event event)
{
    View *view = app_top_view(app);
    bool pointed = event.kind != EVENT_KEY && event.kind != EVENT_PASTE;
    /* Events come in bursts, and a click must be read against what the ones before it did. */
    if (pointed && app->canvas_is_stale && event.kind != EVENT_DRAG)
        app_draw(app, app->canvas.width, app->canvas.height);
    if (event.kind == EVENT_KEY || event.kind == EVENT_PRESS)
        app->message.message[0] = '\0';
    if (event.kind == EVENT_KEY)
        app_press(app, event.key);
    else if (event.kind == EVENT_PASTE && view && view->paste)
        view->paste(view, app, event.key);
    else if (event.kind == EVENT_PASTE)
        app_say(app, ROLE_DIM, "Pasted text is ignored here. It can fill a form or a search.");
    else if (view)
        point_in_view(app, event);
    else if (app->layout.edges)
        mouse_handle(app, event);
    app_sweep_views(app);
    if (!app->has_work && !app_top_view(app))
        app->request = REQUEST_QUIT;
    app->canvas_is_stale = true;
}

void app_draw(App *app, int32_t width, int32_t height)
{
    Canvas *canvas = &app->canvas;
    canvas_reset(canvas, width, height);
    app->canvas_is_stale = false;
    layout_free(&app->layout);
    if (width < SMALLEST_WIDTH || height < SMALLEST_HEIGHT) {
        canvas_paragraph(
            canvas, (Rect){0, 0, width, height}, ROLE_WARNING,
            phrase("Too small: coolframe needs %dx%d.", SMALLEST_WIDTH, SMALLEST_HEIGHT).text);
        return;
    }
    if (app->has_work)
        board_draw(app, canvas);
    else
        canvas_paragraph(canvas, (Rect){1, height - 2, width - 2, 2}, app->message_role,
                         app->message.message);
    for (int32_t i = 0; i < app->view_count; i++) {
        if (app->views[i]->closed)
            continue;
        canvas->hotspot_count = 0;
        app->views[i]->draw(app->views[i], app, canvas);
    }
}

static Millis sooner(Millis a, Millis b)
{
    return a == NONE ? b : b == NONE ? a : MIN(a, b);
}

Millis app_work(App *app)
{
    Millis timeout = sooner(proposal_work(app), mouse_work(app));
    lesson_progress_work(app);
    for (int32_t i = 0; i < app->view_count; i++)
        if (app->views[i]->work && !app->views[i]->closed &&
            app->views[i]->work(app->views[i], app))
            timeout = 0;
    app->canvas_is_stale = true;
    return sooner(timeout, autosave_work(app));
}

static int32_t watch(const Worker *worker, int *descriptors, int32_t count)
{
    if (worker->running && count < APP_WORKER_LIMIT)
        descriptors[count++] = worker->descriptor;
    return count;
}

int32_t app_descriptors(const App *app, int descriptors[APP_WORKER_LIMIT])
{
    int32_t count = watch(&app->proposal.worker, descriptors, 0);
    count = watch(&app->autosave.worker, descriptors, count);
    if (app->progress)
        count = watch(&app->progress->worker, descriptors, count);
    for (int32_t i = 0; i < app->view_count; i++)
        count = watch(&app->views[i]->worker, descriptors, count);
    return count;
}
