/* Makes a design of a configuration. A partition becomes a task. The slots become the schedule if
 * they are one of ours, and otherwise the foreign timeline. coolframe(5) has the details. */
#pragma once

#include "formats/config/configuration.h"
#include "model/design.h"
#include "model/platform.h"

/* `platform` may be NULL. Notes are added to the configuration, and its slots are sorted. On
 * success the caller frees the design. */
bool config_build(Configuration *config, const Platform *platform, Design *design, Error *error);
