#include "formats/table/totals.h"

#include "base/memory.h"
#include "formats/table/amount.h"
#include "formats/table/heading.h"
#include "formats/table/words.h"

#include <math.h>

#define SURE_WORDS "total|totals|subtotal|subtotals|gesamt|summe|celkem|σ|Σ|∑"
/* These are also the names of real tasks and kernels. */
#define LIKELY_WORDS                                                                               \
    "sum|sums|average|averages|avg|mean|median|max|maximum|min|minimum|overall|stdev|stddev|"      \
    "utilisation|utilization"
/* Beneath a total, these may be what is left of the frame. */
#define REST_WORDS "spare|margin|slack|remaining|remainder|free|idle|available"
#define FILLER_WORDS                                                                               \
    "grand|sub|all|of|for|per|the|task|tasks|partition|partitions|cpu|load|frame|"                 \
    "value|values|" WORDS_OF_WORK "|" WORDS_OF_TIME

/* How far a total may be from the exact one, as it is often rounded. */
#define ROUNDING 0.005

static bool number_at(const Table *table, int32_t row, int32_t column, double *value)
{
    Amount amount;
    if (!amount_parse(table_cell(table, row, column), &amount))
        return false;
    char mark = amount.digits.text[strcspn(amount.digits.text, ".,")];
    return amount_value(&amount, (char)(amount.mark == '?' ? mark : amount.mark), value);
}

static void count_in(Tally *tally, double value)
{
    tally->least = tally->count > 0 ? fmin(tally->least, value) : value;
    tally->most = tally->count > 0 ? fmax(tally->most, value) : value;
    tally->sum += value;
    tally->count++;
}

static bool is_near(double value, double exact)
{
    return fabs(value - exact) <= ROUNDING * fabs(exact);
}

static bool sums_up(const Tally *tally, double value, bool may_be_mean)
{
    return tally->count > 1 &&
           (is_near(value, tally->sum) || (may_be_mean && tally->least < tally->most &&
                                           is_near(value, tally->sum / tally->count)));
}

/* What a row holds beside its label. */
typedef struct {
    int32_t numbers, sums, texts;
} Content;

static Content examine(const Totals *totals, const Table *table, int32_t row, int32_t label,
                       bool may_be_mean)
{
    Content content = {0};
    for (int32_t i = 0; i < table->column_count; i++) {
        double value;
        if (number_at(table, row, i, &value)) {
            content.numbers++;
            content.sums += sums_up(&totals->columns[i].all, value, may_be_mean) ||
                            sums_up(&totals->columns[i].section, value, may_be_mean);
        } else {
            const char *cell = table_cell(table, row, i);
            content.texts += i != label && cell[0] != '=' && table_key(cell).text[0];
        }
    }
    return content;
}

/* Whether the label has no words but those of totals, as in "Grand total (ms)". */
static bool is_bare(const char *key)
{
    for (Word word = {0}; word_next(&key, &word);)
        if (!word_is(word.text.text, SURE_WORDS "|" LIKELY_WORDS "|" FILLER_WORDS))
            return false;
    return true;
}

/* Whether the label names the group that it sums up, as "Total A53" does beside "A53". */
static bool repeats_a_cell(const Table *table, int32_t row, int32_t label)
{
    Phrase key = table_key(table_cell(table, row, label));
    for (int32_t i = 0; i < table->column_count; i++)
        if (i != label && table_key_has(key.text, table_key(table_cell(table, row, i)).text))
            return true;
    return false;
}

/* Whether no ordinary row of data follows at once. */
static bool ends_block(const Table *table, int32_t row, int32_t label)
{
    return row + 1 == table->row_count || !table_row_has_numbers(table, row + 1) ||
           table_key_has(table_cell(table, row + 1, label),
                         SURE_WORDS "|" LIKELY_WORDS "|" REST_WORDS);
}

static TotalVerdict judge_label(const Totals *totals, const Table *table, int32_t row,
                                int32_t label)
{
    const char *cell = table_cell(table, row, label);
    Phrase key = table_key(cell);
    if (totals->follows_total && table_key_has(key.text, REST_WORDS))
        return TOTAL_PERHAPS;
    bool sure = table_key_has(key.text, SURE_WORDS);
    if (!sure && !table_key_has(key.text, LIKELY_WORDS) && !word_is(key.text, "|all|all_tasks"))
        return TOTAL_NO;
    Content content = examine(totals, table, row, label, !sure && cell[0]);
    bool adds_up = content.sums > 0 && 2 * content.sums >= content.numbers;
    if (!sure && !table_key_has(key.text, LIKELY_WORDS))
        return adds_up && content.texts == 0 ? TOTAL_YES : TOTAL_NO;
    bool bare = is_bare(heading_read(cell).key.text);
    bool is_identifier = strchr(cell, '_') != NULL;
    if ((sure && bare && !is_identifier) || table_key_has(key.text, "subtotal|subtotals") ||
        strncmp(key.text, "sub_total", strlen("sub_total")) == 0)
        return TOTAL_YES;
    if (sure && adds_up && repeats_a_cell(table, row, label))
        return TOTAL_YES;
    if (content.texts > 0)
        return sure && adds_up ? TOTAL_PERHAPS : TOTAL_NO;
    if (adds_up || (bare && !is_identifier && totals->rows > 1 && ends_block(table, row, label)) ||
        text_ends_with(cell, ":"))
        return TOTAL_YES;
    return sure || bare ? TOTAL_PERHAPS : TOTAL_NO;
}

/* The label is the row's name or, if it has none, its first text. */
static int32_t find_label(const Table *table, int32_t row, int32_t names)
{
    if (table_cell(table, row, names)[0])
        return names;
    for (int32_t i = 0; i < table->rows[row].cell_count; i++)
        if (table_cell(table, row, i)[0] && !amount_is(table_cell(table, row, i)))
            return names != NONE || table->columns[i].holds_numbers ? i : NONE;
    return names;
}

TotalVerdict totals_judge(Totals *totals, const Table *table, int32_t row, int32_t names)
{
    if (!totals->columns)
        totals->columns = memory_array((size_t)table->column_count, sizeof *totals->columns);
    int32_t label = find_label(table, row, names);
    TotalVerdict verdict = label == NONE ? TOTAL_NO : judge_label(totals, table, row, label);
    for (int32_t i = 0; i < table->column_count; i++) {
        double value;
        if (verdict == TOTAL_YES) {
            totals->columns[i].section = (Tally){0};
        } else if (number_at(table, row, i, &value)) {
            count_in(&totals->columns[i].all, value);
            count_in(&totals->columns[i].section, value);
        }
    }
    totals->follows_total = verdict == TOTAL_YES;
    totals->rows += verdict != TOTAL_YES;
    return verdict;
}
