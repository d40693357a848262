/* The table that ranks several schedules, with one row for each. Every schedule is compared with
 * the first. One of another problem has its figures and its changes, but no rank and no gap,
 * because less work would pass for a better schedule. */
#pragma once

#include "model/changes.h"
#include "model/gap.h"

typedef struct {
    bool comparable;   /* whether it has the same problem as the first */
    Phrase difference; /* if it has not, the first difference */
    Figures figures;
    double idle_w;
    Duration slack;
    int32_t finding_count; /* of the audit; the violations are among the figures */
    Phrase first_finding;  /* the first violation, or else the audit's first finding, or empty */
    Changes changes;       /* from the first to this one */
    bool *moved;           /* a flag for each of the first's tasks */
    int32_t moved_count;
    int32_t ranks[MODEL_COUNT]; /* from 1; 0 if infeasible or not comparable */
    bool shows_ranks;           /* false if all the other rows are of other problems */
    bool is_to_bound;           /* the gap is measured from a lower bound, not from the best row */
    Gap above_lower;            /* its cost is NAN for a row without a rank */
    double gap;                 /* the same in percent of the lower power above idle, or NAN */
} RankingRow;

typedef enum {
    RANKING_TEMPERATURE = MODEL_COUNT, /* the power models are the first columns */
    RANKING_SLACK,
    RANKING_GAP,
    RANKING_MOVED,
    RANKING_FINDINGS, /* such as "✗2 !1", for two violations and one finding of the audit */
    RANKING_COLUMNS
} RankingColumn;

/* Returns the row of `design`, without ranks or gap. The caller frees it. */
RankingRow ranking_row_of(const Design *first, const Design *design);
void ranking_row_free(RankingRow *row);
/* Like compare_moved, for any two designs. The flags are for the tasks of the first. */
int32_t ranking_moved(const Design *first, const Design *other, bool *moved);
/* Fills in the ranks and the gaps. A gap is how far the power by `model` lies above `*lower`, a
 * lower bound. If `lower` is NULL, gaps are measured from the best of the rows. */
void ranking_rank(RankingRow *rows, int32_t count, PowerModel model, const double *lower);

const char *ranking_heading(RankingColumn column);
Phrase ranking_cell(const RankingRow *row, RankingColumn column);
/* Returns a key for sorting by a column. Lower is better, and a row without a rank gets
 * infinity. */
double ranking_key(const RankingRow *row, RankingColumn column);
