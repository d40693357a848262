/* The platform that the user last named, on the command line or in a form. A schedule file holds
 * only a platform's name and coefficients, so the whole platform is kept here for its kernels. */
#pragma once

#include "model/platform.h"

/* A zeroed NamedPlatform has none. */
typedef struct {
    Phrase source; /* a built-in name or a path; empty for a board that was typed into a form */
    Platform platform;
} NamedPlatform;

/* Frees the earlier platform, and takes over the other. */
void named_platform_replace(NamedPlatform *named, NamedPlatform other);
/* Loads another platform. If that fails, the earlier one is kept. */
bool named_platform_load(NamedPlatform *named, const char *source, Error *error);
/* The platform that the problem is on: the named one if it is that, and otherwise `built_in`, which
 * this fills in and the caller frees in either case. `built_in` has no name and no clusters when
 * the problem is on no platform, or on one that is not loaded. */
const Platform *named_platform_of(const NamedPlatform *named, const Problem *problem,
                                  Platform *built_in);
/* Whether the problem's board is only a name and clusters, without any coefficient. */
bool named_platform_is_unmeasured(const Problem *problem);
