/* Says why a problem with periods got no schedule, and what would help. */
#pragma once

#include "solve/search.h"

/* Call this once the search has ended without a schedule, with or without a proof. It sets the note
 * and the remedy. It tries remedies out for up to two seconds, and passes the search's deadline by
 * no more than a few hundredths of a second. */
void explain_periods(Search *search);
