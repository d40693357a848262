/* Statements of the built-in lessons, each with what must hold for it to be true. */
#pragma once

#include "model/lesson.h"

typedef struct {
    int32_t lesson;
    const char *quote;
    const char *conditions[3];
    bool (*holds)(const Situation *at); /* or NULL */
} Claim;

/* NULL past the last one. */
const Claim *lesson_claim_at(int32_t index);
