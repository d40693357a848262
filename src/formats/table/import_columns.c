#include "formats/table/import_columns.h"

#include "base/memory.h"
#include "formats/table/import_cells.h"
#include "formats/table/import_corrections.h"
#include "formats/table/left_out.h"
#include "formats/table/quantities.h"

#include <string.h>

typedef struct {
    Table *table;
    const Problem *chip;
    bool partial;
    Guess *guesses; /* one for each column */
    int32_t count;
    Buffer *notes;
    Error *error;
} Finder;

static bool is_field(ColumnRole role)
{
    return role == COLUMN_TIME || role == COLUMN_SLOPE || role == COLUMN_INTERCEPT;
}

/* Returns the highest rank of a column with that role, among those with or without a cluster. */
static int32_t best_rank(const Finder *finder, ColumnRole role, bool of_cluster)
{
    int32_t best = 0;
    for (int32_t column = 0; column < finder->count; column++) {
        const Guess *guess = &finder->guesses[column];
        if (guess->meaning.role == role && (guess->meaning.cluster != NONE) == of_cluster)
            best = MAX(best, guess->rank);
    }
    return best;
}

/* Leaves out the columns of the other form. In the wide form a row has no cluster of its own, so a
 * column of clusters says where the task runs. */
static bool choose_wide_form(const Finder *finder)
{
    int32_t by_cluster = best_rank(finder, COLUMN_TIME, true);
    int32_t by_row = best_rank(finder, COLUMN_TIME, false);
    bool rows_have_clusters = best_rank(finder, COLUMN_CLUSTER, false) > 0;
    bool wide = by_row == RANK_CHOSEN || rows_have_clusters ? by_cluster > by_row : by_cluster > 0;
    if (by_cluster == 0 && by_row == 0)
        wide =
            best_rank(finder, COLUMN_SLOPE, true) + best_rank(finder, COLUMN_INTERCEPT, true) > 0;
    for (int32_t column = 0; column < finder->count; column++) {
        Guess *guess = &finder->guesses[column];
        if (is_field(guess->meaning.role) && (guess->meaning.cluster != NONE) != wide)
            guess->meaning = (ColumnMeaning){COLUMN_IGNORED, NONE};
        if (wide && guess->meaning.role == COLUMN_CLUSTER) {
            bool is_history = table_key_has(finder->table->columns[column].key.text, "measured");
            guess->meaning.role = is_history ? COLUMN_IGNORED : COLUMN_AFFINITY;
            guess->rank = 0;
        }
    }
    return wide;
}

/* With no heading for the names, they are looked for where nearly every table has them. */
static void take_first_column_for_names(const Finder *finder)
{
    const Table *table = finder->table;
    int32_t column = 0;
    while (column + 1 < finder->count && import_holds_integers(table, column) &&
           finder->guesses[column].meaning.role == COLUMN_IGNORED)
        column++;
    Guess *guess = &finder->guesses[column];
    if (best_rank(finder, COLUMN_TASK, false) > 0 || guess->meaning.role != COLUMN_IGNORED ||
        guess->rank == RANK_CHOSEN || import_holds_integers(table, column))
        return;
    guess->meaning.role = COLUMN_TASK;
    buffer_format(finder->notes, "took the tasks' names from column %d\n", column + 1);
}

/* ARINC 653's time capacity is a deadline, but it also bounds the time if nothing else does. */
static void take_capacity_for_time(const Finder *finder)
{
    if (best_rank(finder, COLUMN_TIME, false) + best_rank(finder, COLUMN_TIME, true) > 0)
        return;
    for (int32_t column = 0; column < finder->count; column++) {
        Guess *guess = &finder->guesses[column];
        if (guess->meaning.role == COLUMN_DEADLINE && guess->rank != RANK_CHOSEN &&
            strstr(finder->table->columns[column].key.text, "capacity"))
            guess->meaning.role = COLUMN_TIME;
    }
}

