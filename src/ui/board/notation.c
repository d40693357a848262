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

Phrase notation_rate(Duration period)
{
    double hertz = (double)SECOND / (double)period;
    return phrase(hertz >= 100 ? "%.0fHz" : "%.3gHz", hertz);
}

Phrase notation_slice(const Problem *problem, Placement at, int32_t minor)
{
    if (at.rhythm.slices == 1)
        return (Phrase){""};
    int32_t runs_before = minor / placement_cycle(problem, at).stride;
    return phrase(" %d/%d", runs_before % at.rhythm.slices + 1, at.rhythm.slices);
}
