/* Problems and files for tests. The caller frees whatever these functions return. */
#pragma once

#include "base/random.h"
#include "formats/document/document.h"
#include "support/testing.h"

Document fixture_sample(const char *name);
/* In the text that these two take, single quotes stand for double quotes. */
char *fixture_json(const char *text);
Document fixture_document(const char *text);
/* Returns the problem that `coolframe generate` makes for imx8-mek, with no task placed. */
Design fixture_generated(int32_t tasks, uint64_t seed);
/* Like fixture_generated, but with a feasible schedule that has a third of the tasks on the big
 * cluster. The frame is lengthened if the schedule needs that. */
Design fixture_packed(int32_t tasks, uint64_t seed);

/* Returns a random problem with one to three clusters and no task placed. Some have pins, a tick, a
 * guard, an scPart below 1 or negative intercepts. */
Design fixture_random(Random *random, int32_t most_tasks);
/* Works out the minor frames, and fails the test if that fails. */
void fixture_settle(Problem *problem);
/* The MEK's kernels in a number of 25 ms minor frames that is a power of two, with a poor schedule
 * that is feasible for most seeds. The first task runs in every minor frame, and the second once
 * a frame. */
Design fixture_periodic(int32_t tasks, int32_t minor_count, uint64_t seed);
/* fixture_random with periods and slices, which do not always divide each other. */
Design fixture_random_periodic(Random *random, int32_t most_tasks);
/* Drops a random task on a random seat. */
void fixture_random_drop(Random *random, Design *design);
/* Tries every tight schedule and returns the least cost, or infinity if none is feasible. */
double fixture_brute_force(const Design *design, Objective objective);

void fixture_write(const char *path, const char *text);
char *fixture_read(const char *path);
/* Returns the path of a file in the source tree. */
Phrase fixture_source_path(const char *name);
/* Returns the number in the environment variable `name`, or `usual` if that is not set. */
int64_t fixture_setting(const char *name, int64_t usual);
