/* The list of lessons and practice levels with the learner's scores, and starting one of them. */
#pragma once

#include "ui/views/context.h"

void lessons_open(ViewContext *context);

/* These two drop the present work without asking. The first takes over the lesson, whose `number`
 * is 0 unless it is built in. */
void lessons_begin(ViewContext *context, Lesson lesson, int32_t number);
void lessons_begin_practice(ViewContext *context, int32_t level, int64_t seed);
/* A seed for a new practice puzzle. */
int64_t lessons_fresh_seed(void);
