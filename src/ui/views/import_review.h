/* Shows how each column of a table was understood and what would be imported, and lets the user
 * correct that. The work is replaced only when the user accepts the result. */
#pragma once

#include "ui/views/context.h"
#include "ui/work/import_trial.h"

/* Takes over the trial, which must have been read and have columns. */
void import_review_open(ViewContext *context, ImportTrial trial);
