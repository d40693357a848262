#include "formats/table/import_columns.h"

#include <string.h>

static const char *const field_keys[FIELD_COUNT] = {
    [FIELD_TIME] = "wcet_ms|wcet|time_ms|time|length_ms|length|wcetms",
    [FIELD_SLOPE] = "slope_w|slope|slopew",
    [FIELD_INTERCEPT] = "intercept_w|intercept|interceptw",
};

#define CRITICALITY_KEYS                                                                           \
    "dal|criticality|dal_level|criticality_level|assurance_level|design_assurance_level|"          \
    "development_assurance_level|criticality_dal|dal_criticality"
#define PERIOD_WORDS "period|periods|periodicity|interval|cycle|every"
#define RATE_WORDS "rate|frequency|freq"
/* Words that add nothing to the heading of a period or a rate. */
#define FILLER_WORDS                                                                               \
    "in|of|task|partition|time|activation|release|execution|repetition|update|sample|sampling"

/* The unit of a time whose heading states none. */
static const TableUnit unstated = {"ms", 1};
static const TableUnit no_unit = {NULL, 0};

static TableUnit time_unit(const char *word)
{
    static const struct {
        const char *words;
        TableUnit unit;
    } units[] = {{"ms|msec|milliseconds", {"ms", 1}},
                 {"us|µs|μs|usec|µsec|μsec|microseconds", {"us", 1e-3}},
                 {"ns|nsec|nanoseconds", {"ns", 1e-6}},
                 {"s|sec|seconds", {"s", 1e3}}};
    for (int32_t i = 0; i < COUNT_OF(units); i++)
        if (table_key_is(word, units[i].words))
            return units[i].unit;
    return no_unit;
}

/* Whether a key such as "wcet_us", or in wide form a bare unit, heads a column of times. */
static bool is_time_key(const char *key, bool may_be_bare, TableUnit *unit)
{
    const char *last = strrchr(key, '_');
    TableUnit stated = time_unit(last ? last + 1 : key);
    Phrase rest =
        stated.name ? phrase("%.*s", last ? (int)(last - key) : 0, key) : phrase("%s", key);
    if (rest.text[0] ? !table_key_is(rest.text, field_keys[FIELD_TIME]) : !may_be_bare)
        return false;
    *unit = stated;
    return true;
}

/* Returns the field that a heading such as "A53 WCET (ms)", "slope_A53_w" or "A53" gives for the
 * cluster, or FIELD_COUNT if it gives none. */
static Field wide_field(const char *heading, const char *cluster, TableUnit *unit)
{
    Phrase key = phrase("_%s_", table_key(heading).text);
    Phrase name = phrase("_%s_", table_key(cluster).text);
    const char *found = strstr(key.text, name.text);
    if (!found || strlen(name.text) == 2)
        return FIELD_COUNT;
    Phrase rest = table_key(
        phrase("%.*s_%s", (int)(found - key.text), key.text, found + strlen(name.text)).text);
    if (is_time_key(rest.text, true, unit))
        return FIELD_TIME;
    Field field = FIELD_SLOPE;
    while (field < FIELD_COUNT && !table_key_is(rest.text, field_keys[field]))
        field++;
    return field;
}

static bool find_wide(const Table *table, const Problem *chip, bool partial, TaskColumns *columns,
                      Error *error)
{
    bool has_time = false;
    Phrase expected = {""};
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        for (int32_t column = 0; column < table->rows[0].cell_count; column++) {
            Field field = wide_field(table_cell(table, 0, column), chip->clusters[k].name,
                                     &columns->time_units[k]);
            if (field == FIELD_COUNT)
                continue;
            if (columns->fields[k][field] != NONE)
                return TABLE_FAIL(table, 0, column, error, "column %d has the same meaning",
                                  columns->fields[k][field] + 1);
            columns->fields[k][field] = column;
            columns->wide = true;
        }
        has_time |= columns->fields[k][FIELD_TIME] != NONE;
        phrase_add_item(&expected, phrase("%s_ms", chip->clusters[k].name).text);
    }
    return has_time || partial ||
           TABLE_FAIL(
               table, 0, NONE, error,
               "expected the columns cluster and wcet_ms, or a time column for each cluster (%s)",
               expected.text);
}

static bool find_long(const Table *table, bool partial, TaskColumns *columns, Error *error)
{
    for (Field field = 0; field < FIELD_COUNT; field++)
        if (!table_find_column(table, field_keys[field], &columns->fields[0][field], error))
            return false;
    int32_t *time = &columns->fields[0][FIELD_TIME];
    int32_t preferred = *time;
    for (int32_t column = 0; column < table->rows[0].cell_count; column++) {
        if ((preferred != NONE && column != preferred) ||
            !is_time_key(table_key(table_cell(table, 0, column)).text, false,
                         &columns->time_units[0]))
            continue;
        if (*time != NONE && *time != column)
            return TABLE_FAIL(table, 0, column, error, "column %d has the same meaning", *time + 1);
        *time = column;
    }
    return *time != NONE || partial ||
           TABLE_FAIL(table, 0, NONE, error,
                      "expected a column wcet_ms, with times in milliseconds");
}

static bool is_used(const TaskColumns *columns, int32_t column)
{
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        for (Field field = 0; field < FIELD_COUNT; field++)
            if (columns->fields[k][field] == column)
                return true;
    return column == columns->task || column == columns->cluster || column == columns->kernel ||
           column == columns->command || column == columns->slices || column == columns->period ||
           column == columns->rate || column == columns->criticality;
}

