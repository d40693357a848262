/* What is remembered between runs: the user's theme, and their progress in the lessons. */
#pragma once

#include "base/error.h"
#include "base/text.h"

/* Reads the name of the preferred theme. Leaves `name` unchanged if the user has not chosen one. */
bool preferences_theme(Phrase *name, Error *error);
bool preferences_set_theme(const char *name, Error *error);

/* Returns the best score, from 0 to 100, in a lesson or a level of practice, or NONE if there is
 * none yet. */
int32_t preferences_score(const char *lesson);
/* Stores the score if it is better than the one that is remembered. */
bool preferences_note_score(const char *lesson, int32_t score, Error *error);
