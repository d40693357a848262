#include "ui/board/notation.h"

#include <math.h>

Phrase notation_power_change(double watts)
{
    return fabs(watts) >= 0.0005 ? phrase("%s%.3f", watts < 0 ? "▼" : "▲", fabs(watts))
                                 : (Phrase){""};
}

Phrase notation_time_change(Duration change)
{
    return phrase("%s%s", change < 0 ? "" : "+", duration_number(change).text);
}

Phrase notation_pin_text(const Problem *problem, Pin pin)
{
    Phrase cluster = text_abridged(pin.cluster == NONE ? "" : problem->clusters[pin.cluster].name);
    return pin.window == NONE
               ? cluster
               : phrase("%s%sW%d", cluster.text, cluster.text[0] ? " and " : "", pin.window + 1);
}

const char *notation_heat_symbol(Heat heat)
{
    static const char *const symbols[HEAT_COUNT] = {"─", "━", "■"};
    return symbols[heat];
}
