#include "formats/table/import_clusters.h"

#include "formats/table/table.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LITTLE_CORES "a5|a7|a32|a34|a35|a53|a55|a510|a520"
#define BIG_CORES "a15|a17|a57|a72|a73|a75|a76|a77|a78|a710|a715|a720"
#define ANYWHERE "any|all|both|either|free|auto|anywhere|unpinned|floating|none|no|na"
#define FILLERS "arm|cortex|nvidia|c|core|cores|cpu|cpus|cluster|only|on|or|and|pinned|to"

int32_t import_only_cluster(ClusterSet clusters)
{
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        if (clusters == 1U << k)
            return k;
    return NONE;
}

/* The key of a cluster's name without its maker's: "a53" for "ARM Cortex-A53". */
static Phrase short_name(const Cluster *cluster)
{
    static const char *const makers[] = {"arm_", "cortex_"};
    Phrase key = table_key(cluster->name);
    const char *name = key.text;
    for (int32_t i = 0; i < COUNT_OF(makers); i++)
        if (strncmp(name, makers[i], strlen(makers[i])) == 0)
            name += strlen(makers[i]);
    return phrase("%s", name);
}

/* A name such as "a53" is known even without gaps around it, as in "cortexa53". */
static const char *find_name(const char *key, const char *name)
{
    size_t length = strlen(name);
    bool is_model =
        length > 2 && isalpha((unsigned char)name[0]) && isdigit((unsigned char)name[length - 1]);
    for (const char *at = key; length > 0 && (at = strstr(at, name)); at++)
        if (is_model ? !isdigit((unsigned char)at[length])
                     : (at == key || at[-1] == '_') && (!at[length] || at[length] == '_'))
            return at;
    return NULL;
}

/* Returns "big" or "little" if the chip is a pair of those, and else an empty text. */
static const char *size_name(const Problem *chip, int32_t cluster)
{
    if (chip->cluster_count != 2)
        return "";
    Phrase own = short_name(&chip->clusters[cluster]);
    Phrase other = short_name(&chip->clusters[1 - cluster]);
    if (table_key_is(own.text, BIG_CORES) && table_key_is(other.text, LITTLE_CORES))
        return "big";
    return table_key_is(own.text, LITTLE_CORES) && table_key_is(other.text, BIG_CORES) ? "little"
                                                                                       : "";
}

static bool take_name(Phrase *key, const char *name)
{
    const char *at = find_name(key->text, name);
    if (at)
        *key =
            table_key(phrase("%.*s_%s", (int)(at - key->text), key->text, at + strlen(name)).text);
    return at != NULL;
}

int32_t import_take_cluster(const Problem *chip, Phrase *key)
{
    int32_t found = NONE;
    Phrase longest = {""};
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        const Phrase names[] = {table_key(chip->clusters[k].name), short_name(&chip->clusters[k])};
        for (int32_t i = 0; i < COUNT_OF(names); i++)
            if (strlen(names[i].text) > strlen(longest.text) &&
                find_name(key->text, names[i].text)) {
                longest = names[i];
                found = k;
            }
    }
    take_name(key, longest.text);
    for (int32_t k = 0; k < chip->cluster_count; k++)
        if ((found == NONE || found == k) && take_name(key, size_name(chip, k)))
            return k;
    return found;
}

static bool add_core(const Problem *chip, long id, ClusterSet *clusters)
{
    for (int32_t k = 0; k < chip->cluster_count; k++)
        for (int32_t core = 0; core < chip->clusters[k].cores; core++)
            if (problem_core_id(chip, k, core) == id) {
                *clusters |= 1U << k;
                return true;
            }
    return false;
}

static bool read_mask(const Problem *chip, const char *digits, int base, ClusterSet *clusters)
{
    char *end;
    unsigned long long mask = strtoull(digits, &end, base);
    bool valid = isxdigit((unsigned char)digits[0]) && !*end && mask != 0;
    for (long id = 0; mask != 0 && valid; id++, mask >>= 1)
        valid = !(mask & 1) || add_core(chip, id, clusters);
    return valid;
}

