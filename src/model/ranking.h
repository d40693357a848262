/* The table that ranks several schedules, with one row for each. Every schedule is compared with
 * the first. */
#pragma once

#include "model/design.h"
#include "model/figures.h"

typedef struct {
    bool comparable;   /* whether it has the same problem as the first */
    Phrase difference; /* if it has not, the first difference */
    Figures figures;
    double idle_w;
    Duration slack;
    bool *moved; /* a flag for each of the first's tasks; NULL unless comparable */
    int32_t moved_count;
    int32_t ranks[MODEL_COUNT]; /* from 1; 0 if infeasible or not comparable */
    double gap;                 /* in percent, or NAN */
} RankingRow;

typedef enum {
    RANKING_TEMPERATURE = MODEL_COUNT, /* the power models are the first columns */
    RANKING_SLACK,
    RANKING_GAP,
    RANKING_MOVED,
    RANKING_COLUMNS
} RankingColumn;

/* Returns the row of `design`, without ranks or gap. The caller frees it. */
RankingRow ranking_row_of(const Design *first, const Design *design);
void ranking_row_free(RankingRow *row);
/* Like compare_moved, for designs with the same numbering, of which either may be foreign. */
int32_t ranking_moved(const Design *first, const Design *other, bool *moved);
/* Fills in the ranks and the gaps. A gap is how far the power by `model` lies above `*lower`, a
 * lower bound. If `lower` is NULL, gaps are measured from the best of the rows. */
void ranking_rank(RankingRow *rows, int32_t count, PowerModel model, const double *lower);

const char *ranking_heading(RankingColumn column);
Phrase ranking_cell(const RankingRow *row, RankingColumn column);
/* Returns a key for sorting by a column. Lower is better, and a row without a rank gets
 * infinity. */
double ranking_key(const RankingRow *row, RankingColumn column);
