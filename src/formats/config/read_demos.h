/* Reads the YAML configuration of the DEmOS scheduler, in its full and its short forms. */
#pragma once

#include "formats/config/configuration.h"

/* Whether the text is meant as YAML, and not as JSON of ours or a table. It need not be valid. */
bool demos_recognise(const char *bytes, size_t size);
/* Fills in an empty configuration, which the caller frees even after an error. A slice that asks
 * for all CPUs gets the cores that the configuration has by the end of the file, so a caller that
 * knows the board adds its cores first. */
bool read_demos(const char *bytes, size_t size, Configuration *config, Error *error);
