/* Chooses the schedules for the designer's review page, and says where each came from. */
#pragma once

#include "ui/work/work.h"

/* What the schedule on the screen is compared with. */
typedef enum {
    BASELINE_OPENED,
    BASELINE_NOTHING,
    BASELINE_EVERYTHING,
    BASELINE_ALTERNATIVE
} Baseline;

/* Appends the page to `out`. `alternative` is the index of the one that BASELINE_ALTERNATIVE means.
 */
void review_page_write(const Work *work, Baseline baseline, int32_t alternative, Buffer *out);
