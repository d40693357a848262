/* Work in a child process that streams solver results through a pipe. Cancelling is a kill, no
 * fault in the child can harm the parent, and the child dies with its parent. */
#pragma once

#include "base/buffer.h"
#include "solve/solver.h"

#include <sys/types.h>

/* A zeroed Worker is idle. */
typedef struct {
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
/* `tag` is the work's own, to tell its results apart. */
void worker_send(WorkerChannel *channel, int64_t tag, const SolveResult *result);

enum { WORKER_PROGRESS, WORKER_FINAL };
/* Runs a solver. Results come tagged WORKER_PROGRESS, and the last one WORKER_FINAL. */
bool worker_start_solver(Worker *worker, const Design *design, const SolveOptions *options,
                         Error *error);

typedef enum { WORKER_RUNNING, WORKER_DONE, WORKER_FAILED } WorkerState;

/* Never blocks. Hands each result that has arrived to `take`, which then owns its schedule and
 * must not stop the worker. When the child has ended the worker is idle again. */
WorkerState worker_poll(Worker *worker,
                        void (*take)(void *context, int64_t tag, SolveResult result), void *context,
                        Error *error);
void worker_stop(Worker *worker);
