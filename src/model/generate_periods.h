/* Gives the tasks of a generated problem periods. */
#pragma once

#include "model/generate.h"

enum { RECIPE_PERIOD_LIMIT = 32 };

typedef struct {
    Duration periods[RECIPE_PERIOD_LIMIT];
    int32_t count;
    int32_t max_slices;
} PeriodRecipe;

/* The first tasks take the periods in turn, and the others a random one. The frame becomes their
 * least common multiple, and a tick is chosen that is fine enough for the times. These are scaled
 * so that the tasks keep kappa cores busy on average, or fewer if a schedule would then be hard to
 * find: up to the default kappa there is one, unless runs would be shorter than a microsecond. */
bool generate_periods(Problem *problem, Recipe recipe, const PeriodRecipe *timing, Error *error);
