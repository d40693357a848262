#include "formats/table/measurement_columns.h"

#include "base/memory.h"
#include "formats/table/left_out.h"

#define AMBIENT_WORDS "ambient|amb|tamb|room|air|chamber|inlet|environment|env"
#define CLOCK_WORDS "frequency|freq|clock|mhz|ghz|dvfs"
/* These make a heading something other than the plain, total quantity. */
#define QUALIFIERS                                                                                 \
    "above|over|idle|baseline|dynamic|delta|net|extra|offset|rise|increase|diff|difference|per|"   \
    "peak|max|min|std|stddev|sd|error|limit|predicted|estimated"

/* A column is known by one of `keys`. Failing that, it is the only one whose heading has one of
 * `words` or a unit of `quantity`. */
static const struct {
    const char *keys, *words;
    Quantity quantity;
} headings[MEASURED_COUNT] = {
    [MEASURED_AMBIENT] = {"ambient_c|ambient", AMBIENT_WORDS, QUANTITY_NUMBER},
    [MEASURED_TEMPERATURE] = {"temperature_c|temperature|temp_c|temp_big|temp",
                              "temperature|temp|tj", QUANTITY_TEMPERATURE},
    [MEASURED_POWER] = {"power_w|power|total_power", "power|watts|pwr", QUANTITY_POWER},
    [MEASURED_VOLTAGE] = {"voltage", "voltage|volts", QUANTITY_VOLTAGE},
    [MEASURED_CURRENT] = {"current", "current|amps", QUANTITY_CURRENT},
    [MEASURED_COPIES] = {"copies|n", "copies|instances|threads|cores", QUANTITY_NUMBER},
    [MEASURED_SPEED] = {.keys = "iterations_per_s|iterations_s|iterations_per_second"},
    [MEASURED_KERNEL] = {.keys = "kernel|benchmark|workload"},
    [MEASURED_CLUSTER] = {.keys = "cluster"},
    [MEASURED_SCHEDULE] = {.keys = "schedule|instance"},
    [MEASURED_PLAN] = {.keys = "planned"},
};

static bool is_taken(const int32_t columns[MEASURED_COUNT], int32_t column)
{
    for (Measured meaning = 0; meaning < MEASURED_COUNT; meaning++)
        if (columns[meaning] == column)
            return true;
    return false;
}

static bool suggests(const TableColumn *column, Measured meaning)
{
    const char *key = column->key.text;
    Quantity quantity = headings[meaning].quantity;
    if (column->holds_units || table_key_has(key, QUALIFIERS) ||
        (meaning != MEASURED_AMBIENT && table_key_has(key, AMBIENT_WORDS)))
        return false;
    /* "Air flow" and "Room" are no temperatures, unless their unit says so. */
    if (meaning == MEASURED_AMBIENT && !table_key_has(key, "temperature|temp|t|tamb") &&
        !(column->unit && column->unit->quantity == QUANTITY_TEMPERATURE))
        return false;
    return table_key_has(key, headings[meaning].words) ||
           (quantity != QUANTITY_NUMBER && column->unit && column->unit->quantity == quantity);
}

static int32_t guess_column(const Table *table, const int32_t columns[MEASURED_COUNT],
                            Measured meaning)
{
    int32_t found = NONE;
    for (int32_t i = 0; i < table->rows[0].cell_count; i++) {
        if (is_taken(columns, i) || !suggests(&table->columns[i], meaning))
            continue;
        if (found != NONE)
            return NONE;
        found = i;
    }
    return found;
}

bool measurement_columns_require(const Table *table, const int32_t columns[MEASURED_COUNT],
                                 Measured meaning, Error *error)
{
    const char *keys = headings[meaning].keys;
    return columns[meaning] != NONE ||
           TABLE_FAIL(table, 0, NONE, error, "expected a column %.*s%s; the headings are %s",
                      (int)strcspn(keys, "|"), keys,
                      meaning == MEASURED_POWER
                          ? " with the board's total power, or columns voltage and current"
                          : "",
                      table_headings(table).text);
}

bool measurement_columns_find(Table *table, int32_t columns[MEASURED_COUNT], Error *error)
{
    for (Measured meaning = 0; meaning < MEASURED_COUNT; meaning++)
        if (!table_find_column(table, headings[meaning].keys, &columns[meaning], error))
            return false;
    for (Measured meaning = 0; meaning < MEASURED_COUNT; meaning++)
        if (columns[meaning] == NONE && headings[meaning].words)
            columns[meaning] = guess_column(table, columns, meaning);
    if (columns[MEASURED_POWER] != NONE)
        columns[MEASURED_VOLTAGE] = columns[MEASURED_CURRENT] = NONE;
    if (columns[MEASURED_TEMPERATURE] == NONE)
        columns[MEASURED_AMBIENT] = NONE;
    for (Measured meaning = 0; meaning < MEASURED_KERNEL; meaning++)
        table_detect_decimal_mark(table, columns[meaning]);
    return (columns[MEASURED_VOLTAGE] != NONE && columns[MEASURED_CURRENT] != NONE) ||
           measurement_columns_require(table, columns, MEASURED_POWER, error);
}

/* The coefficients hold for one clock frequency of each cluster. */
static bool check_clock(const Table *table, int32_t column, int32_t cluster, Error *error)
{
    int32_t firsts[CLUSTER_LIMIT];
    int32_t count = 0;
    for (int32_t row = 1; row < table->row_count; row++) {
        int32_t k = 0;
        while (k < count &&
               strcmp(table_cell(table, firsts[k], cluster), table_cell(table, row, cluster)) != 0)
            k++;
        if (k == count && count < CLUSTER_LIMIT)
            firsts[count++] = row;
        if (k < count &&
            strcmp(table_cell(table, firsts[k], column), table_cell(table, row, column)) != 0)
            return TABLE_FAIL(table, row, column, error,
                              "differs from row %d, but a platform holds for fixed clock "
                              "frequencies; make a table for each",
                              table->rows[firsts[k]].number);
    }
    return true;
}

bool measurement_columns_leave_out(const Table *table, const int32_t columns[MEASURED_COUNT],
                                   Buffer *notes, Error *error)
{
    bool *used = NEW_ARRAY(bool, table->rows[0].cell_count);
    bool done = true;
    for (int32_t i = 0; i < table->rows[0].cell_count && done; i++) {
        used[i] = is_taken(columns, i);
        if (!used[i] && table_key_has(table_key(table_cell(table, 0, i)).text, CLOCK_WORDS))
            done = check_clock(table, i, columns[MEASURED_CLUSTER], error);
    }
    const char *risky = columns[MEASURED_TEMPERATURE] == NONE ? "unit|units|duty"
                        : columns[MEASURED_AMBIENT] == NONE   ? "unit|units|duty|ta|" AMBIENT_WORDS
                                                              : "unit|units|duty|ambient";
    done = done && table_leave_out(table, used, risky, notes, error);
    free(used);
    return done;
}
