/* Says in words what a problem's figures take for granted: everything that they rest on, and that
 * the user did not measure. */
#pragma once

#include "base/text.h"
#include "model/problem.h"

typedef enum { ASSUMED_KERNEL, ASSUMED_PLATFORM, ASSUMED_AMBIENT, ASSUMED_COUNT } Assumed;

/* A sentence without a full stop for each kind, which is empty if nothing of it is assumed. */
typedef struct {
    Phrase sentences[ASSUMED_COUNT];
} Assumptions;

Assumptions assumptions_of(const Problem *problem);
