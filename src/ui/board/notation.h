/* The symbols and short forms that the chart, the panels and the views share. */
#pragma once

#include "formats/theme.h"
#include "model/power.h"

/* What fills a bar that has no colour. */
const char *notation_heat_symbol(Heat heat);
/* A change of power, such as "▼0.112". It is empty when the change is unknown or too small. */
Phrase notation_power_change(double watts);
/* A change of time with its sign and without its unit, such as "+20". */
Phrase notation_time_change(Duration change);
/* Where a pin keeps its task, such as "A53 and W2". It is empty if the pin is not set. */
Phrase notation_pin_text(const Problem *problem, Pin pin);
/* How often something of that period happens, such as "40Hz". */
Phrase notation_rate(Duration period);
/* Which of its slices a task runs in that minor frame, such as " 2/4". It is empty if there is one.
 */
Phrase notation_slice(const Problem *problem, Placement at, int32_t minor);

static inline Role notation_change_role(double watts)
{
    return watts < 0 ? ROLE_GOOD : ROLE_WARNING;
}
