/* Sorts the words of a task table's heading into the kinds that give it its meaning. */
#pragma once

#include "formats/table/table.h"

typedef enum {
    TERM_STRANGE, /* any word that is not in the vocabulary */
    TERM_FILLER,
    TERM_TASK,
    TERM_PARTITION,
    TERM_PROCESS,
    TERM_KIND,
    TERM_NAME,
    TERM_ID,
    TERM_WCET,
    TERM_TIME,
    TERM_RUN,
    TERM_BUDGET,
    TERM_WINDOW,
    TERM_MAX,
    TERM_MEASURED,
    TERM_STATISTIC,
    TERM_SLOPE,
    TERM_INTERCEPT,
    TERM_POWER,
    TERM_CLUSTER,
    TERM_CORE,
    TERM_CORES,
    TERM_TYPE,
    TERM_AFFINITY,
    TERM_ASSIGNED,
    TERM_PERIOD,
    TERM_RATE,
    TERM_REPEAT,
    TERM_RELEASE,
    TERM_FRAME,
    TERM_DEADLINE,
    TERM_RESPONSE,
    TERM_OFFSET,
    TERM_START,
    TERM_DEPENDS,
    TERM_ORDER,
    TERM_COUNT,
    TERM_ENABLED,
    TERM_DISABLED,
    TERM_AMBIENT,
    TERM_ELSEWHERE, /* it shows that the heading is not about the schedule at all */
    TERM_KINDS,
} Term;

/* A bit for each kind of word. */
typedef uint64_t Terms;

typedef struct {
    Phrase key;
    Terms words;
    const Unit *unit;
} Wording;

/* `key` and `unit` are a column's. Without a unit, one may yet be found among the words. */
Wording import_read_wording(const char *key, const Unit *unit);
