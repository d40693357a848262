/* Platform files, the built-in ones among them, and the choice of one for a problem. */
#pragma once

#include "base/buffer.h"
#include "formats/json/json_value.h"
#include "model/platform.h"

enum { KERNEL_LIMIT = 1000 };

/* On success the caller frees the platform. */
bool platform_parse(const char *bytes, size_t size, Platform *platform, Error *error);
/* A built-in name, else a path. */
bool platform_load(const char *name, Platform *platform, Error *error);
/* False past the last one. */
bool platform_built_in(int32_t index, Platform *platform);
/* Replaces `platform` with the built-in one that the problem is on, if there is one. */
void platform_of_problem(const Problem *problem, Platform *platform);
/* `earlier` is NULL, or the file that the platform was read from, whose title and unknown keys are
 * then kept. */
void platform_print(Buffer *out, const Platform *platform, const cJSON *earlier);

/* Gives the problem what it does not state: from the built-in platform that it names, else from
 * the one with its cluster names that is nearest in idle power, else nothing. The name of a
 * built-in platform that lacks one of its clusters is dropped. */
void platform_resolve(Problem *problem);

/* The parts that platform files and schedule files share. */
bool platform_read_thermal(const JsonValue *owner, Problem *problem, Error *error);
void platform_write_thermal(cJSON *owner, const Problem *problem);
/* Adds a cluster within the limits. `cores` is 0 when `coreIds` is to give the count. */
bool platform_read_cluster(const JsonValue *entry, int64_t cores, Problem *problem, Error *error);
