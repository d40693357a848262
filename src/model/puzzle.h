/* A practice puzzle is a generated lesson whose goal is to reach the optimum. A level of difficulty
 * and a seed give the same puzzle on every machine. */
#pragma once

#include "model/lesson.h"
#include "model/platform.h"

enum { PUZZLE_LEVELS = 3, PUZZLE_SEED_LIMIT = 999999999 };

const char *puzzle_level_name(int32_t level);
/* Returns the name under which the best score at this level is remembered. */
Phrase puzzle_progress_name(int32_t level);
/* Levels count from 1. The platform must have two clusters, and kernels that were measured on both.
 * The caller frees the lesson. */
Lesson puzzle_new(const Platform *platform, int32_t level, int64_t seed);
