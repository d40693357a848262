#include "formats/table/heading.h"

#include "formats/table/words.h"

#include <string.h>

enum { WORD_LIMIT = 32 };

typedef struct {
    Word words[WORD_LIMIT];
    int32_t count;
} Words;

static bool has_word(const Words *words, int32_t end, const char *wanted)
{
    for (int32_t i = 0; i < end; i++)
        if (word_is(words->words[i].text.text, wanted))
            return true;
    return false;
}

/* Returns where the unit starts in a word such as "wcetms", or 0. */
static size_t joined_unit(const char *word)
{
    for (size_t at = 4; at < strlen(word) && !word_is(word, WORDS_OF_MEASURES); at++)
        if (word_is(phrase("%.*s", (int)at, word).text, WORDS_OF_MEASURES) &&
            strcmp(word + at, "s") != 0 && unit_named(word + at))
            return at;
    return 0;
}

static void split_words(const char *text, Words *words)
{
    words->count = 0;
    for (Word word = {0}; words->count + 1 < WORD_LIMIT && word_next(&text, &word);) {
        size_t at = joined_unit(word.text.text);
        Word *added = &words->words[words->count++];
        *added = word;
        if (word.mark == '/' && strcmp(word.text.text, "s") == 0 && words->count > 1 &&
            strcmp(added[-1].text.text, "1") == 0) {
            added[-1].text = phrase("hz");
            words->count--;
        } else if (words->count > 1 && !word.mark && word_is(added[-1].text.text, "m|u|n") &&
                   word_is(word.text.text, "s|w|v")) {
            added[-1].text = phrase("%s%s", added[-1].text.text, word.text.text);
            words->count--;
        } else if (at > 0) {
            words->words[words->count++] = (Word){.text = phrase("%s", word.text.text + at)};
            added->text.text[at] = '\0';
        }
    }
}

/* A letter outside brackets is a unit only after a word that calls for it: "DAL A" has none. */
static bool letter_is_unit(const Words *words, int32_t index, Quantity quantity)
{
    const char *callers =
        quantity == QUANTITY_CURRENT   ? "current|i|idd|iin|draw|in"
        : quantity == QUANTITY_VOLTAGE ? "voltage|u|v|vdd|vin|vbus|supply|in"
        : quantity == QUANTITY_TEMPERATURE
            ? "temperature|temp|t|tj|ta|ambient|amb|tamb|room|rise|in|" UNIT_DEGREES
            : NULL;
    return callers ? has_word(words, index, callers) : index == words->count - 1;
}

/* Whether the word is the divisor of a ratio, as in "iterations/s", and not as in "period/s". */
static bool is_divisor(const Words *words, int32_t index)
{
    const Word *word = &words->words[index];
    const char *before = index > 0 ? word[-1].text.text : "";
    bool is_second = word_is(word->text.text, "s|sec|second");
    return strcmp(before, "per") == 0 ||
           (word->mark == '/' &&
            ((word[-(index > 0)].bracketed && unit_named(before)) ||
             (is_second && !word_is(before, WORDS_OF_WORK "|" WORDS_OF_TIME "|period|interval"))));
}

static const Unit *unit_at(const Words *words, int32_t index)
{
    const Word *word = &words->words[index];
    const Unit *unit = unit_named(word->text.text);
    if (!unit || is_divisor(words, index))
        return NULL;
    /* A lost µ leaves "?s", and "(ms x 10)" is a multiple. */
    const Word *last = &words->words[words->count - 1];
    if (word->mark == '?' ||
        (word->bracketed && last > word && last->bracketed && word_is_number(last->text.text) &&
         (*word[1].text.text == 'x' || word[1].mark == '*' || word[1].mark == '/')))
        return unit_unclear();
    if (index > 0 && word_is_number(word[-1].text.text) && !word->mark) {
        /* "WCET at 1200 MHz" states a condition, and "WCET (10 us)" a multiple of a unit. */
        if (unit->quantity == QUANTITY_OTHER || word[-1].mark == '@' ||
            has_word(words, index, "at"))
            return NULL;
        if (word[-1].bracketed || word[-1].text.text[0] == 'x' || has_word(words, index, "in|x"))
            return unit_unclear();
    }
    bool is_letter = !word->text.text[1] && unit->quantity != QUANTITY_OTHER;
    return !is_letter || word->bracketed || letter_is_unit(words, index, unit->quantity) ? unit
                                                                                         : NULL;
}

Heading heading_read(const char *text)
{
    Words words;
    split_words(text, &words);
    const Unit *units[WORD_LIMIT + 1] = {0};
    bool any_bracketed = false;
    for (int32_t i = 0; i < words.count; i++) {
        units[i] = unit_at(&words, i);
        any_bracketed |= units[i] && words.words[i].bracketed;
    }
    Heading heading = {{""}, NULL};
    for (int32_t i = 0; i < words.count; i++) {
        const Word *word = &words.words[i];
        if (units[i] && (word->bracketed || !any_bracketed))
            heading.unit = heading.unit && heading.unit != units[i] ? unit_unclear() : units[i];
        else if (!units[i + 1] || !word_is(word->text.text, "in|" UNIT_DEGREES))
            word_append(&heading.key, word->text.text);
    }
    return heading;
}
