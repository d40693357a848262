#include "base/choice.h"

#include "base/text.h"

#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 40, MOST_SLIPS = 2, SHORTEST_PREFIX = 3, FAR = INT32_MAX };

int32_t choice_index(const char *word, const char *const *names, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (strcasecmp(word, names[i]) == 0)
            return i;
    return NONE;
}

static bool same_letter(const char *a, const char *b)
{
    return strncasecmp(a, b, 1) == 0;
}

/* The edit distance: how many letters must be added, dropped, replaced, or swapped with their
 * neighbour to turn one text into the other. slips[i][j] is that of the first i and j letters. */
static int32_t count_slips(const char *a, int32_t a_length, const char *b, int32_t b_length)
{
    int32_t slips[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int32_t i = 0; i <= a_length; i++) {
        for (int32_t j = 0; j <= b_length; j++) {
            int32_t fewest = MAX(i, j);
            if (i > 0 && j > 0) {
                fewest = MIN(slips[i - 1][j], slips[i][j - 1]) + 1;
                fewest = MIN(fewest, slips[i - 1][j - 1] + !same_letter(a + i - 1, b + j - 1));
            }
            if (i > 1 && j > 1 && same_letter(a + i - 1, b + j - 2) &&
                same_letter(a + i - 2, b + j - 1))
                fewest = MIN(fewest, slips[i - 2][j - 2] + 1);
            slips[i][j] = fewest;
        }
    }
    return slips[a_length][b_length];
}

static int32_t distance(const char *word, const char *name)
{
    if (strlen(word) > LONGEST_WORD || strlen(name) > LONGEST_WORD)
        return FAR;
    int32_t word_length = (int32_t)strlen(word);
    int32_t name_length = (int32_t)strlen(name);
    int32_t slips = count_slips(word, word_length, name, name_length);
    /* One slip is allowed for every three letters, or any two short words would be alike. */
    if (slips <= MIN(MOST_SLIPS, MAX(word_length, name_length) / 3))
        return slips;
    int32_t shorter = MIN(word_length, name_length);
    bool is_prefix = shorter >= SHORTEST_PREFIX && strncasecmp(word, name, (size_t)shorter) == 0;
    return is_prefix ? MOST_SLIPS + slips : FAR;
}

int32_t choice_nearest(const char *word, const char *const *names, int32_t count)
{
    int32_t nearest = NONE;
    int32_t least = FAR;
    for (int32_t i = 0; i < count; i++) {
        int32_t apart = distance(word, names[i]);
        if (apart < least) {
            least = apart;
            nearest = i;
        }
    }
    return nearest;
}

int32_t choice_find(const char *noun, const char *word, const char *const *names, int32_t count,
                    Error *error)
{
    int32_t found = choice_index(word, names, count);
    if (found != NONE)
        return found;
    Phrase list = {""};
    for (int32_t i = 0; i < count; i++)
        phrase_add_item(&list, names[i]);
    int32_t nearest = choice_nearest(word, names, count);
    Phrase lead =
        nearest == NONE ? phrase("the") : phrase("did you mean '%s'? The", names[nearest]);
    error_format(error, "unknown %s '%s'; %s %ss are %s", noun, text_abridged(word).text, lead.text,
                 noun, list.text);
    return NONE;
}
