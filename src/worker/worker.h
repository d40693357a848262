/* Runs work in a child process, which sends solver results back through a pipe. The work is
 * cancelled by killing the child, a crash in the child cannot harm the parent, and the child ends
 * when its parent does. */
#pragma once

#include "base/buffer.h"
#include "solve/solver.h"

#include <sys/types.h>

typedef enum {
    WORKER_FINISHED,
    WORKER_OUT_OF_MEMORY,
    WORKER_KILLED, /* by a signal other than SIGABRT */
    WORKER_FAULTY, /* it gave up, as it does after an assertion's or a sanitiser's report */
} WorkerEnd;

/* A zeroed Worker is idle. */
typedef struct {
    /* A child in the foreground keeps the parent's priority, signal handlers and standard streams.
     * Any other gives way to the parent, and cannot touch the terminal. */
    bool in_foreground;
    WorkerEnd end; /* how the last child ended, once worker_poll has seen that */
    bool running;
    pid_t child;
    int descriptor; /* readable when worker_poll has something to do */
    Buffer received;
} Worker;

/* The child's end of the pipe. */
typedef struct {
    int descriptor;
} WorkerChannel;

/* The child works on a copy of the parent's memory, so `context` need not outlive this call. */
bool worker_start(Worker *worker, void (*work)(WorkerChannel *channel, const void *context),
                  const void *context, Error *error);
/* Sends a result from the child. The work chooses `tag`, so that the parent can tell its results
 * apart. */
void worker_send(WorkerChannel *channel, int64_t tag, const SolveResult *result);

enum { WORKER_PROGRESS, WORKER_FINAL };
/* Runs a solver. Results come tagged WORKER_PROGRESS, and the last one WORKER_FINAL. */
bool worker_start_solver(Worker *worker, const Design *design, const SolveOptions *options,
                         Error *error);
/* Replaces `best` with a later result of the same solver, whose schedule it takes over. A result
 * without a schedule brings only a better bound, and the last schedule stays. */
void worker_keep_result(SolveResult *best, SolveResult later);

typedef enum { WORKER_RUNNING, WORKER_DONE, WORKER_FAILED } WorkerState;

/* This never blocks. It hands each result that has arrived to `take`, which then owns its schedule
 * and must not stop the worker. When the child has ended the worker is idle again. */
WorkerState worker_poll(Worker *worker,
                        void (*take)(void *context, int64_t tag, SolveResult result), void *context,
                        Error *error);
/* Kills the child, if there is one, and leaves the worker idle. */
void worker_stop(Worker *worker);
