#include "formats/table/measurements.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/document/document.h"
#include "formats/platform_file.h"
#include "formats/table/left_out.h"
#include "formats/table/measurement_columns.h"
#include "formats/table/quantities.h"
#include "model/plan.h"

#include <unistd.h>

typedef enum { OF_KERNELS, OF_SCHEDULES, OF_TEMPERATURES, OF_A_PLAN } Kind;

typedef struct {
    Table table;
    int32_t columns[MEASURED_COUNT];
    Kind kind;
    MeasurementSource source;
    bool has_temperatures, has_ambients; /* in any row */
    int32_t lost_schedules;
    Platform *platform;
    Measurements *measurements;
    Buffer *notes;
    Error *error;
} Reader;

static const char *cell(const Reader *reader, int32_t row, Measured meaning)
{
    return table_cell(&reader->table, row, reader->columns[meaning]);
}

static bool is_filled_anywhere(const Reader *reader, Measured meaning)
{
    for (int32_t row = 1; row < reader->table.row_count; row++)
        if (cell(reader, row, meaning)[0])
            return true;
    return false;
}

/* An empty cell gives NAN. */
static bool read_number(const Reader *reader, int32_t row, Measured meaning, Quantity quantity,
                        double low, double high, double *value)
{
    int32_t column = reader->columns[meaning];
    return table_quantity(&reader->table, row, column, quantity, value, reader->error) &&
           (isnan(*value) || (*value >= low && *value <= high) ||
            TABLE_FAIL(&reader->table, row, column, reader->error,
                       "expected a number from %.10g to %.10g, found '%s'", low, high,
                       text_abridged(cell(reader, row, meaning)).text));
}

static bool read_power(const Reader *reader, int32_t row, double *watts)
{
    if (reader->columns[MEASURED_POWER] != NONE)
        return read_number(reader, row, MEASURED_POWER, QUANTITY_POWER, 0, COEFFICIENT_LIMIT,
                           watts);
    double volts;
    double amperes;
    if (!read_number(reader, row, MEASURED_VOLTAGE, QUANTITY_VOLTAGE, 0, COEFFICIENT_LIMIT,
                     &volts) ||
        !read_number(reader, row, MEASURED_CURRENT, QUANTITY_CURRENT, 0, COEFFICIENT_LIMIT,
                     &amperes))
        return false;
    *watts = volts * amperes;
    return true;
}

static bool read_celsius(const Reader *reader, int32_t row, Measured meaning, double *celsius)
{
    return read_number(reader, row, meaning, QUANTITY_TEMPERATURE, COLDEST_AMBIENT_C,
                       HOTTEST_AMBIENT_C, celsius);
}

static bool read_rise(const Reader *reader, int32_t row, double *rise)
{
    double celsius;
    double ambient;
    if (!read_celsius(reader, row, MEASURED_TEMPERATURE, &celsius) ||
        !read_celsius(reader, row, MEASURED_AMBIENT, &ambient))
        return false;
    ambient = isnan(ambient) ? reader->source.ambient_c : ambient;
    if (isnan(ambient) && !isnan(celsius) && reader->has_ambients)
        return TABLE_FAIL(&reader->table, row, reader->columns[MEASURED_AMBIENT], reader->error,
                          "is empty, although other rows give an ambient; fill it in, or give "
                          "--ambient for such rows");
    *rise = celsius - (isnan(ambient) ? DEFAULT_AMBIENT_C : ambient);
    return true;
}

/* The paper's authors name a kernel measurement KERNEL_CLUSTER_one or KERNEL_CLUSTER_all. */
static bool split_measurement_name(const Reader *reader, int32_t row, Phrase *kernel,
                                   int32_t *cluster)
{
    const Problem *chip = reader->platform->chip;
    const char *name = cell(reader, row, MEASURED_SCHEDULE);
    for (*cluster = 0; *cluster < chip->cluster_count; ++*cluster) {
        Phrase middle = phrase("_%s_", chip->clusters[*cluster].name);
        const char *found = strstr(name, middle.text);
        if (found && table_key_is(found + strlen(middle.text), "one|all")) {
            *kernel = phrase("%.*s", (int)(found - name), name);
            return true;
        }
    }
    return false;
}

static bool read_kernel_name(const Reader *reader, int32_t row, KernelSample *sample)
{
    const Table *table = &reader->table;
    Phrase name = phrase("%s", cell(reader, row, MEASURED_KERNEL));
    if (reader->columns[MEASURED_KERNEL] == NONE) {
        if (!split_measurement_name(reader, row, &name, &sample->cluster))
            return TABLE_FAIL(table, row, reader->columns[MEASURED_SCHEDULE], reader->error,
                              "expected KERNEL_CLUSTER_one or KERNEL_CLUSTER_all");
    } else if (!table_cluster(table, row, reader->columns[MEASURED_CLUSTER], reader->platform->chip,
                              &sample->cluster, reader->error)) {
        return false;
    }
    sample->kernel = platform_find_kernel(reader->platform, name.text);
    if (!name.text[0])
        return TABLE_FAIL(table, row, reader->columns[MEASURED_KERNEL], reader->error,
                          "expected a kernel's name");
    if (sample->kernel == NONE && reader->platform->kernel_count == KERNEL_LIMIT)
        return TABLE_FAIL(table, row, NONE, reader->error, "more kernels than the limit of %d",
                          KERNEL_LIMIT);
    if (sample->kernel == NONE)
        sample->kernel = platform_add_kernel(reader->platform, name.text);
    return true;
}

