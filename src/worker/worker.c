#include "worker/worker.h"

#include "base/file.h"
#include "base/memory.h"
#include "worker/message.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { OUT_OF_MEMORY_STATUS = 3, NICENESS = 10, READS_PER_POLL = 16, UNREAPED_LIMIT = 16 };

static void exit_out_of_memory(void)
{
    _exit(OUT_OF_MEMORY_STATUS);
}

/* The child must neither touch the terminal nor run the handlers that restore it. */
static void detach(void)
{
    for (int number = 1; number < 32; number++)
        if (number != SIGXFSZ)
            signal(number, SIG_DFL);
    int nowhere = open("/dev/null", O_RDWR);
    for (int standard = STDIN_FILENO; standard <= STDERR_FILENO && nowhere >= 0; standard++)
        dup2(nowhere, standard);
    setpriority(PRIO_PROCESS, 0, NICENESS);
}

static void end_with(pid_t parent)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
        _exit(1);
}

bool worker_start(Worker *worker, void (*work)(WorkerChannel *channel, const void *context),
                  const void *context, Error *error)
{
    worker_stop(worker);
    int ends[2];
    if (pipe(ends) != 0)
        return FAIL(error, "cannot start background work: %s", strerror(errno));
    /* If SIGCHLD was left ignored by whoever started us, the child's status would be lost. */
    signal(SIGCHLD, SIG_DFL);
    /* Otherwise the child's exit would write what is buffered a second time. */
    if (worker->in_foreground)
        fflush(NULL);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &before);
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        end_with(parent);
        if (!worker->in_foreground)
            detach();
        sigprocmask(SIG_SETMASK, &before, NULL);
        memory_on_failure(exit_out_of_memory);
        work(&(WorkerChannel){ends[1]}, context);
        /* The leak checker runs only in an ordinary exit. */
        if (worker->in_foreground)
            exit(0);
        _exit(0);
    }
    int cause = errno;
    sigprocmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return FAIL(error, "cannot start background work: %s", strerror(cause));
    }
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    worker->running = true;
    worker->child = child;
    worker->descriptor = ends[0];
    return true;
}

void worker_send(WorkerChannel *channel, int64_t tag, const SolveResult *result)
{
    Buffer message = {0};
    message_encode(&message, tag, result);
    if (!file_write_all(channel->descriptor, message.text, message.size))
        _exit(1);
    buffer_free(&message);
}

typedef struct {
    const Design *design;
    SolveOptions options;
} SolverWork;

static void send_progress(void *channel, const SolveResult *so_far)
{
    worker_send(channel, WORKER_PROGRESS, so_far);
}

static void run_solver(WorkerChannel *channel, const void *context)
{
    SolverWork work = *(const SolverWork *)context;
    work.options.observer = send_progress;
    work.options.observer_context = channel;
    SolveResult result = solver_run(work.design, &work.options);
    worker_send(channel, WORKER_FINAL, &result);
    schedule_free(&result.schedule);
}

bool worker_start_solver(Worker *worker, const Design *design, const SolveOptions *options,
                         Error *error)
{
    return solver_accepts(design, options, error) &&
           worker_start(worker, run_solver, &(SolverWork){design, *options}, error);
}

void worker_keep_result(SolveResult *best, SolveResult later)
{
    schedule_free(later.has_schedule ? &best->schedule : &later.schedule);
    if (!later.has_schedule) {
        later.schedule = best->schedule;
        later.has_schedule = best->has_schedule;
    }
    *best = later;
}

static void release(Worker *worker)
{
    close(worker->descriptor);
    buffer_free(&worker->received);
    *worker = (Worker){.in_foreground = worker->in_foreground};
}

static int await_child(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

/* A killed child takes too long to exit for the screen to wait for it. It is remembered here, and
 * reaped when a later child ends or is killed. With a `child` of 0 this only reaps. */
static void reap_later(pid_t child)
{
    static pid_t unreaped[UNREAPED_LIMIT];
    for (int32_t i = 0; i < UNREAPED_LIMIT; i++) {
        if (unreaped[i] != 0 && waitpid(unreaped[i], NULL, WNOHANG) != 0)
            unreaped[i] = 0;
        if (unreaped[i] == 0) {
            unreaped[i] = child;
            child = 0;
        }
    }
    if (child != 0)
        await_child(child);
}

static WorkerState finish(Worker *worker, Error *error)
{
    int status = await_child(worker->child);
    release(worker);
    reap_later(0);
    if (WIFSIGNALED(status)) {
        worker->end = WTERMSIG(status) == SIGABRT ? WORKER_FAULTY : WORKER_KILLED;
        error_format(error, "was ended by signal %d (%s)", WTERMSIG(status),
                     strsignal(WTERMSIG(status)));
    } else if (WEXITSTATUS(status) == OUT_OF_MEMORY_STATUS) {
        worker->end = WORKER_OUT_OF_MEMORY;
        error_format(error, "ran out of memory");
    } else if (WEXITSTATUS(status) != 0) {
        worker->end = WORKER_FAULTY;
        error_format(error, "failed with status %d", WEXITSTATUS(status));
    }
    return status == 0 ? WORKER_DONE : WORKER_FAILED;
}

WorkerState worker_poll(Worker *worker,
                        void (*take)(void *context, int64_t tag, SolveResult result), void *context,
                        Error *error)
{
    if (!worker->running)
        return WORKER_DONE;
    ssize_t got = 1;
    for (int32_t reads = 0; reads < READS_PER_POLL && got > 0; reads++) {
        char block[65536];
        got = read(worker->descriptor, block, sizeof block);
        buffer_add_bytes(&worker->received, block, (size_t)MAX(got, 0));
    }
    size_t taken = 0;
    int64_t tag;
    SolveResult result;
    while (message_decode(&worker->received, &taken, &tag, &result))
        take(context, tag, result);
    buffer_drop_start(&worker->received, taken);
    return got == 0 ? finish(worker, error) : WORKER_RUNNING;
}

void worker_stop(Worker *worker)
{
    if (!worker->running)
        return;
    kill(worker->child, SIGKILL);
    reap_later(worker->child);
    release(worker);
}
