/* Reads lesson files, including the built-in ones. coolframe(5) describes the format. */
#pragma once

#include "model/lesson.h"

/* Parses a lesson and checks every figure, condition and step in it. If its `problem` is a file
 * name, that file is looked for in the folder of `path`, and is refused if `path` is NULL. On
 * success the caller frees the lesson. */
bool lesson_parse(const char *bytes, size_t size, const char *path, Lesson *lesson, Error *error);
/* `name` is the number of a built-in lesson, counted from 1, or else the path of a file. */
bool lesson_load(const char *name, Lesson *lesson, Error *error);
int32_t lesson_built_in_count(void);
