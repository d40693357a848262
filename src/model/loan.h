/* A task whose power nobody has measured can borrow the slopes and intercepts of one of the
 * platform's kernels. It keeps its own times. Task.lent_kernel records the loan, so that every
 * figure that rests on it can be shown as assumed. */
#pragma once

#include "model/platform.h"

/* Whether the task has no slope or intercept of its own: it has none at all, or they are lent. */
bool loan_is_open_to(const Problem *problem, int32_t task);
/* Lends the kernel to every such task, in place of an earlier loan. Fails and changes nothing if
 * the platform has no such kernel, or did not measure it on a cluster that one of them can use. */
bool loan_lend(const Platform *platform, const char *kernel, Problem *problem, Error *error);
/* Returns how many tasks have lent coefficients. */
int32_t loan_count(const Problem *problem);
/* Returns the kernel of the first of them, or NULL if there is none. */
const char *loan_kernel(const Problem *problem);
/* Replaces the task's options, one for each cluster. A slope or an intercept that is new ends the
 * task's loan, and a change of times does not. */
void loan_set_options(Problem *problem, int32_t task, const Option *options);