static bool read_core_numbers(const Problem *chip, const char *cell, ClusterSet *clusters)
{
    long last = NONE;
    for (const char *at = cell; *at;) {
        size_t gap = strcspn(at, "0123456789");
        if (!at[gap])
            break;
        Phrase between = phrase("%.*s", (int)MIN(gap, sizeof(Phrase)), at);
        bool is_range =
            text_contains(between.text, "..") || strstr(between.text, "–") ||
            (last != NONE && text_contains(between.text, "to")) ||
            (strchr(between.text, '-') && !(gap > 1 && isalpha((unsigned char)at[gap - 2])));
        char *end;
        long id = strtol(at + gap, &end, 10);
        /* Neither -1, nor 0.5, nor the binary mask 0011 is a core's number. */
        if ((is_range && (last == NONE || id < last)) || strcmp(between.text, ".") == 0 ||
            (at[gap] == '0' && end > at + gap + 1) || !add_core(chip, id, clusters))
            return false;
        while (is_range && ++last < id)
            if (!add_core(chip, last, clusters))
                return false;
        last = id;
        at = end;
    }
    return true;
}

/* Whether the key has only numbers and words that add nothing. */
static bool is_only_numbers(const char *key)
{
    Phrase letters = phrase("%s", key);
    for (char *at = letters.text; *at; at++)
        if (isdigit((unsigned char)*at))
            *at = '_';
    for (char *dash; (dash = strstr(letters.text, "–"));)
        memset(dash, '_', strlen("–"));
    letters = table_key(letters.text);
    for (const char *at = letters.text; *at; at += strcspn(at, "_"), at += *at == '_')
        if (!table_key_is(phrase("%.*s", (int)strcspn(at, "_"), at).text, FILLERS))
            return false;
    return true;
}

bool import_read_whereabouts(const Problem *chip, const char *cell, Whereabouts *where)
{
    *where = (Whereabouts){0};
    int32_t named = problem_find_cluster(chip, cell);
    if (named != NONE) {
        *where = (Whereabouts){.clusters = 1U << named, .by_name = true};
        return true;
    }
    if (strpbrk(cell, "!~^?<>%"))
        return false;
    Phrase key = table_key(cell);
    for (int32_t k; (k = import_take_cluster(chip, &key)) != NONE;)
        where->clusters |= 1U << k;
    where->by_name = where->clusters != 0;
    size_t first = strcspn(key.text, "_");
    if (!where->by_name && (table_key_is(key.text, "|n_a|–|—|don_t_care|no_preference") ||
                            (table_key_is(phrase("%.*s", (int)first, key.text).text, ANYWHERE) &&
                             table_key_is(key.text + first, "|_core|_cores|_cpu|_cluster")))) {
        where->clusters = import_all_clusters(chip);
        return true;
    }
    where->by_core = strpbrk(key.text, "0123456789") != NULL;
    if (strncasecmp(cell, "0x", 2) == 0 || strncasecmp(cell, "0b", 2) == 0)
        return read_mask(chip, cell + 2, strchr("xX", cell[1]) ? 16 : 2, &where->clusters);
    /* Beside a cluster's name, a number is that of one of its cores, however they are counted. */
    return is_only_numbers(key.text) &&
           (where->by_name || (where->by_core && read_core_numbers(chip, cell, &where->clusters)));
}

Phrase import_core_numbers(const Problem *chip)
{
    Phrase all = {""};
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        const Cluster *cluster = &chip->clusters[k];
        Phrase text = phrase("%s has core%s", text_abridged(cluster->name).text,
                             cluster->cores > 1 ? "s" : "");
        for (int32_t first = 0, last = 0; first < cluster->cores; first = ++last) {
            int32_t id = problem_core_id(chip, k, first);
            while (last + 1 < cluster->cores &&
                   problem_core_id(chip, k, last + 1) == id + last + 1 - first)
                last++;
            text = phrase("%s%s %d", text.text, first > 0 ? " and" : "", id);
            if (last > first)
                text = phrase("%s-%d", text.text, id + last - first);
        }
        phrase_add_item(&all, text.text);
    }
    return all;
}
