/* How far the tasks' times can grow before a schedule breaks. Every task keeps its window, cluster,
 * slices and phase, and the windows follow as they do in an edit (see edit.h): a tight window grows
 * with its tasks, and a padded one keeps its length. Only a feasible schedule of ours has margins.
 */
#pragma once

#include "model/design.h"

typedef struct {
    Duration time;   /* the task's time on the cluster that it runs on */
    Duration growth; /* the most that can be added to it while all other times stay */
} Margin;

/* A zeroed Margins has none, and may be freed. */
typedef struct {
    Margin *tasks;    /* by task, or NULL if there are no margins */
    int32_t tightest; /* the first of the tasks whose growth is the least share of their time */
    /* By how many thousandths all times can grow at once, each rounded up to a whole step. */
    int64_t together;
} Margins;

/* `figures` are those of the design. The caller frees the result. */
Margins margins_of(const Design *design, const Figures *figures);
void margins_free(Margins *margins);

/* Returns the growth in thousandths of the time, rounded down. */
static inline int64_t margin_thousandths(Margin margin)
{
    return margin.growth * 1000 / margin.time;
}

/* Formats thousandths as "12.5%". */
Phrase margin_percent(int64_t thousandths);
/* Formats a margin as "10 ms (12.5%)". */
Phrase margin_text(Margin margin);
/* Says how far all times can grow together, or why there are no margins. It starts in lower case
 * and has no full stop. */
Phrase margins_summary(const Design *design, const Margins *margins);
