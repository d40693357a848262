#include "model/gap.h"

#include <math.h>

static bool is_closed(Gap gap)
{
    return objective_gap_percent(gap.cost, gap.lower) == 0;
}

static bool is_known(Gap gap)
{
    return isfinite(gap.cost) && isfinite(gap.lower) && (gap.cost > gap.lower || is_closed(gap));
}

/* A limit is rounded up, so that it stays true. Nothing above zero reads as zero. */
static Phrase rounded(double value, int32_t decimals, bool is_limit)
{
    double scale = pow(10, decimals);
    double steps = is_limit ? fmax(ceil(value * scale - 1e-9), 1) : round(value * scale);
    return phrase("%s%.*f", steps < 1 ? "<" : "", decimals, fmax(steps, 1) / scale);
}

static Phrase in_own_unit(Gap gap)
{
    double excess = gap.cost - gap.lower;
    if (objective_is_power(gap.objective))
        return phrase("%s W", rounded(excess, excess < 0.1 ? 3 : 2, !gap.is_exact).text);
    if (gap.objective == OBJECTIVE_ENERGY)
        return phrase("%s mJ", rounded(excess, 1, !gap.is_exact).text);
    double time = excess * (double)MILLISECOND;
    return duration_text(llrint(gap.is_exact ? time : fmax(ceil(time - 1e-6), 1)));
}

/* Such as ", 3.9 K". It is empty without a thermal line, or if the optimum is no cooler. */
static Phrase in_kelvin(Gap gap)
{
    double watts = gap.ism_w != 0 ? gap.ism_w : gap.cost - gap.lower;
    double kelvin = watts * gap.problem->thermal.kelvin_per_watt;
    if (!objective_is_power(gap.objective) || !(kelvin > 0))
        return phrase("%s", "");
    return phrase(", %s K", rounded(kelvin, 1, !gap.is_exact).text);
}

static const char *objective_label(Objective objective)
{
    return objective_is_power(objective) ? power_model_label((PowerModel)objective)
                                         : objective_name(objective);
}

Phrase gap_text_within(Gap gap, int32_t width)
{
    if (!is_known(gap))
        return phrase("%s", "");
    const char *label = objective_label(gap.objective);
    if (is_closed(gap))
        return gap.is_named ? phrase("proved optimal for %s", label) : phrase("proved optimal");
    /* That objective's cost falls as the idle time, which is what people see of it, rises. */
    const char *side = gap.objective == OBJECTIVE_IDLE_MAX ? "below" : "above";
    Phrase optimum = gap.is_named ? phrase("%s optimum", label) : phrase("optimum");
    Phrase kelvin = in_kelvin(gap);
    Phrase text = phrase("%s%s%s %s the %s", gap.is_exact ? "" : "at most ", in_own_unit(gap).text,
                         kelvin.text, side, optimum.text);
    if (text_width(text.text) > width)
        text = phrase("%s%s %s %s", gap_amount(gap).text, kelvin.text, side, optimum.text);
    if (text_width(text.text) > width)
        text = phrase("%s %s %s", gap_amount(gap).text, side, optimum.text);
    return text;
}

Phrase gap_text(Gap gap)
{
    return gap_text_within(gap, INT32_MAX);
}

Phrase gap_amount(Gap gap)
{
    if (!is_known(gap))
        return phrase("%s", "");
    if (is_closed(gap))
        return phrase("0 %s", objective_is_power(gap.objective)   ? "W"
                              : gap.objective == OBJECTIVE_ENERGY ? "mJ"
                                                                  : "ms");
    return phrase("%s%s", gap.is_exact ? "" : "≤", in_own_unit(gap).text);
}
