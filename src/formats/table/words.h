/* Splits the text of a heading or a title into words. */
#pragma once

#include "base/text.h"

/* Words that name the time that a task takes, how often it runs, and the other things measured. */
#define WORDS_OF_WORK "wcet|wcets|budget|budgets|execution|exec|runtime|runtimes|duration|durations"
#define WORDS_OF_PERIODS                                                                           \
    "period|periods|periodicity|interval|intervals|cycle|rate|rates|frequency|freq|deadline|"      \
    "deadlines|offset|offsets"
#define WORDS_OF_TIME "time|times|timing|timings|length"
#define WORDS_OF_MEASURES                                                                          \
    WORDS_OF_WORK "|" WORDS_OF_PERIODS "|" WORDS_OF_TIME                                           \
                  "|slope|intercept|power|voltage|current|temperature|temp|ambient"

typedef struct {
    Phrase text;       /* in lower case; a percent sign is a word of its own */
    const char *start; /* in the text that is being split */
    char mark;         /* the last punctuation between the previous word and this one, or 0 */
    bool bracketed;
} Word;

/* Replaces `word`, which is zeroed at first, with the next one. Returns false at the end. */
bool word_next(const char **cursor, Word *word);
/* `words` is a list of alternatives separated by bars. */
bool word_is(const char *word, const char *words);
bool word_is_number(const char *word);
/* Appends a word to a key, in which words are joined by underscores. */
void word_append(Phrase *key, const char *word);
/* The length of a blank at `text`: a space, a tab, a line break, or a no-break or thin space. */
size_t word_blank_at(const char *text);
