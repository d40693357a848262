#include "ui/loop.h"

#include "base/clock.h"
#include "ui/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* How long a lone escape waits for the rest of a sequence, and how long a begun one does. */
enum { ESCAPE_DELAY_MS = 25, SEQUENCE_DELAY_MS = 500 };

static const int caught[] = {SIGWINCH, SIGCONT, SIGTSTP, SIGHUP, SIGTERM, SIGINT};
static int signal_pipe[2];

typedef struct {
    App *app;
    Input input;
    Millis input_deadline;
    int ending_signal;
} Loop;

static void on_signal(int number)
{
    int saved = errno;
    unsigned char byte = (unsigned char)number;
    ssize_t ignored = write(signal_pipe[1], &byte, 1);
    (void)ignored;
    errno = saved;
}

static void catch_signals(void (*handler)(int))
{
    for (int32_t i = 0; i < COUNT_OF(caught); i++)
        sigaction(caught[i], &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART},
                  NULL);
}

static void take_signals(Loop *loop)
{
    for (unsigned char number; read(signal_pipe[0], &number, 1) == 1;) {
        if (number == SIGCONT)
            terminal_repaint();
        else if (number == SIGTSTP)
            loop->app->request = REQUEST_SUSPEND;
        else if (number != SIGWINCH)
            loop->ending_signal = number;
    }
}

static void take_input(Loop *loop, short events)
{
    Input *input = &loop->input;
    if (events) {
        ssize_t got = read(terminal_input(), input->bytes + input->size,
                           (size_t)(INPUT_CAPACITY - input->size));
        if (got == 0 || (got < 0 && errno != EINTR && errno != EAGAIN))
            loop->ending_signal = SIGHUP;
        input->size += (int32_t)MAX(got, 0);
    }
    Event event;
    while (loop->app->request != REQUEST_QUIT &&
           input_next(input, !events && clock_millis() >= loop->input_deadline, &event))
        app_handle(loop->app, event);
    if (events)
        loop->input_deadline =
            clock_millis() + (input->size == 1 ? ESCAPE_DELAY_MS : SEQUENCE_DELAY_MS);
}

static void wait_and_handle(Loop *loop, Millis timeout)
{
    int jobs[APP_JOB_LIMIT];
    struct pollfd watched[2 + APP_JOB_LIMIT] = {{terminal_input(), POLLIN, 0},
                                                {signal_pipe[0], POLLIN, 0}};
    int32_t job_count = app_descriptors(loop->app, jobs);
    for (int32_t i = 0; i < job_count; i++)
        watched[2 + i] = (struct pollfd){jobs[i], POLLIN, 0};
    if (loop->input.size > 0)
        timeout = CLAMP(loop->input_deadline - clock_millis(), 0,
                        timeout == NONE ? SEQUENCE_DELAY_MS : timeout);
    poll(watched, (nfds_t)job_count + 2, (int)timeout);
    take_signals(loop);
    take_input(loop, watched[0].revents);
}

static void obey_request(App *app)
{
    if (app->request == REQUEST_SUSPEND) {
        safety_flush(app);
        terminal_suspend();
    } else if (app->request == REQUEST_REPAINT) {
        terminal_repaint();
    }
    app->request = app->request == REQUEST_QUIT ? REQUEST_QUIT : REQUEST_NONE;
}

bool loop_run(App *app, Error *error)
{
    if (pipe(signal_pipe) != 0)
        return FAIL(error, "cannot start: %s", strerror(errno));
    for (int32_t end = 0; end < 2; end++)
        fcntl(signal_pipe[end], F_SETFL, O_NONBLOCK);
    /* Before ncurses starts, which then leaves these signals to us. */
    catch_signals(on_signal);
    Loop loop = {.app = app};
    bool opened = terminal_open(error);
    app->colours = opened ? terminal_colours() : 0;
    while (opened && app->request != REQUEST_QUIT && !loop.ending_signal) {
        Millis timeout = app_work(app);
        int32_t width;
        int32_t height;
        terminal_size(&width, &height);
        app_draw(app, width, height);
        terminal_show(&app->canvas, &app->theme);
        wait_and_handle(&loop, timeout);
        obey_request(app);
    }
    if (loop.ending_signal)
        safety_flush(app);
    if (opened)
        terminal_close();
    catch_signals(SIG_DFL);
    close(signal_pipe[0]);
    close(signal_pipe[1]);
    if (loop.ending_signal)
        raise(loop.ending_signal);
    return opened;
}
