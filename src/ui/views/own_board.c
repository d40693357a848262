#include "ui/views/own_board.h"

#include "base/memory.h"
#include "base/resource.h"

#include <strings.h>

#define DIGITS "0123456789"
#define EXAMPLE "such as: little 4, big 2"

static char *trimmed(const char *text, size_t size, const char *blanks)
{
    size_t lead = MIN(strspn(text, blanks), size);
    while (size > lead && strchr(blanks, text[size - 1]))
        size--;
    char *copy = memory_string(text + lead);
    copy[size - lead] = '\0';
    return copy;
}

bool own_board_set_name(Problem *chip, const char *name, Error *error)
{
    chip->platform = trimmed(name, strlen(name), " ");
    chip->platform_title = memory_string(chip->platform);
    chip->platform_stated = true;
    for (int32_t i = 0; resource_at("platforms", i); i++)
        if (strcasecmp(chip->platform, resource_at("platforms", i)->name) == 0)
            return FAIL(error, "A built-in platform has this name. Give your board another.");
    return chip->platform[0] || FAIL(error, "The board needs a name.");
}

/* Splits "big 2", "big: 2", "big x2", "2 big" or "2 x big". Returns the name, which the caller
 * frees, or NULL if there is no number that stands apart from it. */
static char *split_entry(const char *entry, int64_t *cores)
{
    size_t size = strlen(entry);
    size_t lead = strspn(entry, DIGITS);
    if (lead > 0 && entry[lead] && strchr(" x", entry[lead])) {
        const char *name = entry + lead + strspn(entry + lead, " ");
        name += name[0] == 'x' && (name == entry + lead || name[1] == ' ');
        return text_to_integer(phrase("%.*s", (int)lead, entry).text, cores)
                   ? trimmed(name, strlen(name), " ")
                   : NULL;
    }
    size_t start = size;
    while (start > 0 && strchr(DIGITS, entry[start - 1]))
        start--;
    size_t end = start;
    while (end > 0 && entry[end - 1] == ' ')
        end--;
    if (end > 1 && entry[end - 1] == 'x' && entry[end - 2] == ' ')
        end -= 2;
    bool stands_apart = end > 0 && (end < start || strchr(":=", entry[end - 1]));
    return stands_apart && text_to_integer(entry + start, cores) ? trimmed(entry, end, " :=")
                                                                 : NULL;
}

/* Whether a number stands alone between the name's words, as in "A53 4 A72". */
static bool holds_a_count(const char *name)
{
    for (const char *blank = strchr(name, ' '); blank; blank = strchr(blank + 1, ' ')) {
        size_t digits = strspn(blank + 1, DIGITS);
        if (digits > 0 && blank[1 + digits] == ' ')
            return true;
    }
    return false;
}

static bool add_cluster(Problem *chip, const char *name, int64_t cores, Error *error)
{
    for (int32_t k = 0; k < chip->cluster_count; k++)
        if (strcasecmp(chip->clusters[k].name, name) == 0)
            return FAIL(error, "Two clusters are called %s.", text_abridged(name).text);
    if (holds_a_count(name))
        return FAIL(error, "\"%s\" may be several clusters. Put a comma between them, " EXAMPLE,
                    text_abridged(name).text);
    if (cores < 1)
        return FAIL(error, "%s needs at least one core.", text_abridged(name).text);
    if (chip->cluster_count == CLUSTER_LIMIT || cores > CORE_LIMIT - problem_core_count(chip))
        return FAIL(error, "The limits are %d clusters and %d cores.", CLUSTER_LIMIT, CORE_LIMIT);
    problem_add_cluster(chip, name, (int32_t)cores);
    return true;
}

static bool add_entry(Problem *chip, const char *entry, Error *error)
{
    int64_t cores = 0;
    char *name = split_entry(entry, &cores);
    bool added = name && name[strspn(name, DIGITS)]
                     ? add_cluster(chip, name, cores, error)
                     : FAIL(error, "\"%s\" is not a name and a number of cores, " EXAMPLE,
                            text_abridged(entry).text);
    free(name);
    return added;
}

bool own_board_add_clusters(Problem *chip, const char *line, Error *error)
{
    bool valid = true;
    while (*line && valid) {
        size_t size = strcspn(line, ",;+");
        char *entry = trimmed(line, size, " ");
        valid = !entry[0] || add_entry(chip, entry, error);
        free(entry);
        line += size + (line[size] != '\0');
    }
    return valid && (chip->cluster_count > 0 ||
                     FAIL(error, "Give each cluster's name and number of cores, " EXAMPLE));
}

Buffer own_board_line(const Problem *problem)
{
    Buffer line = {0};
    buffer_add(&line, "");
    for (int32_t k = 0; k < problem->cluster_count; k++)
        buffer_format(&line, "%s%s %d", k > 0 ? ", " : "", problem->clusters[k].name,
                      problem->clusters[k].cores);
    return line;
}

void own_board_keep_core_ids(Problem *chip, const Problem *earlier)
{
    Buffer line = own_board_line(chip);
    Buffer earlier_line = own_board_line(earlier);
    if (earlier->platform && strcmp(chip->platform, earlier->platform) == 0 &&
        strcmp(line.text, earlier_line.text) == 0)
        for (int32_t k = 0; k < chip->cluster_count; k++)
            chip->clusters[k].core_ids =
                COPY_ARRAY(earlier->clusters[k].core_ids, earlier->clusters[k].cores);
    buffer_free(&line);
    buffer_free(&earlier_line);
}