static bool read_kernel_row(const Reader *reader, int32_t row, double watts)
{
    KernelSample sample = {.watts = watts};
    double copies;
    if (!read_kernel_name(reader, row, &sample) ||
        !read_number(reader, row, MEASURED_COPIES, QUANTITY_NUMBER, 1,
                     reader->platform->chip->clusters[sample.cluster].cores, &copies))
        return false;
    if (copies != floor(copies))
        return TABLE_FAIL(&reader->table, row, reader->columns[MEASURED_COPIES], reader->error,
                          "expected a whole number");
    sample.copies = (int32_t)copies;
    APPEND(reader->measurements->kernels, reader->measurements->kernel_count,
           reader->measurements->kernel_capacity, sample);
    double *speed =
        &reader->platform->kernels[sample.kernel].options[sample.cluster].iterations_per_s;
    /* Copies slow each other down, so the speed of a single one is preferred. */
    return !cell(reader, row, MEASURED_SPEED)[0] || (sample.copies > 1 && !isnan(*speed)) ||
           read_number(reader, row, MEASURED_SPEED, QUANTITY_NUMBER, 1e-9, 1e15, speed);
}

static char *schedule_path(const Reader *reader, const char *name)
{
    Buffer path = {0};
    buffer_format(&path, reader->source.folder ? "%s/" : "%s",
                  reader->source.folder ? reader->source.folder : reader->source.path);
    char *joined = file_beside(path.text, name);
    path.size = 0;
    buffer_add(&path, joined);
    free(joined);
    if (access(path.text, F_OK) != 0 && !text_contains(name, ".json"))
        buffer_add(&path, ".json");
    return buffer_take(&path);
}

static bool add_run(const Reader *reader, RunSample run)
{
    APPEND(reader->measurements->runs, reader->measurements->run_count,
           reader->measurements->run_capacity, run);
    return true;
}

static bool add_scheduled_run(const Reader *reader, const Design *design, RunSample run)
{
    if (reader->kind == OF_A_PLAN)
        return plan_add_samples(design, run, reader->platform, KERNEL_LIMIT, reader->measurements,
                                reader->error);
    run.for_regression = reader->kind == OF_SCHEDULES;
    return samples_describe_run(reader->platform->chip, design, &run, reader->error) &&
           add_run(reader, run);
}

static bool read_run_row(Reader *reader, int32_t row, RunSample run)
{
    const char *name = cell(reader, row, MEASURED_SCHEDULE);
    bool optional = reader->kind == OF_TEMPERATURES;
    if (!name[0])
        return optional ? add_run(reader, run)
                        : TABLE_FAIL(&reader->table, row, reader->columns[MEASURED_SCHEDULE],
                                     reader->error, "expected the name of the schedule that ran");
    char *path = schedule_path(reader, name);
    /* A thermal line can be fitted without the schedules, so a missing one is an error only if the
     * user named their folder. */
    bool lost = optional && !reader->source.folder && access(path, F_OK) != 0;
    reader->lost_schedules += lost;
    Document document = {0};
    bool done = lost ? add_run(reader, run)
                     : document_load(path, &document, reader->error) &&
                           (add_scheduled_run(reader, &document.design, run) ||
                            FAIL_IN(reader->error, "%s", path));
    document_free(&document);
    free(path);
    if (done)
        return true;
    const Error cause = *reader->error;
    return TABLE_FAIL(&reader->table, row, reader->columns[MEASURED_SCHEDULE], reader->error, "%s",
                      cause.message);
}

static void note_unfilled(const Reader *reader, int32_t row, const char *what, bool whole)
{
    Phrase names = {""};
    for (Measured meaning = MEASURED_KERNEL; meaning < MEASURED_COUNT; meaning++)
        if (cell(reader, row, meaning)[0])
            phrase_add_item(&names, cell(reader, row, meaning));
    buffer_format(reader->notes, "row %d%s%s%s has no %s, so it is left out%s\n",
                  reader->table.rows[row].number, names.text[0] ? " (" : "", names.text,
                  names.text[0] ? ")" : "", what, whole ? "" : " of the thermal line");
}

