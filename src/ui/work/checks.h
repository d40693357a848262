/* Everything that is wrong with a design or worth a note, as one numbered list. The violations of
 * rules come first, then the audit's findings, then remarks on the coefficients. */
#pragma once

#include "formats/theme.h"
#include "ui/work/selection.h"

typedef struct {
    Role role;
    const char *symbol;
    Phrase text;
    Seat seat;         /* any part that does not apply is NONE */
    int32_t task;      /* or NONE */
    const char *topic; /* the glossary's term for it */
} Check;

enum { REMARK_LIMIT = 4 };

typedef struct {
    const Evaluation *shown; /* borrowed */
    int32_t count;
    Check remarks[REMARK_LIMIT];
} Checks;

Checks checks_of(const Evaluation *shown, bool with_remarks);
Check checks_at(const Checks *checks, int32_t index);
/* Selects the task or the window that the check is about, in the minor frame that it names. */
void checks_select(const Checks *checks, int32_t index, Selection *selection);
