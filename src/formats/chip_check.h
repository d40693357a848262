/* What can be checked only once all the clusters of a schedule or platform file have been read. */
#pragma once

#include "formats/json/json_value.h"
#include "model/problem.h"

/* Fails when two cores have one id. `list` is the JSON list that the clusters were read from. */
bool chip_check_core_ids(const JsonValue *list, const Problem *chip, Error *error);
