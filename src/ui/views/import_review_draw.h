/* The state of the review of an import, and how it is laid out and drawn. */
#pragma once

#include "ui/widgets/view.h"
#include "ui/work/import_trial.h"

/* A click on a cell of a column's row gives K_ITEM + column * REVIEW_PARTS + part. */
typedef enum { REVIEW_ROW, REVIEW_MEANING, REVIEW_UNIT, REVIEW_PARTS } ReviewPart;

typedef struct {
    View view;
    ImportTrial *trial;
    int32_t column, top; /* the selected column, and the first in view */
    int32_t heading_width, meaning_width;
    Rect screen, heading, rows, outcome, buttons;
} ImportReview;

void import_review_arrange(View *view, Rect screen, Rect dock);
void import_review_draw(const View *view, const Work *work, Canvas *canvas);

/* The error or the result, and then the notes, each in a line. The caller frees the text. */
Buffer import_review_text(const ImportTrial *trial);
/* Whether a kernel is lent, or the platform has one for a task that could borrow it. */
bool import_review_offers_kernel(const ImportTrial *trial);
