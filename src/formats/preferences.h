/* What is remembered about the user: their theme, and how far they are with the lessons. */
#pragma once

#include "base/error.h"
#include "base/text.h"

/* Leaves `name` alone when the user has not chosen one. */
bool preferences_theme(Phrase *name, Error *error);
bool preferences_set_theme(const char *name, Error *error);

/* The best score, from 0 to 100, of a lesson or of a level of practice; NONE before the first. */
int32_t preferences_score(const char *lesson);
/* Keeps the better of this score and the one remembered. */
bool preferences_note_score(const char *lesson, int32_t score, Error *error);