/* Returns where the column of that meaning is recorded, or NULL if it is not. */
static int32_t *place_of(TaskColumns *columns, ColumnMeaning meaning)
{
    int32_t *fields = columns->fields[MAX(meaning.cluster, 0)];
    int32_t *const places[COLUMN_ROLE_COUNT] = {
        [COLUMN_TASK] = &columns->task,        [COLUMN_TIME] = &fields[FIELD_TIME],
        [COLUMN_SLOPE] = &fields[FIELD_SLOPE], [COLUMN_INTERCEPT] = &fields[FIELD_INTERCEPT],
        [COLUMN_CLUSTER] = &columns->cluster,  [COLUMN_AFFINITY] = &columns->affinity,
        [COLUMN_KERNEL] = &columns->kernel,    [COLUMN_PERIOD] = &columns->period,
        [COLUMN_RATE] = &columns->rate,        [COLUMN_DEADLINE] = &columns->deadline,
        [COLUMN_SLICES] = &columns->slices,    [COLUMN_CRITICALITY] = &columns->criticality,
        [COLUMN_COMMAND] = &columns->command,
    };
    return places[meaning.role];
}

static Phrase how_to_ignore(const Finder *finder, int32_t column)
{
    if (finder->partial)
        return phrase("remove the column");
    return phrase("leave the column out with --columns %d=ignored", column + 1);
}

static bool place_columns(const Finder *finder, TaskColumns *columns)
{
    Guess *guesses = finder->guesses;
    for (int32_t column = 0; column < finder->count; column++) {
        int32_t *place = place_of(columns, guesses[column].meaning);
        if (place && (*place == NONE || guesses[column].rank > guesses[*place].rank))
            *place = column;
    }
    for (int32_t column = 0; column < finder->count; column++) {
        Guess *guess = &guesses[column];
        const int32_t *place = place_of(columns, guess->meaning);
        if (!place || *place == column)
            continue;
        /* Any of several headings for the names will do, but a second affinity may differ. */
        bool is_other_name = guess->meaning.role == COLUMN_TASK && guess->rank < NAME_OF_PARTITION;
        if (guess->rank == guesses[*place].rank && !is_other_name)
            return TABLE_FAIL(finder->table, 0, column, finder->error,
                              "column %d has the same meaning (%s); rename one of them, or %s",
                              *place + 1, import_meaning_text(finder->chip, guess->meaning).text,
                              how_to_ignore(finder, column).text);
        guess->meaning = (ColumnMeaning){COLUMN_IGNORED, NONE};
    }
    return true;
}

static bool check_refusals(const Finder *finder)
{
    Buffer others = {0};
    int32_t first = NONE;
    for (int32_t column = 0; column < finder->count; column++) {
        if (finder->guesses[column].meaning.role != COLUMN_REFUSED)
            continue;
        if (first == NONE)
            first = column;
        else
            buffer_format(&others, "%s column %d (%s)",
                          others.text ? "," : "; also refused:", column + 1,
                          text_abridged(table_cell(finder->table, 0, column)).text);
    }
    bool valid = first == NONE ||
                 TABLE_FAIL(finder->table, 0, first, finder->error, "%s; to go on without it, %s%s",
                            finder->guesses[first].objection, how_to_ignore(finder, first).text,
                            others.text ? others.text : "");
    buffer_free(&others);
    return valid;
}

static bool check_needed(const Finder *finder, const TaskColumns *columns)
{
    const Table *table = finder->table;
    if (columns->task == NONE)
        return TABLE_FAIL(
            table, 0, NONE, finder->error,
            "expected a column of names, such as task or partition; the headings are %s",
            table_headings(table).text);
    Phrase expected = {""};
    for (int32_t k = 0; k < finder->chip->cluster_count; k++) {
        if (finder->partial || columns->fields[k][FIELD_TIME] != NONE)
            return true;
        phrase_add_item(&expected, phrase("%s_ms", finder->chip->clusters[k].name).text);
    }
    return TABLE_FAIL(
        table, 0, NONE, finder->error,
        "expected a column wcet_ms of worst-case times, or one for each cluster (%s), "
        "and a row for each task; the headings are %s",
        expected.text, table_headings(table).text);
}

static Quantity quantity_of(ColumnRole role)
{
    const char *example = import_role_units(role)[0];
    return example ? unit_named(example)->quantity : QUANTITY_NUMBER;
}

