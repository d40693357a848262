#include "cli/signals.h"

#include "base/memory.h"

#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PATIENCE_S = 5 };

static atomic_bool *_Atomic stop_requested;
/* Ctrl-C reaches the child as well, so each process counts its own signals. */
static atomic_bool was_signalled;
static atomic_int ending_signal;

static void handle(int number, void (*handler)(int))
{
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

static void on_stop(int number)
{
    atomic_store(stop_requested, true);
    /* A single Ctrl-C only ends the search, so a pager may take its time to read the result. */
    if (atomic_exchange(&was_signalled, true) || number != SIGINT)
        atomic_store(&ending_signal, number);
}

static void on_alarm(int unused)
{
    (void)unused;
    int number = atomic_load(&ending_signal);
    if (number != 0) {
        handle(number, SIG_DFL);
        raise(number);
    }
    alarm(PATIENCE_S);
}

const atomic_bool *signals_catch(void)
{
    void *shared =
        mmap(NULL, sizeof(atomic_bool), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    stop_requested = memory_require(shared == MAP_FAILED ? NULL : shared);
    /* nohup ignores SIGHUP so that the search survives it, and we leave that as it is. */
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        handle(SIGHUP, on_stop);
    handle(SIGTERM, on_stop);
    handle(SIGINT, on_stop);
    return stop_requested;
}

void signals_limit_waiting(void)
{
    handle(SIGALRM, on_alarm);
    alarm(PATIENCE_S);
}
