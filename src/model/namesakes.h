/* Gives tasks the coefficients that were measured for them. Calibrating from a plan makes a kernel
 * of each task, under the task's name. */
#pragma once

#include "model/platform.h"

/* Wherever a task has no coefficients, it takes those of the kernel of its name. Lent ones are
 * replaced too, if the kernel was measured on all the task's clusters. Returns how many tasks took
 * some. */
int32_t namesakes_take_coefficients(const Platform *platform, Problem *problem);