/* The unit of the column's first value, or NULL if none is stated. */
static const Unit *stated_unit(const Finder *finder, int32_t column)
{
    return table_unit(finder->table, import_first_row(finder->table, column), column,
                      quantity_of(finder->guesses[column].meaning.role));
}

static void note_assumed_units(const Finder *finder)
{
    Buffer bare = {0};
    for (int32_t column = 0; column < finder->count; column++)
        if (quantity_of(finder->guesses[column].meaning.role) == QUANTITY_TIME &&
            import_first_row(finder->table, column) > 0 && !stated_unit(finder, column))
            buffer_format(&bare, "%s%s", bare.text ? ", " : "",
                          text_abridged(table_cell(finder->table, 0, column)).text);
    /* Beside a finer unit, such times are refused. */
    if (bare.text && !finder->table->other_time_unit)
        buffer_format(finder->notes, "these columns state no unit, and are read as ms: %s\n",
                      bare.text);
    buffer_free(&bare);
}

static bool leave_out(const Finder *finder, TaskColumns *columns)
{
    bool *used = NEW_ARRAY(bool, finder->count);
    for (int32_t column = finder->count - 1; column >= 0; column--) {
        ColumnRole role = finder->guesses[column].meaning.role;
        const TableColumn *own = &finder->table->columns[column];
        used[column] = role != COLUMN_IGNORED;
        if (quantity_of(role) != QUANTITY_NUMBER)
            table_detect_decimal_mark(finder->table, column);
        if (!used[column] && (table_key_has(own->key.text, "wcet|time|slope|intercept") ||
                              (own->unit && own->unit->quantity == QUANTITY_TIME)))
            columns->for_unknown_cluster = column;
    }
    bool valid = table_leave_out(finder->table, used, "", finder->notes, finder->error);
    free(used);
    return valid;
}

static ColumnReadings describe(const Finder *finder)
{
    const Table *table = finder->table;
    ColumnReadings readings = {NEW_ARRAY(ColumnReading, finder->count), finder->count};
    for (int32_t column = 0; column < finder->count; column++) {
        ColumnMeaning meaning = finder->guesses[column].meaning;
        Quantity quantity = quantity_of(meaning.role);
        const Unit *unit = stated_unit(finder, column);
        unit = unit ? unit : unit_usual(quantity);
        readings.items[column] = (ColumnReading){
            phrase("%s", table_cell(table, 0, column)),
            phrase("%s", table_cell(table, MAX(import_first_row(table, column), 1), column)),
            meaning, quantity == QUANTITY_NUMBER ? NULL : unit->name};
    }
    return readings;
}

bool import_find_columns(Table *table, const Problem *chip, bool partial, ImportOptions options,
                         TaskColumns *columns, Buffer *notes, Error *error)
{
    int32_t count = table->column_count;
    Finder finder = {table, chip, partial, NEW_ARRAY(Guess, count), count, notes, error};
    *columns = (TaskColumns){.for_unknown_cluster = NONE};
    for (ColumnRole role = COLUMN_TASK; role < COLUMN_UNIT; role++)
        for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
            *place_of(columns, (ColumnMeaning){role, k}) = NONE;
    for (int32_t column = 0; column < count; column++) {
        finder.guesses[column] = import_guess_column(table, column, chip, partial);
        if (!table->columns[column].unit)
            table->columns[column].unit = finder.guesses[column].unit;
    }
    bool valid = true;
    for (int32_t i = 0; i < options.correction_count && valid; i++)
        valid = import_correct(table, &options.corrections[i], finder.guesses, error);
    take_first_column_for_names(&finder);
    take_capacity_for_time(&finder);
    columns->wide = choose_wide_form(&finder);
    columns->time_is_chosen = best_rank(&finder, COLUMN_TIME, false) == RANK_CHOSEN;
    valid = valid && place_columns(&finder, columns);
    if (valid)
        import_refuse_ties(table, columns->task, finder.guesses);
    valid = valid && check_refusals(&finder) && check_needed(&finder, columns) &&
            leave_out(&finder, columns);
    if (valid)
        note_assumed_units(&finder);
    if (options.readings)
        *options.readings = describe(&finder);
    free(finder.guesses);
    return valid;
}
