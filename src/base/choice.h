/* Finds a word that the user typed among a fixed list of names, such as those of the commands or
 * the methods. The case of ASCII letters is ignored. Results are indices into `names`. */
#pragma once

#include "base/error.h"

/* NONE when the word is none of the names. */
int32_t choice_index(const char *word, const char *const *names, int32_t count);

/* The name that the user most likely meant: one that differs from the word by a slip or two of the
 * fingers, or else one that starts with the word or that the word starts with. Of equally near
 * names the first is taken. NONE when no name is near. */
int32_t choice_nearest(const char *word, const char *const *names, int32_t count);

/* Like choice_index, but fills in the error when it returns NONE. With the noun "method", that is
 * "unknown method 'exat'; did you mean 'exact'? The methods are auto, anneal, exact". */
int32_t choice_find(const char *noun, const char *word, const char *const *names, int32_t count,
                    Error *error);
