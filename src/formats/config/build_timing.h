/* The part of build.h that works out the tasks' times and slices, the tick and the minor frame. */
#pragma once

#include "formats/config/configuration.h"
#include "model/design.h"

/* The design's foreign timeline holds the configuration's slots. Each task has its declared period,
 * and its declared duration or 0 as its time on the first cluster. */
bool config_build_timing(Configuration *config, Design *design, Error *error);
