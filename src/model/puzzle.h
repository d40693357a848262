/* Practice: a generated lesson whose goal is the optimum. A level and a seed give the same one on
 * every machine. */
#pragma once

#include "model/lesson.h"
#include "model/platform.h"

enum { PUZZLE_LEVELS = 3, PUZZLE_SEED_LIMIT = 999999999 };

const char *puzzle_level_name(int32_t level);
/* The name under which scores of this level are remembered. */
Phrase puzzle_progress_name(int32_t level);
/* Levels count from 1. The platform has two clusters and kernels. The caller frees the lesson. */
Lesson puzzle_new(const Platform *platform, int32_t level, int64_t seed);
