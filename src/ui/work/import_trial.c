#include "ui/work/import_trial.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/table/import_columns.h"
#include "model/timing.h"

static void forget_results(ImportTrial *trial)
{
    free(trial->readings.items);
    design_free(&trial->design);
    buffer_free(&trial->notes);
    trial->readings = (ColumnReadings){0};
    trial->design = (Design){0};
    trial->error.message[0] = '\0';
}

static bool read_with_frame(ImportTrial *trial, Duration frame)
{
    const Platform *platform = &trial->board.platform;
    ImportOptions options = trial->options;
    options.frame = frame;
    options.kernel = trial->kernel == NONE ? NULL : platform->kernels[trial->kernel].name;
    options.corrections = trial->corrections;
    options.correction_count = trial->correction_count;
    options.readings = &trial->readings;
    forget_results(trial);
    return import_load_design(trial->path, platform, options, &trial->design, &trial->notes,
                              &trial->error);
}

static bool has_periods(const ImportTrial *trial)
{
    if (trial->design.problem)
        return timing_common_frame(trial->design.problem) != 0;
    for (int32_t column = 0; column < trial->readings.count; column++) {
        ColumnRole role = trial->readings.items[column].meaning.role;
        if (role == COLUMN_PERIOD || role == COLUMN_RATE)
            return true;
    }
    return false;
}

/* An import that is refused for its columns ends before it has said which rows it leaves out. */
static void note_rows_left_out(ImportTrial *trial)
{
    Buffer content;
    Table table;
    Error already_reported;
    if (!file_read(trial->path, &content, &already_reported))
        return;
    if (table_parse(content.text, content.size, TASK_KEYS, &table, &already_reported)) {
        buffer_add(&trial->notes, "");
        if (table.notes.size > 0 && !strstr(trial->notes.text, table.notes.text))
            buffer_add(&trial->notes, table.notes.text);
        table_free(&table);
    }
    buffer_free(&content);
}

void import_trial_read(ImportTrial *trial)
{
    if (!read_with_frame(trial, trial->options.frame) && trial->options.frame == 0) {
        read_with_frame(trial, trial->usual_frame);
        if (has_periods(trial))
            read_with_frame(trial, 0);
    }
    if (!trial->design.problem)
        note_rows_left_out(trial);
}

/* Corrections hold indices of columns, clusters and kernels, so they suit only the same ones. */
static bool suits(const ImportTrial *earlier, const ImportTrial *trial)
{
    const Platform *was = &earlier->board.platform;
    const Platform *is = &trial->board.platform;
    bool same = strcmp(earlier->path, trial->path) == 0 &&
                strcmp(was->chip->platform, is->chip->platform) == 0 &&
                was->kernel_count == is->kernel_count &&
                was->chip->cluster_count == is->chip->cluster_count;
    for (int32_t k = 0; same && k < is->chip->cluster_count; k++)
        same = strcmp(was->chip->clusters[k].name, is->chip->clusters[k].name) == 0;
    return same;
}

/* The user may have edited the file meanwhile. */
static bool is_unchanged(const ImportTrial *earlier, const ImportTrial *trial, int32_t column)
{
    return column < MIN(earlier->readings.count, trial->readings.count) &&
           strcmp(earlier->readings.items[column].heading.text,
                  trial->readings.items[column].heading.text) == 0;
}

void import_trial_inherit(ImportTrial *trial, const ImportTrial *earlier)
{
    if (!earlier->path || !suits(earlier, trial))
        return;
    trial->kernel = earlier->kernel;
    for (int32_t i = 0; i < earlier->correction_count; i++)
        if (is_unchanged(earlier, trial, earlier->corrections[i].column))
            APPEND(trial->corrections, trial->correction_count, trial->correction_capacity,
                   earlier->corrections[i]);
    import_trial_read(trial);
}

void import_trial_free(ImportTrial *trial)
{
    forget_results(trial);
    free(trial->path);
    free(trial->corrections);
    platform_free(&trial->board.platform);
}

const ColumnCorrection *import_trial_correction(const ImportTrial *trial, int32_t column)
{
    for (int32_t i = 0; i < trial->correction_count; i++)
        if (trial->corrections[i].column == column)
            return &trial->corrections[i];
    return NULL;
}

ColumnReading import_trial_column(const ImportTrial *trial, int32_t column)
{
    ColumnReading reading = trial->readings.items[column];
    const ColumnCorrection *correction = import_trial_correction(trial, column);
    if (correction) {
        reading.meaning = correction->meaning;
        reading.unit = correction->unit ? correction->unit : reading.unit;
    }
    return reading;
}

static void drop_correction(ImportTrial *trial, int32_t column)
{
    const ColumnCorrection *correction = import_trial_correction(trial, column);
    if (correction)
        trial->corrections[correction - trial->corrections] =
            trial->corrections[--trial->correction_count];
}

static void correct(ImportTrial *trial, ColumnCorrection correction)
{
    drop_correction(trial, correction.column);
    APPEND(trial->corrections, trial->correction_count, trial->correction_capacity, correction);
    import_trial_read(trial);
}

void import_trial_set_meaning(ImportTrial *trial, int32_t column, ColumnMeaning meaning)
{
    const ColumnCorrection *earlier = import_trial_correction(trial, column);
    bool keeps_unit =
        earlier && import_role_units(earlier->meaning.role) == import_role_units(meaning.role);
    correct(trial, (ColumnCorrection){column, NULL, meaning, keeps_unit ? earlier->unit : NULL});
}

void import_trial_set_unit(ImportTrial *trial, int32_t column, const char *unit)
{
    correct(trial,
            (ColumnCorrection){column, NULL, import_trial_column(trial, column).meaning, unit});
}

void import_trial_reset_column(ImportTrial *trial, int32_t column)
{
    drop_correction(trial, column);
    import_trial_read(trial);
}
