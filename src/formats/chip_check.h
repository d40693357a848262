/* Checks of a chip that are possible only after all the clusters of a schedule file or a platform
 * file have been read. */
#pragma once

#include "formats/json/json_value.h"
#include "model/problem.h"

/* Fails if two cores have the same id. `list` is the JSON list that the clusters were read from. */
bool chip_check_core_ids(const JsonValue *list, const Problem *chip, Error *error);
