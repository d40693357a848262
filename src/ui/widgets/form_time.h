/* What the text of a time field means. It is a time, an adjustment of the time that the field was
 * opened with (see base/adjustment.h), or a time and its adjustment, such as "80+20%". */
#pragma once

#include "ui/widgets/form_state.h"

/* Reads the field, and applies the form's common adjustment if the field follows that. On failure
 * `fault` is the field whose text is to blame. */
bool form_time_read(const Form *form, int32_t field, Duration least, Duration *time, int32_t *fault,
                    Error *error);
/* Whether it is a time field that holds a time and nothing else. */
bool form_time_is_plain(const FormField *field);
/* The time that the field's adjustments lead to, as "= 96 ms". It is empty if there are none, or if
 * they cannot be read. */
Phrase form_time_outcome(const Form *form, int32_t field);
