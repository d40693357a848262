/* Shows how each column of a table was understood and what would be imported, and lets the user
 * correct that. The work is replaced only when the user accepts the result. */
#pragma once

#include "ui/views/context.h"
#include "ui/work/import_trial.h"

/* The trial must have been read, have columns, and outlive the view. */
void import_review_open(ViewContext *context, ImportTrial *trial);
