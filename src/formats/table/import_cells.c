#include "formats/table/import_cells.h"

#include "base/names.h"
#include "formats/table/import_clusters.h"
#include "formats/table/quantities.h"

#include <ctype.h>
#include <string.h>

bool import_says_nothing(const char *cell)
{
    return !cell[0] ||
           (table_key_is(table_key(cell).text, "|n_a|na|none|–|—") && !strchr(cell, '?'));
}

int32_t import_first_row(const Table *table, int32_t column)
{
    for (int32_t row = 1; row < table->row_count; row++)
        if (!import_says_nothing(table_cell(table, row, column)))
            return row;
    return 0;
}

static bool asks_nothing(const Table *table, int32_t column, Harmless harmless)
{
    for (int32_t row = 1; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        Phrase key = table_key(cell);
        const char *after_zeros = cell + strspn(cell, "0.,");
        bool is_zero = after_zeros > cell && (!*after_zeros || unit_named(after_zeros));
        bool fits =
            (harmless == HARMLESS_ZERO && (is_zero || table_key_is(key.text, "no|n|false"))) ||
            (harmless == HARMLESS_ONE && strcmp(cell, "1") == 0) ||
            (harmless == HARMLESS_YES && table_key_is(key.text, "yes|y|true|1|x|on"));
        if (!fits && !import_says_nothing(cell))
            return false;
    }
    return true;
}

static bool has_repeats(const Table *table, int32_t column)
{
    Names seen = {0};
    bool repeats = false;
    for (int32_t row = 1; row < table->row_count && !repeats; row++)
        repeats = !table_cell(table, row, column)[0] ||
                  !names_add(&seen, table_cell(table, row, column), row);
    names_free(&seen);
    return repeats;
}

bool import_holds_integers(const Table *table, int32_t column)
{
    int64_t number;
    for (int32_t row = 1; row < table->row_count; row++)
        if (!import_says_nothing(table_cell(table, row, column)) &&
            !text_to_integer(table_cell(table, row, column), &number))
            return false;
    return true;
}

static bool holds_only_clusters(const Table *table, int32_t column, const Problem *chip)
{
    bool any = false;
    for (int32_t row = 1; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        Whereabouts where = {0};
        if (cell[0] && !import_read_whereabouts(chip, cell, &where))
            return false;
        any |= where.by_name;
    }
    return any;
}

static bool holds_only(const Table *table, int32_t column, const char *keys)
{
    for (int32_t row = 1; row < table->row_count; row++)
        if (!import_says_nothing(table_cell(table, row, column)) &&
            !table_key_is(table_key(table_cell(table, row, column)).text, keys))
            return false;
    return import_first_row(table, column) > 0;
}

static bool may_confine(const Table *table, int32_t column, const Problem *chip, const Guess *guess)
{
    for (int32_t row = 1; row < table->row_count && guess->is_of_hardware; row++) {
        Phrase key = table_key(table_cell(table, row, column));
        if (import_take_cluster(chip, &key) != NONE)
            return true;
    }
    return holds_only_clusters(table, column, chip) ||
           (guess->is_of_hardware && holds_only(table, column, "yes|y|true|x|no|n|false"));
}

static bool may_repeat(const Table *table, int32_t column)
{
    int32_t row = import_first_row(table, column);
    const Unit *unit = table_unit(table, row, column, QUANTITY_NUMBER);
    return (unit && unit->quantity == QUANTITY_RATE) ||
           (isdigit((unsigned char)table_cell(table, row, column)[0]) &&
            table_key_is(table->columns[column].key.text,
                         "activation|repetition|repeat|update|refresh|sampling|trigger|timing"));
}

static void refuse(Guess *guess, const char *objection, Harmless harmless)
{
    *guess =
        (Guess){.meaning = {COLUMN_REFUSED, NONE}, .objection = objection, .harmless = harmless};
}

Guess import_guess_column(const Table *table, int32_t column, const Problem *chip, bool partial)
{
    const char *key = table->columns[column].key.text;
    Guess guess = import_guess_heading(table, column, chip);
    ColumnRole role = guess.meaning.role;
    if (role == COLUMN_TASK && guess.rank == NAME_OF_PARTITION && !partial &&
        has_repeats(table, column))
        guess.rank = NAME_OF_GROUP;
    Whereabouts first;
    if (role == COLUMN_CLUSTER && !import_holds_integers(table, column) &&
        import_read_whereabouts(chip, table_cell(table, import_first_row(table, column), column),
                                &first) &&
        first.by_core && !first.by_name)
        guess.meaning.role = COLUMN_AFFINITY;
    if (role == COLUMN_AFFINITY && table_key_is(key, "cores|cpus|processors|threads") &&
        import_holds_integers(table, column))
        refuse(&guess,
               "this may be a number of cores, and a task runs on just one; if it says which "
               "core, name it affinity",
               HARMLESS_ONE);
    else if (role == COLUMN_AFFINITY && strstr(key, "mask") && import_holds_integers(table, column))
        refuse(&guess, "a mask must show its base, as 0x30 or 0b110000 do", HARMLESS_ZERO);
    if (holds_only(table, column, "hard|soft|firm") && role == COLUMN_DEADLINE)
        guess.meaning.role = COLUMN_IGNORED;
    if (role == COLUMN_IGNORED && !guess.is_beside_the_point && may_repeat(table, column))
        refuse(&guess, IMPORT_MAY_REPEAT, HARMLESS_ZERO);
    else if ((role == COLUMN_IGNORED || role == COLUMN_TIME) &&
             may_confine(table, column, chip, &guess))
        refuse(&guess,
               "this may say where a task runs; give the clusters in a column affinity if the "
               "tasks must run there, or in a column cluster if the times are for them",
               HARMLESS_EMPTY);
    if ((guess.meaning.role == COLUMN_REFUSED && asks_nothing(table, column, guess.harmless)) ||
        ((role == COLUMN_AFFINITY || role == COLUMN_DEADLINE) &&
         import_first_row(table, column) == 0))
        guess.meaning.role = COLUMN_IGNORED;
    return guess;
}

void import_refuse_ties(const Table *table, int32_t names_column, Guess *guesses)
{
    Names rows = {0};
    for (int32_t row = 1; row < table->row_count; row++)
        names_add(&rows, table_cell(table, row, names_column), row);
    for (int32_t column = 0; column < table->column_count; column++) {
        bool ties = guesses[column].meaning.role == COLUMN_IGNORED && guesses[column].rank == 0 &&
                    !import_holds_integers(table, column);
        for (int32_t row = 1; row < table->row_count && ties; row++) {
            const char *cell = table_cell(table, row, column);
            ties = import_says_nothing(cell) ||
                   (names_find(&rows, cell) != NONE &&
                    strcmp(cell, table_cell(table, row, names_column)) != 0);
        }
        if (ties)
            refuse(&guesses[column], IMPORT_NO_ORDER, HARMLESS_EMPTY);
    }
    names_free(&rows);
}
