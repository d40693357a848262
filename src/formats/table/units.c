#include "formats/table/units.h"

#include "formats/table/words.h"

#include <string.h>

/* The first unit of each quantity is its usual one. Letter case is ignored: no table of ours means
 * megawatts by MW. The mu is the micro sign, the Greek letter or its capital. */
static const struct {
    Unit unit;
    const char *spellings;
} units[] = {
    {{"ms", QUANTITY_TIME, 1, 0},
     "ms|msec|msecs|millis|millisec|millisecs|millisecond|milliseconds"},
    {{"us", QUANTITY_TIME, 1e-3, 0},
     "us|µs|μs|Μs|Âµs|mus|usec|µsec|μsec|Μsec|usecs|µsecs|μsecs|micros|microsec|microsecs|"
     "microsecond|"
     "microseconds"},
    {{"ns", QUANTITY_TIME, 1e-6, 0}, "ns|nsec|nsecs|nanos|nanosec|nanosecond|nanoseconds"},
    {{"s", QUANTITY_TIME, 1e3, 0}, "s|sec|secs|second|seconds"},
    {{"minutes", QUANTITY_TIME, 6e4, 0}, "mins|minute|minutes"},
    {{"Hz", QUANTITY_RATE, 1, 0}, "hz|hertz"},
    {{"kHz", QUANTITY_RATE, 1e3, 0}, "khz|kilohertz"},
    {{"W", QUANTITY_POWER, 1, 0}, "w|watt|watts"},
    {{"mW", QUANTITY_POWER, 1e-3, 0}, "mw|milliwatt|milliwatts"},
    {{"uW", QUANTITY_POWER, 1e-6, 0}, "uw|µw|μw|microwatt|microwatts"},
    {{"kW", QUANTITY_POWER, 1e3, 0}, "kw|kilowatt|kilowatts"},
    {{"V", QUANTITY_VOLTAGE, 1, 0}, "v|volt|volts"},
    {{"mV", QUANTITY_VOLTAGE, 1e-3, 0}, "mv|millivolt|millivolts"},
    {{"uV", QUANTITY_VOLTAGE, 1e-6, 0}, "uv|µv|μv|microvolt|microvolts"},
    {{"A", QUANTITY_CURRENT, 1, 0}, "a|amp|amps|ampere|amperes"},
    {{"mA", QUANTITY_CURRENT, 1e-3, 0}, "ma|milliamp|milliamps|milliampere|milliamperes"},
    {{"uA", QUANTITY_CURRENT, 1e-6, 0}, "ua|µa|μa|microamp|microamps|microampere|microamperes"},
    {{"°C", QUANTITY_TEMPERATURE, 1, 0}, "c|°c|ºc|˚c|℃|oc|degc|celsius|centigrade"},
    {{"m°C", QUANTITY_TEMPERATURE, 1e-3, 0}, "m°c|mdegc|millicelsius|millidegrees"},
    {{"K", QUANTITY_TEMPERATURE, 1, -273.15}, "k|°k|degk|kelvin|kelvins"},
    {{"°F", QUANTITY_TEMPERATURE, 5.0 / 9, -160.0 / 9}, "f|°f|ºf|℉|degf|fahrenheit"},
    {{"%", QUANTITY_OTHER, 1, 0}, "%|percent|pct"},
    {{"cycles", QUANTITY_OTHER, 1, 0}, "cycles|cyc|kcycles|mcycles|clocks|clk"},
    {{"ticks", QUANTITY_OTHER, 1, 0}, "ticks|jiffies"},
    {{"instructions", QUANTITY_OTHER, 1, 0}, "instructions|instr"},
    {{"MHz", QUANTITY_OTHER, 1, 0}, "mhz"},
    {{"GHz", QUANTITY_OTHER, 1, 0}, "ghz"},
    {{"bytes", QUANTITY_OTHER, 1, 0}, "bytes|kb|kib|mb|mib|gb|gib"},
    {{"joules", QUANTITY_OTHER, 1, 0}, "mj|joule|joules|wh|mwh"},
};

const Unit *unit_named(const char *text)
{
    Phrase name = {""};
    for (Word word = {0}; word_next(&text, &word);) {
        if (word.mark == '/' && name.text[0])
            return strcmp(name.text, "1") == 0 && word_is(word.text.text, "s|sec")
                       ? unit_usual(QUANTITY_RATE)
                       : NULL;
        if (!word_is(word.text.text, "in|" UNIT_DEGREES))
            name = phrase("%s%s", name.text, word.text.text);
    }
    for (int32_t i = 0; i < COUNT_OF(units) && name.text[0]; i++)
        if (word_is(name.text, units[i].spellings))
            return &units[i].unit;
    return NULL;
}

const Unit *unit_usual(Quantity quantity)
{
    for (int32_t i = 0; i < COUNT_OF(units) && quantity != QUANTITY_OTHER; i++)
        if (units[i].unit.quantity == quantity)
            return &units[i].unit;
    return NULL;
}

const Unit *unit_unclear(void)
{
    static const Unit unclear = {"a unit that is not clear", QUANTITY_OTHER, 1, 0};
    return &unclear;
}
