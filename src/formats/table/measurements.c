#include "formats/table/measurements.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/document/document.h"
#include "formats/platform_file.h"
#include "formats/table/table.h"

#include <math.h>
#include <unistd.h>

typedef enum {
    POWER,
    TEMPERATURE,
    AMBIENT,
    COPIES,
    SPEED,
    KERNEL,
    CLUSTER,
    SCHEDULE,
    COLUMN_COUNT
} Meaning;

static const char *const column_keys[COLUMN_COUNT] = {
    [POWER] = "power_w|power",       [TEMPERATURE] = "temperature_c|temperature|temp_c|temp_big",
    [AMBIENT] = "ambient_c|ambient", [COPIES] = "copies|n",
    [SPEED] = "iterations_per_s",    [KERNEL] = "kernel|benchmark",
    [CLUSTER] = "cluster",           [SCHEDULE] = "schedule|instance",
};

typedef struct {
    Table table;
    int32_t columns[COLUMN_COUNT];
    const char *path, *folder;
    Platform *platform;
    Measurements *measurements;
    Error *error;
} Reader;

static const char *cell(const Reader *reader, int32_t row, Meaning meaning)
{
    return table_cell(&reader->table, row, reader->columns[meaning]);
}

static bool read_number(const Reader *reader, int32_t row, Meaning meaning, double low, double high,
                        double *value)
{
    int32_t column = reader->columns[meaning];
    const char *keys = column_keys[meaning];
    if (column == NONE)
        return TABLE_FAIL(&reader->table, 0, NONE, reader->error, "expected a column %.*s",
                          (int)strcspn(keys, "|"), keys);
    return table_number(&reader->table, row, column,
                        meaning <= AMBIENT ? (meaning == POWER ? "W" : "C") : "", value,
                        reader->error) &&
           ((*value >= low && *value <= high) ||
            TABLE_FAIL(&reader->table, row, column, reader->error,
                       "expected a number from %.10g to %.10g, found '%s'", low, high,
                       text_abridged(cell(reader, row, meaning)).text));
}

/* The paper's authors name a kernel measurement KERNEL_CLUSTER_one or KERNEL_CLUSTER_all. */
static bool split_measurement_name(const Reader *reader, int32_t row, Phrase *kernel,
                                   int32_t *cluster)
{
    const Problem *chip = reader->platform->chip;
    const char *name = cell(reader, row, SCHEDULE);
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
    Phrase name = phrase("%s", cell(reader, row, KERNEL));
    if (reader->columns[KERNEL] == NONE) {
        if (!split_measurement_name(reader, row, &name, &sample->cluster))
            return TABLE_FAIL(table, row, reader->columns[SCHEDULE], reader->error,
                              "expected KERNEL_CLUSTER_one or KERNEL_CLUSTER_all");
    } else if (reader->columns[CLUSTER] == NONE) {
        return TABLE_FAIL(table, 0, NONE, reader->error, "expected a column cluster");
    } else if (!table_cluster(table, row, reader->columns[CLUSTER], reader->platform->chip,
                              &sample->cluster, reader->error)) {
        return false;
    }
    sample->kernel = platform_find_kernel(reader->platform, name.text);
    if (!name.text[0])
        return TABLE_FAIL(table, row, reader->columns[KERNEL], reader->error,
                          "expected a kernel's name");
    if (sample->kernel == NONE && reader->platform->kernel_count == KERNEL_LIMIT)
        return TABLE_FAIL(table, row, NONE, reader->error, "more kernels than the limit of %d",
                          KERNEL_LIMIT);
    if (sample->kernel == NONE)
        sample->kernel = platform_add_kernel(reader->platform, name.text);
    return true;
}

static bool read_kernel_row(const Reader *reader, int32_t row)
{
    KernelSample sample;
    double copies;
    if (!read_kernel_name(reader, row, &sample) ||
        !read_number(reader, row, POWER, 0, COEFFICIENT_LIMIT, &sample.watts) ||
        !read_number(reader, row, COPIES, 1, reader->platform->chip->clusters[sample.cluster].cores,
                     &copies))
        return false;
    if (copies != floor(copies))
        return TABLE_FAIL(&reader->table, row, reader->columns[COPIES], reader->error,
                          "expected a whole number");
    sample.copies = (int32_t)copies;
    APPEND(reader->measurements->kernels, reader->measurements->kernel_count,
           reader->measurements->kernel_capacity, sample);
    double *speed =
        &reader->platform->kernels[sample.kernel].options[sample.cluster].iterations_per_s;
    /* Copies slow each other down, so the speed of a single one is preferred. */
    return !cell(reader, row, SPEED)[0] || (sample.copies > 1 && !isnan(*speed)) ||
           read_number(reader, row, SPEED, 1e-9, 1e15, speed);
}

