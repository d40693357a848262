#include "support/driver.h"

#include "base/clock.h"
#include "base/resource.h"
#include "ui/views/open.h"

#include <poll.h>

enum { PATIENCE_MS = 60000 };

static App app;
static bool running;
static Buffer screen;
static Point size;

static void drive_stop(void)
{
    if (running)
        app_free(&app);
    running = false;
    buffer_free(&screen);
}

App *drive_start(void)
{
    Theme theme;
    Error error;
    if (!running)
        atexit(drive_stop);
    drive_stop();
    require(theme_load(DEFAULT_THEME, &theme, &error), "%s", error.message);
    app_init(&app, &theme);
    app.colours = 256;
    running = true;
    drive_resize(80, 24);
    return &app;
}

App *drive_design(Design design)
{
    context_replace_work(&drive_start()->context, (Document){.design = design}, NULL, "test");
    return &app;
}

App *drive_sample(const char *name)
{
    open_sample(&drive_start()->context, name);
    return &app;
}

App *drive_file(const char *sample, const char *path)
{
    fixture_write(path, resource_find("samples", sample)->text);
    open_file(&drive_start()->context, path);
    return &app;
}

void drive_resize(int32_t width, int32_t height)
{
    size = (Point){width, height};
    dispatch_frame(&app, size.x, size.y);
}

static void send(const char *bytes, size_t count)
{
    Input input = {.size = (int32_t)count};
    memcpy(input.bytes, bytes, count);
    dispatch_frame(&app, size.x, size.y);
    for (Event event; input_next(&input, true, &event);)
        dispatch_event(&app, event);
}

void drive_burst(const char *bytes)
{
    send(bytes, strlen(bytes));
}

void drive_keys(const char *bytes)
{
    const char *start = bytes;
    for (const char *at = bytes; *at; at++) {
        if (at[0] == K_ESCAPE && at[1] && at[1] != '[' && at[1] != 'O') {
            send(start, (size_t)(at + 1 - start));
            start = at + 1;
        }
    }
    drive_burst(start);
}

void drive_mouse(int32_t code, Point at)
{
    drive_keys(phrase("\033[<%d;%d;%dM", code, at.x + 1, at.y + 1).text);
}

void drive_release(Point at)
{
    drive_keys(phrase("\033[<0;%d;%dm", at.x + 1, at.y + 1).text);
}

void drive_click(Point at)
{
    drive_mouse(0, at);
    drive_release(at);
}

void drive_drag(Point from, Point to)
{
    drive_mouse(0, from);
    drive_mouse(32, to);
    drive_release(to);
}

void drive_select(const char *task)
{
    drive_keys(phrase("/%s" ENTER, task).text);
}

const char *drive_screen(void)
{
    screen.size = 0;
    dispatch_frame(&app, size.x, size.y);
    buffer_add(&screen, "");
    canvas_dump(&app.canvas, &screen);
    return screen.text;
}

Point drive_find(const char *text)
{
    const char *all = drive_screen();
    const char *found = strstr(all, text);
    require(found, "\"%s\" is not on the screen:\n%s", text, all);
    Point point = {0, 0};
    while (all < found) {
        uint32_t character = text_next(&all);
        point = character == '\n' ? (Point){0, point.y + 1}
                                  : (Point){point.x + text_character_width(character), point.y};
    }
    return point;
}

Point drive_seat(Seat seat)
{
    drive_screen();
    Rect cell =
        layout_cell(&app.layout.chart, seat.window,
                    problem_core_row(work_design(&app.work)->problem, seat.cluster, seat.core));
    return (Point){cell.x, cell.y};
}

/* False when nothing is left to wait for. */
static bool work_and_wait(void)
{
    int descriptors[DESCRIPTOR_LIMIT];
    struct pollfd watched[DESCRIPTOR_LIMIT];
    Millis timeout = dispatch_background(&app);
    int32_t count = dispatch_descriptors(&app, descriptors);
    for (int32_t i = 0; i < count; i++)
        watched[i] = (struct pollfd){descriptors[i], POLLIN, 0};
    poll(watched, (nfds_t)count, (int)(timeout == NONE ? 10 : MIN(timeout, 10)));
    return count > 0 || timeout == 0;
}

void drive_await(const char *text)
{
    for (Millis end = clock_millis() + PATIENCE_MS; !strstr(drive_screen(), text); work_and_wait())
        require(clock_millis() < end, "never saw \"%s\":\n%s", text, drive_screen());
}

void drive_settle(void)
{
    for (Millis end = clock_millis() + PATIENCE_MS; work_and_wait();)
        require(clock_millis() < end, "background work never ended:\n%s", drive_screen());
}

void drive_expect_screen(const char *name)
{
    Phrase path = fixture_source_path(phrase("tests/ui/screens/%s.txt", name).text);
    if (getenv("UPDATE_SCREENS"))
        fixture_write(path.text, drive_screen());
    char *expected = fixture_read(path.text);
    require(strcmp(expected, drive_screen()) == 0, "the screen is not %s:\n%s", path.text,
            drive_screen());
    free(expected);
}

Seat drive_seat_of(const char *task)
{
    int32_t index = problem_find_task(work_design(&app.work)->problem, task);
    require(index != NONE, "there is no task %s", task);
    return schedule_seat(&work_design(&app.work)->schedule, index);
}
