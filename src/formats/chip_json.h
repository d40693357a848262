/* The parts of a chip's JSON that are read both from schedule files and from platform files. */
#pragma once

#include "formats/json/json_value.h"
#include "model/problem.h"

/* The newest version of schedule files. */
enum { VERSION_WITH_PERIODS = 2 };

/* Adds a cluster to the chip, and fails if that would exceed a limit. If `cores` is 0, the length
 * of `coreIds` gives the number of cores. */
bool chip_read_cluster(const JsonValue *entry, int64_t cores, Problem *chip, Error *error);
/* Fails if two cores have the same id. `list` is the JSON list that the clusters were read from. */
bool chip_check_core_ids(const JsonValue *list, const Problem *chip, Error *error);

bool chip_read_coefficient(const JsonValue *object, const char *key, double *out, Error *error);
bool chip_read_thermal(const JsonValue *owner, Problem *chip, Error *error);
void chip_write_thermal(cJSON *owner, const Problem *chip);

bool chip_is_coprocessor(const JsonValue *processor);
/* Reads the idle power and the clusters from a schedule file's "environment". */
bool chip_read_environment(const JsonValue *environment, Problem *chip, Error *error);
/* Reads the platform's name, the thermal line and the LR coefficients from its "coolframe". */
bool chip_read_settings(const JsonValue *ours, Problem *chip, Error *error);
