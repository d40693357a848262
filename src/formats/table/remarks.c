#include "formats/table/remarks.h"

#include "formats/table/words.h"

#include <string.h>

#define WORDS_OF_TIMES WORDS_OF_WORK "|" WORDS_OF_TIME
#define WORDS_OF_ALL                                                                               \
    "all|here|below|everything|unit|units|values|figures|numbers|temperatures|temps|powers|"       \
    "currents|"                                                                                    \
    "voltages|coefficients"

/* The words since the last statement, and the last two of them. */
typedef struct {
    Phrase subject;
    Word last, before_last;
} Clause;

/* Returns the unit that the word states. Many units are also ordinary words, and one after a
 * number, as in "frame 100 ms", belongs to that number. */
static const Unit *stated_unit(const Clause *clause, const Word *word)
{
    const char *text = word->text.text;
    const char *last = clause->last.text.text;
    const Unit *unit = unit_named(text);
    if (!unit || (*word->start == 'a' && !text[1]))
        return NULL;
    bool of_times = table_key_has(clause->subject.text, WORDS_OF_TIMES "|unit|units|values");
    if (word_is_number(last) && !word->mark) {
        bool is_multiple = *last == 'x' || word_is(clause->before_last.text.text, "in|x") ||
                           table_key_has(clause->subject.text, "units|multiples|steps");
        bool defines =
            clause->last.mark == '=' && word_is(clause->before_last.text.text, "tick|unit");
        return (defines || (of_times && is_multiple)) && unit->quantity == QUANTITY_TIME
                   ? unit_unclear()
                   : NULL;
    }
    if (strncmp(word->start, "US", 2) == 0 && !of_times)
        return NULL;
    bool introduced = word_is(last, "in|unit|units|are|" UNIT_DEGREES) ||
                      (word_is(clause->before_last.text.text, "in") &&
                       word_is(last, "cpu|clock|core|processor|timer|system|os")) ||
                      (of_times && word->mark && strchr(":=", word->mark));
    if (!text[1] && unit->quantity != QUANTITY_OTHER)
        return introduced || (word->bracketed && word_is(last, WORDS_OF_MEASURES) &&
                              word->start[-2] == ' ')
                   ? unit
                   : NULL; /* not "time(s)" */
    bool is_plain = unit->quantity != QUANTITY_OTHER &&
                    !word_is(text, "us|ms|ns|ma|sec|second|minute|minutes|amp|oc|mv|ua|uv");
    return introduced || is_plain || word->bracketed || !last[0] || word_is(last, WORDS_OF_MEASURES)
               ? unit
               : NULL;
}

/* How many words of the column's key the subject has, in the singular or the plural. */
static int32_t words_in_common(const char *subject, const TableColumn *column)
{
    int32_t count = 0;
    const char *key = column->key.text;
    for (Word word = {0}; column->holds_numbers && word_next(&key, &word);)
        count += !word_is(word.text.text, WORDS_OF_TIME "|in|of|task|unit") &&
                 table_key_has(subject, phrase("%s|%ss", word.text.text, word.text.text).text);
    return count;
}

/* Whether a subject that does not name the column covers it all the same. */
static bool covers(const char *subject, const TableColumn *column, bool names_another)
{
    bool of_work = table_key_has(subject, WORDS_OF_WORK);
    bool of_periods = table_key_has(subject, WORDS_OF_PERIODS);
    if (table_key_has(column->key.text, WORDS_OF_PERIODS))
        return of_periods || !(of_work || names_another);
    return of_work ||
           !(of_periods || names_another ||
             table_key_has(subject, "frame|tick|jitter|latency|overhead")) ||
           (of_periods && table_key_has(subject, "times"));
}

static void record(TableRemark *known, TableRemark remark)
{
    if (!known->unit || remark.closeness > known->closeness)
        *known = remark;
    else if (remark.closeness == known->closeness && remark.unit != known->unit)
        known->rival = remark.unit;
}

