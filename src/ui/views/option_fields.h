/* The fields of the task form that follow the name: where the coefficients come from, and the time,
 * slope and intercept on each cluster, and a change to all times. A kernel is a benchmark program
 * that was measured on the platform, and a task can take its coefficients. The form's subject is
 * the task, or NONE. */
#pragma once

#include "ui/views/context.h"
#include "ui/widgets/form.h"

void option_fields_add(Form *form, ViewContext *context);
/* The number of the first field after them. */
int32_t option_fields_end(const Problem *problem);
/* Fills in an option for each cluster. */
bool option_fields_read(Form *form, const Work *work, Option *options, Error *error);
/* Gives the task the options that were read. */
void option_fields_apply(const Form *form, Problem *problem, int32_t task, const Option *options);
/* Says what to do if the task lacks coefficients that other tasks have. It is empty otherwise. */
Phrase option_fields_warning(const Form *form, const Problem *problem, int32_t task);
