/* The units that people write in tables, and what they measure. */
#pragma once

#include "base/text.h"

/* Words that may stand before the letter of a temperature. */
#define UNIT_DEGREES "deg|degree|degrees|°"

/* The comments give the unit to which each quantity is converted. */
typedef enum {
    QUANTITY_NUMBER,      /* none: a count or a ratio */
    QUANTITY_TIME,        /* ms */
    QUANTITY_RATE,        /* Hz */
    QUANTITY_POWER,       /* W */
    QUANTITY_VOLTAGE,     /* V */
    QUANTITY_CURRENT,     /* A */
    QUANTITY_TEMPERATURE, /* °C */
    QUANTITY_OTHER,       /* known as a unit, but never converted: %, cycles, MHz, bytes */
    QUANTITY_COUNT
} Quantity;

/* A number in this unit is converted to number * scale + offset. */
typedef struct {
    const char *name;
    Quantity quantity;
    double scale, offset;
} Unit;

/* Returns the unit that the whole text names, such as "µs", "[mW]" or "in seconds", or NULL. */
const Unit *unit_named(const char *text);
/* Returns the unit to which a quantity is converted, or NULL if it has none. */
const Unit *unit_usual(Quantity quantity);
/* Returns the unit that stands for a statement such as "10 us", or for two that disagree. */
const Unit *unit_unclear(void);
