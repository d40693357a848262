/* How the tasks' periods divide the frame into minor frames, and into how many slices a task can be
 * cut. */
#pragma once

#include "model/problem.h"

/* Works out the minor frames. It fails if the periods, the frame, the stated minor frame and the
 * tick do not fit together or pass a limit; the error names the value and a way out. The problem is
 * then left with one minor frame. */
bool timing_settle(Problem *problem, Error *error);

/* Returns the least common multiple of the stated periods, 0 if no task states one, or NONE if it
 * is past the limit of a duration. */
Duration timing_common_frame(const Problem *problem);

/* Whether the task may be cut into that many slices. */
bool timing_allows_slices(const Problem *problem, int32_t task, int32_t slices);
/* Returns the next number of slices above or below `slices`, as `step` is 1 or -1, that divides the
 * task's period into whole minor frames, or NONE. It may be more than the task is allowed. */
int32_t timing_next_slices(const Problem *problem, int32_t task, int32_t slices, int32_t step);
/* Returns the fewest slices with which the task fits a minor frame on the cluster, or NONE. It may
 * be more than the task is allowed. */
int32_t timing_fewest_slices(const Problem *problem, int32_t task, int32_t cluster);
/* Returns the most slices, up to `wanted`, that the task may be cut into. */
int32_t timing_slices_up_to(const Problem *problem, int32_t task, int32_t wanted);