int32_t import_unknown_cluster_column(const Table *table, const TaskColumns *columns)
{
    for (int32_t column = 0; column < table->rows[0].cell_count; column++) {
        Phrase key = table_key(table_cell(table, 0, column));
        const char *rest = strchr(key.text, '_');
        TableUnit unit;
        if (rest && !is_used(columns, column) &&
            (is_time_key(rest + 1, true, &unit) || strstr(key.text, "slope") ||
             strstr(key.text, "intercept") || strstr(key.text, "wcet")))
            return column;
    }
    return NONE;
}

/* What the words of a heading say about how often a task runs. */
typedef struct {
    bool period, rate;
    bool suspect; /* it speaks of a period or a rate, whether or not it is understood */
    bool strange; /* it has a word that is not understood */
    TableUnit time_unit, rate_unit;
} Heading;

static Heading read_heading(const char *text)
{
    Heading heading = {.strange = strchr(text, '%') != NULL};
    Phrase key = table_key(text);
    if (table_key_is(key.text, "periodms|periodus|ratehz"))
        key =
            phrase("%.*s_%s", (int)strlen(key.text) - 2, key.text, key.text + strlen(key.text) - 2);
    bool of_clock = false;
    for (const char *at = key.text; *at; at += strcspn(at, "_"), at += *at == '_') {
        Phrase word = phrase("%.*s", (int)strcspn(at, "_"), at);
        if (table_key_is(word.text, PERIOD_WORDS))
            heading.period = true;
        else if (table_key_is(word.text, RATE_WORDS))
            heading.rate = true;
        else if (table_key_is(word.text, "hz|khz"))
            heading.rate_unit =
                word.text[0] == 'k' ? (TableUnit){"kHz", 1} : (TableUnit){"Hz", 1e3};
        else if (time_unit(word.text).name)
            heading.time_unit = time_unit(word.text);
        else
            heading.strange |= !table_key_is(word.text, FILLER_WORDS);
        of_clock |= table_key_is(word.text, "mhz|ghz");
    }
    heading.suspect = !of_clock && (heading.period || heading.rate || heading.rate_unit.name ||
                                    strstr(key.text, "period"));
    heading.strange |= (heading.time_unit.name && heading.rate_unit.name) || strstr(text, "/s");
    return heading;
}

/* A task that is scheduled without its period would be called feasible, so a heading that may be
 * one is either understood or refused. The unit decides: "Rate (ms)" is a period. */
static bool find_periods(const Table *table, TaskColumns *columns, Error *error)
{
    for (int32_t column = 0; column < table->rows[0].cell_count; column++) {
        Heading heading = read_heading(table_cell(table, 0, column));
        if (!heading.suspect || is_used(columns, column))
            continue;
        if (heading.strange)
            return TABLE_FAIL(table, 0, column, error,
                              "this may say how often a task runs; if so, name it period_ms or "
                              "rate_hz, and otherwise rename or remove it");
        bool is_rate = heading.rate_unit.name || (heading.rate && !heading.time_unit.name);
        int32_t *found = is_rate ? &columns->rate : &columns->period;
        if (*found != NONE)
            return TABLE_FAIL(table, 0, column, error, "column %d has the same meaning",
                              *found + 1);
        *found = column;
        if (!is_rate)
            columns->period_unit = heading.time_unit;
        else if (heading.rate_unit.name)
            columns->rate_unit = heading.rate_unit;
    }
    return true;
}

/* A heading without a unit means milliseconds. That would be a guess for a period beside times in
 * a finer unit, and for times beside such a period. */
static bool settle_units(const Table *table, TaskColumns *columns, Error *error)
{
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++) {
        int32_t time = columns->fields[k][FIELD_TIME];
        TableUnit *unit = &columns->time_units[k];
        TableUnit other = unit->name ? *unit : columns->period_unit;
        if (time != NONE && columns->period != NONE && !unit->name != !columns->period_unit.name &&
            other.ms < 1)
            return TABLE_FAIL(table, 0, unit->name ? columns->period : time, error,
                              "add the unit to this heading, since another column is in %s",
                              other.name);
        *unit = unit->name ? *unit : unstated;
    }
    columns->period_unit = columns->period_unit.name ? columns->period_unit : unstated;
    return true;
}

bool import_find_columns(Table *table, const Problem *chip, bool partial, TaskColumns *columns,
                         Buffer *notes, Error *error)
{
    *columns = (TaskColumns){.period = NONE, .rate = NONE, .rate_unit = {"Hz", 1e3}};
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        for (Field field = 0; field < FIELD_COUNT; field++)
            columns->fields[k][field] = NONE;
    if (!table_find_column(table, TASK_KEYS, &columns->task, error) ||
        !table_find_column(table, "cluster|processor", &columns->cluster, error) ||
        !table_find_column(table, "kernel", &columns->kernel, error) ||
        !table_find_column(table, "command|cmd", &columns->command, error) ||
        !table_find_column(table, "max_slices|maxslices|maximum_slices|slices_max|slices",
                           &columns->slices, error) ||
        !table_find_column(table, CRITICALITY_KEYS, &columns->criticality, error) ||
        (columns->cluster == NONE && !find_wide(table, chip, partial, columns, error)) ||
        (!columns->wide && !find_long(table, partial, columns, error)) ||
        !find_periods(table, columns, error) || !settle_units(table, columns, error))
        return false;
    table_detect_decimal_mark(table, columns->period);
    table_detect_decimal_mark(table, columns->rate);
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        for (Field field = 0; field < FIELD_COUNT; field++)
            table_detect_decimal_mark(table, columns->fields[k][field]);
    Phrase ignored = {""};
    for (int32_t column = 0; column < table->rows[0].cell_count; column++)
        if (!is_used(columns, column) && table_cell(table, 0, column)[0])
            phrase_add_item(&ignored, text_abridged(table_cell(table, 0, column)).text);
    if (ignored.text[0])
        buffer_format(notes, "ignored columns: %s\n", ignored.text);
    return true;
}
