/* What every export format is given, and the warnings that it can give back. */
#pragma once

#include "base/text.h"
#include "model/design.h"

typedef struct {
    const Design *design;
    Objective objective; /* used only by the integer program */
    const char *title;
} Export;

typedef struct {
    Phrase *items;
    int32_t count, capacity;
} Warnings;
