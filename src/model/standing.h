/* How one schedule stands among several: a row of the table that ranks them. */
#pragma once

#include "model/design.h"
#include "model/figures.h"

typedef struct {
    bool comparable;   /* it is of the first one's problem */
    Phrase difference; /* if not, why */
    Figures figures;
    double idle_w;
    Millis slack;
    bool *moved; /* by the first one's tasks; NULL unless comparable */
    int32_t moved_count;
    int32_t ranks[MODEL_COUNT]; /* from 1 among the feasible and comparable; else 0 */
    double gap;                 /* in percent, or NAN */
} Standing;

typedef enum {
    STANDING_TEMPERATURE = MODEL_COUNT, /* the models come first */
    STANDING_SLACK,
    STANDING_GAP,
    STANDING_MOVED,
    STANDING_COLUMNS
} StandingColumn;

/* The caller frees it. */
Standing standing_of(const Design *first, const Design *design);
void standing_free(Standing *standing);
/* Gaps are in `model`, from `*lower` or, if that is NULL, from the best of these. */
void standing_rank(Standing *standings, int32_t count, PowerModel model, const double *lower);

const char *standing_heading(StandingColumn column);
Phrase standing_cell(const Standing *standing, StandingColumn column);
/* Lower is better; infinite for what has no rank. */
double standing_key(const Standing *standing, StandingColumn column);
