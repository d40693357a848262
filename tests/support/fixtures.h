/* Problems and files for tests. Whoever calls one of these frees what it returns. */
#pragma once

#include "base/random.h"
#include "formats/document/document.h"
#include "support/testing.h"

Document fixture_sample(const char *name);
/* Single quotes stand for double ones. */
char *fixture_json(const char *text);
Document fixture_document(const char *text);
/* As `coolframe generate` makes it on the MEK, with nothing placed. */
Design fixture_generated(int32_t tasks, uint64_t seed);
/* The same, packed with a third of the tasks on the big cluster, in a frame that holds that. */
Design fixture_packed(int32_t tasks, uint64_t seed);

/* One to three clusters, with pins, a tick, a guard, scPart and negative intercepts now and then.
 */
Design fixture_random(Random *random, int32_t most_tasks);
/* Drops a random task on a random seat. */
void fixture_random_drop(Random *random, Design *design);
/* The least cost of any tight schedule, by trying them all; infinite if none is feasible. */
double fixture_brute_force(const Design *design, Objective objective);

void fixture_write(const char *path, const char *text);
char *fixture_read(const char *path);
/* A file of the source tree. */
Phrase fixture_source_path(const char *name);
/* A number from the environment, if it is set. */
int64_t fixture_setting(const char *name, int64_t usual);
