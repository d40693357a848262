/* Reads and writes platform files, including the built-in ones, and chooses the platform for a
 * problem. coolframe(5) describes the format. */
#pragma once

#include "base/buffer.h"
#include "formats/json/json_value.h"
#include "model/platform.h"

enum { KERNEL_LIMIT = 1000 };

/* Also takes a schedule file, of which it reads only the board. On success the caller frees the
 * platform. */
bool platform_parse(const char *bytes, size_t size, Platform *platform, Error *error);
/* `name` is the name of a built-in platform, or else the path of a file. A built-in name may be in
 * any letter case, unless a file has exactly that spelling. The caller frees the platform. */
bool platform_load(const char *name, Platform *platform, Error *error);
/* Loads a built-in platform by its index. Returns false if the index is past the last one. */
bool platform_built_in(int32_t index, Platform *platform);
/* If the problem names a built-in platform, frees `platform` and replaces it with that one. */
void platform_of_problem(const Problem *problem, Platform *platform);
/* Appends the platform's JSON to `out`. `earlier` is NULL, or the JSON that the platform was read
 * from, whose title and unknown keys are then kept. */
void platform_print(Buffer *out, const Platform *platform, const cJSON *earlier);
/* The same as a tree, which the caller deletes. */
cJSON *platform_tree(const Platform *platform, const cJSON *earlier);

/* Fills in the coefficients that the problem does not state. They come from the built-in platform
 * that the problem names. If it names no platform, they come from the built-in one that has the
 * same cluster names and the nearest idle power, if there is one. A problem that names a built-in
 * platform but has a cluster that the platform lacks loses that name. */
void platform_resolve(Problem *problem);