/* Returns whether the statement bears on the table. */
static bool apply(Table *table, const char *subject, const Word *word, const Unit *unit,
                  int32_t row_number)
{
    bool names_any = false;
    for (int32_t i = 0; i < table->column_count; i++)
        names_any |= words_in_common(subject, &table->columns[i]) > 0;
    /* "Times in cycles" must reach the times, to be refused there. "Memory in KB" must not. */
    bool of_times = unit->quantity == QUANTITY_TIME || unit == unit_unclear() ||
                    (unit->quantity == QUANTITY_OTHER &&
                     table_key_has(subject, WORDS_OF_TIMES "|unit|units|values|periods"));
    if (of_times && unit != unit_usual(QUANTITY_TIME))
        table->other_time_unit = unit;
    /* "Boots in seconds" sets no unit, though it leaves a time without one in doubt. */
    if (!names_any && !word->bracketed && !word_is(subject, "|in") &&
        !table_key_has(subject, WORDS_OF_MEASURES "|" WORDS_OF_ALL))
        return false;
    if (unit->quantity == QUANTITY_OTHER && !of_times)
        return false;
    for (int32_t i = 0; i < table->column_count; i++) {
        TableColumn *column = &table->columns[i];
        TableRemark remark = {unit, NULL, row_number, words_in_common(subject, column)};
        if (remark.closeness > 0 || covers(subject, column, names_any))
            record(&column->remarks[of_times ? QUANTITY_TIME : unit->quantity], remark);
        if (remark.closeness > 0 && unit->quantity == QUANTITY_TIME)
            record(&column->remarks[QUANTITY_RATE], remark);
    }
    return true;
}

static ConditionKind condition_of(const char *text)
{
    if (table_key_has(text, "ambient|room|chamber") &&
        (strstr(text, "°") ||
         table_key_has(text, "c|k|degc|celsius|temperature|temp|ambient|" UNIT_DEGREES)))
        return CONDITION_AMBIENT;
    return table_key_has(text, "period|periods|deadline|deadlines|every|hz|khz") &&
                   !table_key_has(text, "frame|maf|mif|clock|tick|timer")
               ? CONDITION_TIMING
               : CONDITION_COUNT;
}

/* Looks for an amount such as "20 ms" or "55°C" in a text that speaks of a period or an ambient. */
static void record_condition(Table *table, const char *text, int32_t row_number)
{
    const char *rest = text;
    bool after_number = false;
    for (Word word = {0}, last = {0}; word_next(&rest, &word); last = word) {
        size_t digits = strspn(word.text.text, "0123456789");
        const Unit *unit = digits > 0 || after_number ? unit_named(word.text.text + digits) : NULL;
        after_number = digits > 0 || (after_number && word_is(word.text.text, UNIT_DEGREES));
        bool is_named = digits > 0 && word_is(last.text.text, "ambient|period");
        if (!unit && !is_named)
            continue;
        Phrase before = phrase("%.*s %s", (int)(word.start - text), text, unit ? unit->name : "");
        bool is_temperature = unit && unit->quantity == QUANTITY_TEMPERATURE;
        ConditionKind kind = condition_of(is_temperature ? text : before.text);
        if (kind != CONDITION_COUNT)
            table->conditions[kind] = (TableCondition){row_number, text_abridged(text)};
        if (kind != CONDITION_COUNT || (size_t)(rest - text) > sizeof before)
            return;
    }
}

int32_t remarks_read(Table *table, const char *text, int32_t row_number)
{
    record_condition(table, text, row_number);
    int32_t count = 0;
    Clause clause = {0};
    for (Word word = {0}; count <= TABLE_REMARK_LIMIT && word_next(&text, &word);) {
        const Unit *unit = stated_unit(&clause, &word);
        count += unit && apply(table, clause.subject.text, &word, unit, row_number);
        /* A unit ends its clause, even one that belongs to a number. */
        bool ends = unit || (word_is_number(clause.last.text.text) && unit_named(word.text.text));
        if (ends || word.mark == ';' || word.mark == '.' ||
            strlen(clause.subject.text) > sizeof clause.subject / 4 * 3)
            clause.subject.text[0] = '\0';
        if (!ends)
            word_append(&clause.subject, word.text.text);
        clause.before_last = clause.last;
        clause.last = word;
    }
    return count;
}
