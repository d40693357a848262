/* Lesson files, the built-in ones among them. */
#pragma once

#include "model/lesson.h"

/* Checks every figure, condition and step. A `problem` that is a file's name is looked for beside
 * `path`; without a path it is refused. On success the caller frees the lesson. */
bool lesson_parse(const char *bytes, size_t size, const char *path, Lesson *lesson, Error *error);
/* A built-in lesson's number, from 1, else a path. */
bool lesson_load(const char *name, Lesson *lesson, Error *error);
int32_t lesson_built_in_count(void);
