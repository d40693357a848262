/* An adjustment changes a time by a share, a factor or an amount: "+20%", "-10%", "*1.2", "+5" or
 * "-500us". An amount without a unit is in milliseconds. */
#pragma once

#include "base/duration.h"

bool adjustment_starts_with(uint32_t character);
/* Returns where the adjustment starts in a text such as "80+20%", or NULL if it has none. */
const char *adjustment_find(const char *text);
/* The text must start with an adjustment's sign. The result is rounded up to a whole step, and must
 * lie above 0 and within DURATION_LIMIT. The error quotes the text. */
bool adjustment_apply(const char *text, Duration *time, Error *error);
