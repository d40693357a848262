/* The writers of the formats. Each collects its changes in the draft's splice. */
#pragma once

#include "formats/config/write_draft.h"

bool write_arinc(Draft *draft, Error *error);
/* For XtratuM, PRTOS and XNG, in which each core has a table of slots. */
bool write_core_tables(Draft *draft, Error *error);

bool write_is_air(const Draft *draft);
/* Fails if the plan breaks with the cores or the tick that an ARINC 653 module states. */
bool write_check_module(const Draft *draft, Error *error);
/* Adds the warnings of an export for AIR, if the file is AIR's. */
void write_warn_air(const Draft *draft, int32_t window_count);
