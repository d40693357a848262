/* How one schedule stands among several: a row of the table that ranks them. */
#pragma once

#include "model/design.h"
#include "model/figures.h"

typedef struct {
    bool comparable;   /* it is of the first one's problem */
    Phrase difference; /* if not, why */
    Figures figures;
    double idle_w;
    Duration slack;
    bool *moved; /* by the first one's tasks; NULL unless comparable */
    int32_t moved_count;
    int32_t ranks[MODEL_COUNT]; /* from 1 among the feasible and comparable; else 0 */
    double gap;                 /* in percent, or NAN */
} RankingRow;

typedef enum {
    RANKING_TEMPERATURE = MODEL_COUNT, /* the models come first */
    RANKING_SLACK,
    RANKING_GAP,
    RANKING_MOVED,
    RANKING_COLUMNS
} RankingColumn;

/* The caller frees it. */
RankingRow ranking_row_of(const Design *first, const Design *design);
void ranking_row_free(RankingRow *row);
/* Gaps are in `model`, from `*lower` or, if that is NULL, from the best of these. */
void ranking_rank(RankingRow *rows, int32_t count, PowerModel model, const double *lower);

const char *ranking_heading(RankingColumn column);
Phrase ranking_cell(const RankingRow *row, RankingColumn column);
/* Lower is better; infinite for what has no rank. */
double ranking_key(const RankingRow *row, RankingColumn column);
