#include "formats/table/import_roles.h"

#include "formats/table/table.h"

#include <string.h>

static const char *const role_names[COLUMN_ROLE_COUNT] = {
    [COLUMN_IGNORED] = "ignored",
    [COLUMN_TASK] = "task",
    [COLUMN_TIME] = "time",
    [COLUMN_SLOPE] = "slope",
    [COLUMN_INTERCEPT] = "intercept",
    [COLUMN_CLUSTER] = "cluster",
    [COLUMN_AFFINITY] = "affinity",
    [COLUMN_KERNEL] = "kernel",
    [COLUMN_PERIOD] = "period",
    [COLUMN_RATE] = "rate",
    [COLUMN_DEADLINE] = "deadline",
    [COLUMN_SLICES] = "slices",
    [COLUMN_CRITICALITY] = "criticality",
    [COLUMN_COMMAND] = "command",
    [COLUMN_UNIT] = "unit",
    [COLUMN_REFUSED] = "cannot be honoured",
};

static bool is_by_cluster(ColumnRole role)
{
    return role == COLUMN_TIME || role == COLUMN_SLOPE || role == COLUMN_INTERCEPT;
}

int32_t import_meanings(const Problem *chip, ColumnMeaning meanings[MEANING_LIMIT])
{
    int32_t count = 0;
    for (ColumnRole role = 0; role < COLUMN_REFUSED; role++) {
        meanings[count++] = (ColumnMeaning){role, NONE};
        for (int32_t k = 0; k < chip->cluster_count && is_by_cluster(role); k++)
            meanings[count++] = (ColumnMeaning){role, k};
    }
    return count;
}

Phrase import_meaning_text(const Problem *chip, ColumnMeaning meaning)
{
    if (meaning.cluster == NONE)
        return phrase("%s", role_names[meaning.role]);
    return phrase("%s on %s", role_names[meaning.role],
                  text_abridged(chip->clusters[meaning.cluster].name).text);
}

const char *const *import_role_units(ColumnRole role)
{
    static const char *const times[] = {"s", "ms", "us", "ns", NULL};
    static const char *const rates[] = {"Hz", "kHz", NULL};
    static const char *const powers[] = {"W", "mW", NULL};
    static const char *const none[] = {NULL};
    if (role == COLUMN_TIME || role == COLUMN_PERIOD || role == COLUMN_DEADLINE)
        return times;
    if (role == COLUMN_SLOPE || role == COLUMN_INTERCEPT)
        return powers;
    return role == COLUMN_RATE ? rates : none;
}

bool import_parse_meaning(const Problem *chip, const char *text, ColumnCorrection *correction,
                          Error *error)
{
    ColumnMeaning meanings[MEANING_LIMIT];
    int32_t count = import_meanings(chip, meanings);
    Phrase key = table_key(text);
    Phrase roles = {""};
    for (int32_t i = 0; i < count; i++) {
        Phrase name = table_key(import_meaning_text(chip, meanings[i]).text);
        const char *const *unit = import_role_units(meanings[i].role);
        while (*unit &&
               strcmp(key.text, table_key(phrase("%s in %s", name.text, *unit).text).text) != 0)
            unit++;
        if (*unit || strcmp(key.text, name.text) == 0) {
            correction->meaning = meanings[i];
            correction->unit = *unit;
            return true;
        }
        if (meanings[i].cluster == NONE)
            phrase_add_item(&roles, name.text);
    }
    return FAIL(error, "expected a meaning such as 'time on %s in us', or one of %s; found '%s'",
                text_abridged(chip->clusters[0].name).text, roles.text, text_abridged(text).text);
}
