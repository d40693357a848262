/* Work in a child process that streams solver results through a pipe. Cancelling is a kill, no
 * fault in the child can harm the parent, and the child dies with its parent. */
#pragma once

#include "base/buffer.h"
#include "solve/solver.h"

#include <sys/types.h>

/* A zeroed Job is idle. */
typedef struct {
    bool running;
    pid_t child;
    int descriptor; /* readable when job_poll has something to do */
    Buffer received;
} Job;

/* The child's end of the pipe. */
typedef struct {
    int descriptor;
} JobChannel;

/* The child works on a copy of the parent's memory, so `context` need not outlive this call. */
bool job_start(Job *job, void (*work)(JobChannel *channel, const void *context),
               const void *context, Error *error);
/* `tag` is the work's own, to tell its results apart. */
void job_send(JobChannel *channel, int64_t tag, const SolveResult *result);

enum { JOB_PROGRESS, JOB_FINAL };
/* Runs a solver. Results come tagged JOB_PROGRESS, and the last one JOB_FINAL. */
bool job_start_solver(Job *job, const Design *design, const SolveOptions *options, Error *error);

typedef enum { JOB_RUNNING, JOB_DONE, JOB_FAILED } JobState;

/* Never blocks. Hands each result that has arrived to `take`, which then owns its schedule and
 * must not stop the job. When the child has ended the job is idle again. */
JobState job_poll(Job *job, void (*take)(void *context, int64_t tag, SolveResult result),
                  void *context, Error *error);
void job_stop(Job *job);
