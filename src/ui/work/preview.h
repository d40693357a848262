/* A preview is a design that the board shows in place of the working copy, without changing it. */
#pragma once

#include "ui/work/evaluation.h"

typedef enum {
    PREVIEW_NONE,
    PREVIEW_GESTURE, /* the result of dropping the held task, or of letting go of a dragged edge */
    PREVIEW_MOVE,    /* one of the best moves */
    PREVIEW_PROPOSAL,
    PREVIEW_ALTERNATIVE,
} PreviewKind;

/* A zeroed Preview shows nothing. One that shows something must not be copied, because its
 * evaluation points into it. */
typedef struct {
    PreviewKind kind;
    Design design;
    Evaluation evaluation;
    bool *moved; /* for each task, whether the working copy has it elsewhere; NULL in a gesture */
    int32_t moved_count;
    bool is_of_other_problem;
    Phrase label;
} Preview;

/* Takes over `design`. That of an alternative may have other tasks, clusters and minor frames than
 * the working design, so whatever draws it must take the problem from it too. */
void preview_show(Preview *preview, PreviewKind kind, Design design, const char *label,
                  const Design *working);
void preview_end(Preview *preview);

/* Whether a finished schedule is being shown for comparison. Edits are refused meanwhile. */
static inline bool preview_is_comparison(const Preview *preview)
{
    return preview->kind != PREVIEW_NONE && preview->kind != PREVIEW_GESTURE;
}
