#include "ui/loop.h"

#include "base/clock.h"
#include "ui/dispatch.h"
#include "ui/term/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const int caught[] = {SIGWINCH, SIGCONT, SIGTSTP, SIGHUP, SIGTERM, SIGINT};
static int signal_pipe[2];

typedef struct {
    App *app;
    Input input;
    Millis pause_at; /* when waiting for the rest of a sequence ends; NONE if nothing is awaited */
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
    bool paused = !events && loop->pause_at != NONE && clock_millis() >= loop->pause_at;
    Event event;
    while (loop->app->request != REQUEST_QUIT && input_next(input, paused, &event))
        dispatch_event(loop->app, event);
    if (paused || input->size == 0)
        loop->pause_at = NONE;
    else if (events)
        loop->pause_at = clock_millis() + input_patience(input);
}

static void wait_and_handle(Loop *loop, Millis timeout)
{
    int workers[DESCRIPTOR_LIMIT];
    struct pollfd watched[2 + DESCRIPTOR_LIMIT] = {{terminal_input(), POLLIN, 0},
                                                   {signal_pipe[0], POLLIN, 0}};
    int32_t worker_count = dispatch_descriptors(loop->app, workers);
    for (int32_t i = 0; i < worker_count; i++)
        watched[2 + i] = (struct pollfd){workers[i], POLLIN, 0};
    if (loop->pause_at != NONE) {
        Millis left = MAX(loop->pause_at - clock_millis(), 0);
        timeout = timeout == NONE ? left : MIN(timeout, left);
    }
    poll(watched, (nfds_t)worker_count + 2, (int)timeout);
    take_signals(loop);
    take_input(loop, watched[0].revents);
}

static void obey_request(App *app)
{
    if (app->request == REQUEST_SUSPEND) {
        autosave_flush(&app->work.autosave, work_unsaved(&app->work));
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
    /* This comes before ncurses starts, so that ncurses leaves these signals to us. */
    catch_signals(on_signal);
    Loop loop = {.app = app, .pause_at = NONE};
    Phrase note = {""};
    bool opened = terminal_open(&note, error);
    app->colours = opened ? terminal_colours() : 0;
    loop.input.sequences = terminal_keys(&loop.input.sequence_count);
    if (note.text[0] && message_is_empty(&app->message))
        message_say(&app->message, ROLE_WARNING, "%s", note.text);
    while (opened && app->request != REQUEST_QUIT && !loop.ending_signal) {
        Millis timeout = dispatch_background(app);
        int32_t width;
        int32_t height;
        terminal_size(&width, &height);
        dispatch_frame(app, width, height);
        terminal_show(&app->canvas, &app->theme);
        wait_and_handle(&loop, timeout);
        obey_request(app);
    }
    if (loop.ending_signal)
        autosave_flush(&app->work.autosave, work_unsaved(&app->work));
    if (opened)
        terminal_close();
    /* The note is repeated here, because the first key took it off the screen. */
    if (opened && note.text[0]) {
        text_print(stderr, phrase("coolframe: %s", note.text).text);
        fputc('\n', stderr);
    }
    catch_signals(SIG_DFL);
    close(signal_pipe[0]);
    close(signal_pipe[1]);
    if (loop.ending_signal)
        raise(loop.ending_signal);
    return opened;
}
