/* The changes between two designs, as `compare --json` gives them. */
#pragma once

#include "model/changes.h"

#include <cjson/cJSON.h>

/* Returns an array with an object for each change. The caller deletes it. */
cJSON *changes_json(const Changes *changes);
