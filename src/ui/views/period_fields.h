/* The two fields with which the task form ends: the task's period and its most slices. */
#pragma once

#include "model/design.h"
#include "ui/widgets/form.h"

enum { PERIOD_FIELD_COUNT = 2 };

/* `task` is NONE for a new task. */
void period_fields_add(Form *form, const Problem *problem, int32_t task);
/* Gives the task what the fields say, and settles the minor frames. The frame becomes the periods'
 * common multiple where nothing else stands in the way. Call it between edit_begin and edit_end,
 * and drop the design after a failure. */
bool period_fields_apply(Form *form, Design *design, int32_t task, Error *error);
/* Says what has become of the frame and its minor frames. It is empty if they are as before. */
Phrase period_fields_outcome(const Problem *before, const Problem *after);