static char *schedule_path(const Reader *reader, const char *name)
{
    Buffer path = {0};
    buffer_format(&path, reader->folder ? "%s/" : "%s",
                  reader->folder ? reader->folder : reader->path);
    char *joined = file_beside(path.text, name);
    path.size = 0;
    buffer_add(&path, joined);
    free(joined);
    if (access(path.text, F_OK) != 0 && !text_contains(name, ".json"))
        buffer_add(&path, ".json");
    return buffer_take(&path);
}

static bool read_schedule(const Reader *reader, int32_t row, RunSample *run)
{
    char *path = schedule_path(reader, cell(reader, row, SCHEDULE));
    Document document = {0};
    /* A thermal line can be fitted without the schedules, so a missing one is an error only if the
     * user named their folder. */
    bool done =
        (!isnan(run->rise_k) && !reader->folder && access(path, F_OK) != 0) ||
        (document_load(path, &document, reader->error) &&
         (calibrate_describe_run(reader->platform->chip, &document.design, run, reader->error) ||
          FAIL_IN(reader->error, "%s", path)));
    document_free(&document);
    free(path);
    const Error cause = *reader->error;
    return done || TABLE_FAIL(&reader->table, row, reader->columns[SCHEDULE], reader->error, "%s",
                              cause.message);
}

static bool read_run_row(const Reader *reader, int32_t row)
{
    RunSample run = {.rise_k = NAN, .sm = NAN, .ism = NAN};
    double ambient = reader->platform->chip->ambient_c;
    if (!read_number(reader, row, POWER, 0, COEFFICIENT_LIMIT, &run.watts))
        return false;
    if (reader->columns[TEMPERATURE] != NONE) {
        if (!read_number(reader, row, TEMPERATURE, COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C,
                         &run.rise_k) ||
            (reader->columns[AMBIENT] != NONE &&
             !read_number(reader, row, AMBIENT, COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C, &ambient)))
            return false;
        run.rise_k -= ambient;
    }
    bool named = cell(reader, row, SCHEDULE)[0] != '\0';
    if (!named && isnan(run.rise_k))
        return TABLE_FAIL(
            &reader->table, row, reader->columns[SCHEDULE], reader->error,
            "expected a kernel, a schedule or a temperature_c in the same row as the power");
    if (named && !read_schedule(reader, row, &run))
        return false;
    APPEND(reader->measurements->runs, reader->measurements->run_count,
           reader->measurements->run_capacity, run);
    return true;
}

static bool read_rows(Reader *reader)
{
    for (Meaning meaning = 0; meaning < COLUMN_COUNT; meaning++) {
        if (!table_find_column(&reader->table, column_keys[meaning], &reader->columns[meaning],
                               reader->error))
            return false;
        if (meaning < KERNEL)
            table_detect_decimal_mark(&reader->table, reader->columns[meaning]);
    }
    Phrase kernel;
    int32_t cluster;
    bool of_kernels = reader->columns[KERNEL] != NONE ||
                      (!reader->folder && split_measurement_name(reader, 1, &kernel, &cluster));
    for (int32_t row = 1; row < reader->table.row_count; row++)
        if (!(of_kernels ? read_kernel_row(reader, row) : read_run_row(reader, row)))
            return false;
    return true;
}

bool measurements_load(const char *path, const char *folder, Platform *platform,
                       Measurements *measurements, Error *error)
{
    Buffer content;
    if (!file_read(path, &content, error))
        return false;
    Reader reader = {.path = path,
                     .folder = folder,
                     .platform = platform,
                     .measurements = measurements,
                     .error = error};
    bool done = table_parse(content.text, content.size, column_keys[POWER], &reader.table, error) &&
                read_rows(&reader);
    measurements->guessed_encoding |= reader.table.guessed_encoding;
    table_free(&reader.table);
    buffer_free(&content);
    return done || FAIL_IN(error, "%s", file_label(path));
}
