/* Knows a configuration by its content, and hands it to the reader of its format. */
#pragma once

#include "formats/config/configuration.h"
#include "model/problem.h"

/* Whether the text is meant as a configuration, and not as JSON or a table. It need not be valid.
 */
bool config_recognise(const char *bytes, size_t size);
/* Reads the mode that `schedule` names, or the initial one if that is NULL. `chip` is the board, or
 * NULL. The caller frees the configuration even after an error. */
bool config_read(const char *bytes, size_t size, const char *schedule, const Problem *chip,
                 Configuration *config, Error *error);