static bool read_row(Reader *reader, int32_t row)
{
    RunSample run = UNKNOWN_RUN;
    if (!read_power(reader, row, &run.watts) || !read_rise(reader, row, &run.rise_k))
        return false;
    bool thermal_only = reader->kind == OF_TEMPERATURES;
    if (isnan(run.watts) || (isnan(run.rise_k) && thermal_only)) {
        note_unfilled(reader, row, isnan(run.watts) ? "power" : "temperature", true);
        return true;
    }
    if (isnan(run.rise_k) && reader->has_temperatures)
        note_unfilled(reader, row, "temperature", false);
    Reading reading = {run.watts, phrase("%s: row %d", file_label(reader->source.path),
                                         reader->table.rows[row].number)};
    measurements_note_power(reader->measurements, reading, !thermal_only);
    if (reader->kind != OF_KERNELS)
        return read_run_row(reader, row, run);
    return read_kernel_row(reader, row, run.watts) && (isnan(run.rise_k) || add_run(reader, run));
}

static bool require(const Reader *reader, Measured meaning)
{
    return measurement_columns_require(&reader->table, reader->columns, meaning, reader->error);
}

/* Decides what the table is about, and forgets the columns that such a table does not use. */
static bool choose_kind(Reader *reader)
{
    int32_t *columns = reader->columns;
    Phrase kernel;
    int32_t cluster;
    if (columns[MEASURED_PLAN] != NONE && columns[MEASURED_SCHEDULE] != NONE)
        reader->kind = OF_A_PLAN;
    else if (reader->platform->chip->cluster_count == 0)
        return FAIL(reader->error,
                    "calibrate needs either --platform or --clusters for a table that is not from "
                    "--plan; see 'coolframe calibrate --help'");
    else if (columns[MEASURED_KERNEL] != NONE ||
             (!reader->source.folder && split_measurement_name(reader, 1, &kernel, &cluster)))
        reader->kind = OF_KERNELS;
    else
        reader->kind = reader->has_temperatures ? OF_TEMPERATURES : OF_SCHEDULES;

    if (reader->kind != OF_A_PLAN)
        columns[MEASURED_PLAN] = NONE;
    if (reader->kind == OF_KERNELS) {
        columns[columns[MEASURED_KERNEL] == NONE ? MEASURED_CLUSTER : MEASURED_SCHEDULE] = NONE;
        return require(reader, MEASURED_COPIES) &&
               (columns[MEASURED_KERNEL] == NONE || require(reader, MEASURED_CLUSTER));
    }
    columns[MEASURED_KERNEL] = columns[MEASURED_CLUSTER] = columns[MEASURED_COPIES] =
        columns[MEASURED_SPEED] = NONE;
    return reader->has_temperatures || columns[MEASURED_SCHEDULE] != NONE ||
           TABLE_FAIL(&reader->table, 0, NONE, reader->error,
                      "expected a kernel, a schedule or a temperature_c beside the power; the "
                      "headings are %s",
                      table_headings(&reader->table).text);
}

static bool read_rows(Reader *reader)
{
    if (reader->table.guessed_encoding)
        buffer_add(reader->notes, "not UTF-8; read as Windows-1252\n");
    if (!measurement_columns_find(&reader->table, reader->columns, reader->error))
        return false;
    reader->has_temperatures = is_filled_anywhere(reader, MEASURED_TEMPERATURE);
    reader->has_ambients = is_filled_anywhere(reader, MEASURED_AMBIENT);
    if (reader->has_temperatures && !reader->has_ambients)
        reader->columns[MEASURED_AMBIENT] = NONE;
    /* The user's choice settles what a title says of the ambient. */
    if (!isnan(reader->source.ambient_c))
        reader->table.conditions[CONDITION_AMBIENT] = (TableCondition){0};
    if (!choose_kind(reader) || !measurement_columns_leave_out(&reader->table, reader->columns,
                                                               reader->notes, reader->error))
        return false;
    for (int32_t row = 1; row < reader->table.row_count; row++)
        if (!read_row(reader, row))
            return false;
    if (reader->has_temperatures && !reader->has_ambients && isnan(reader->source.ambient_c))
        buffer_format(reader->notes,
                      "no ambient is given, so %d °C is assumed; give --ambient or a column "
                      "ambient_c if it was another\n",
                      DEFAULT_AMBIENT_C);
    if (reader->lost_schedules > 0)
        buffer_format(reader->notes,
                      "the schedule was not found for %s, so the measured power stands in for "
                      "ISM's in the error; name the schedules' folder after the table\n",
                      text_counted(reader->lost_schedules, "row").text);
    return true;
}

bool measurements_load(MeasurementSource source, Platform *platform, Measurements *measurements,
                       Buffer *notes, Error *error)
{
    Buffer content;
    if (!file_read(source.path, &content, error))
        return false;
    Reader reader = {.source = source,
                     .platform = platform,
                     .measurements = measurements,
                     .notes = notes,
                     .error = error};
    bool done =
        table_parse(content.text, content.size, MEASURED_HEADER_KEYS, &reader.table, error) &&
        read_rows(&reader);
    table_free(&reader.table);
    buffer_free(&content);
    return done || FAIL_IN(error, "%s", file_label(source.path));
}
