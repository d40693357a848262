/* A table of tasks that has been read but not yet imported, with the user's corrections to its
 * columns. Each change reads the table again, so the results always belong to the corrections. */
#pragma once

#include "formats/table/import.h"
#include "ui/work/named_platform.h"

typedef struct {
    char *path;
    NamedPlatform board;
    ImportOptions options; /* the frame, the tick, the slices and harmonising */
    Duration usual_frame;  /* for a table without periods, if the options give no frame */
    int32_t kernel;        /* lent to the tasks without coefficients, or NONE */
    ColumnCorrection *corrections;
    int32_t correction_count, correction_capacity;

    /* The results of the last reading. The design has no problem if there is an error. */
    ColumnReadings readings;
    Design design;
    Buffer notes;
    Error error;
} ImportTrial;

void import_trial_read(ImportTrial *trial);
/* Gives a trial that has been read the corrections and the kernel of an earlier one, if that was of
 * the same table and board, and reads it again. `earlier` may be zeroed. */
void import_trial_inherit(ImportTrial *trial, const ImportTrial *earlier);
void import_trial_free(ImportTrial *trial);

/* The user's correction of the column, or NULL. */
const ColumnCorrection *import_trial_correction(const ImportTrial *trial, int32_t column);
/* How the column is read: as it was corrected, even if the reading failed before it came to that.
 */
ColumnReading import_trial_column(const ImportTrial *trial, int32_t column);

/* Each of these reads the table again. */
void import_trial_set_meaning(ImportTrial *trial, int32_t column, ColumnMeaning meaning);
void import_trial_set_unit(ImportTrial *trial, int32_t column, const char *unit);
void import_trial_reset_column(ImportTrial *trial, int32_t column);
