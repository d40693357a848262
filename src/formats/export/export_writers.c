#include "formats/export/export_writers.h"

#include "base/memory.h"

void export_add_warning(Warnings *warnings, Phrase text)
{
    APPEND(warnings->items, warnings->count, warnings->capacity, text);
}

bool export_check_runnable(const Problem *problem, Error *error)
{
    return problem->task_count > 0 || FAIL(error, "there is no task to export");
}

Phrase export_whole_ms_advice(const Problem *problem)
{
    Duration minor = problem_minor(problem);
    if (minor % MILLISECOND != 0)
        return phrase("no tick helps, because the %s is %s",
                      problem_has_periods(problem) ? "minor frame" : "frame",
                      duration_text(minor).text);
    /* A multiple of the present tick still suits the scheduler that this was chosen for. */
    Duration tick = problem->tick / duration_gcd(problem->tick, MILLISECOND) * MILLISECOND;
    return phrase("set the tick to %s and solve again",
                  duration_text(minor % tick == 0 ? tick : MILLISECOND).text);
}

bool export_is_xml_character(uint32_t character)
{
    return character < ' ' ? character == '\t' || character == '\n' || character == '\r'
                           : character != 0xFFFE && character != 0xFFFF;
}

void export_add_xml_text(Buffer *out, const char *text)
{
    while (*text) {
        uint32_t character = text_next(&text);
        char bytes[4];
        if (!export_is_xml_character(character))
            character = TEXT_REPLACEMENT;
        if (character < ' ' || (character >= 0x7F && character < 0xA0) ||
            (character < 0x7F && strchr("<>&\"'", (int)character)))
            buffer_format(out, "&#%u;", character);
        else
            buffer_add_bytes(out, bytes, (size_t)text_encode(character, bytes));
    }
}
