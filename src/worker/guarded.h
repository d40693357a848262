/* Runs a solver in a child process and waits for it, so that its best schedule survives a crash or
 * the kernel's out-of-memory killer. lp_solve does not check all of its allocations. */
#pragma once

#include "worker/worker.h"

/* Like solver_run, and the observer is called in this process. The child sees `options->cancel`
 * change only if that lies in shared memory. If the child dies early, the result is the
 * best schedule and bound that had arrived; it claims no proof, and its note says what happened. */
SolveResult guarded_solve(const Design *design, const SolveOptions *options, WorkerEnd *end);
