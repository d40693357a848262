/* The figures that a lesson's texts and conditions can name. coolframe(5) lists them. */
#pragma once

#include "model/lesson.h"

typedef struct {
    double value; /* NAN if it is not known */
    int decimals; /* NONE for a time, which is shown exactly */
    const char *unit;
} Quantity;

typedef struct {
    Quantity quantity;
    Phrase meaning; /* such as "The slack"; empty for a plain number */
    /* A figure that is 1 or 0 says whether its subject, which `meaning` names, is in this state,
     * such as "on the A53". It is empty for any other figure. */
    Phrase state;
    bool is_fixed; /* no change to the schedule changes it */
} Figure;

/* Reads a number or the name of a figure from the first `length` bytes of the text. */
bool lesson_figure(const Situation *situation, const char *text, size_t length, Figure *figure,
                   Error *error);
/* The value with its unit. */
Phrase lesson_quantity_text(Quantity quantity);
