/* Chooses where a ruler of time has its numbers. */
#pragma once

#include "model/problem.h"

/* Returns a round time of at least `least`, and less than three times that. It fits the minor
 * frames if such a time does. */
Duration ruler_step(const Problem *problem, double least);
/* Returns every how many minor frames one is numbered, so that the numbers are at least `least`
 * apart in time. */
int32_t ruler_minor_step(const Problem *problem, double least);
