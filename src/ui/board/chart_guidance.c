/* The notes that the chart writes on every seat while a task is held. */
#include "ui/board/chart_parts.h"
#include "ui/board/notation.h"

#include <math.h>

static Phrase guidance_text(const Move *move, int32_t room)
{
    if (move->verdict == MOVE_NOTHING)
        return (Phrase){""};
    Phrase overrun = phrase("✗+%s", duration_number(move->overrun).text);
    /* Decimals must leave some of the name of the task on that seat. */
    int32_t wanted = move->overrun % MILLISECOND == 0 ? 5 : text_width(overrun.text) + 5;
    if (move->verdict == MOVE_OVERRUNS && room >= wanted && move->overrun < 10 * SECOND)
        return overrun;
    if (move->verdict != MOVE_FINE)
        return phrase("✗");
    if (move_evicts(move))
        return phrase("%s", room >= 4 ? "out" : "");
    if (!(fabs(move->watts) >= 0.0005))
        return phrase("%s", isnan(move->watts) ? "✓" : "=");
    Phrase digits = phrase("%.*f", room >= 7 ? 3 : 2, fabs(move->watts));
    return phrase("%s%s", move->watts < 0 ? "▼" : "▲",
                  room < 4 ? "" : digits.text + (digits.text[0] == '0' && room < 12));
}

Guidance chart_guidance(const Hold *hold, Seat seat, int32_t room)
{
    Move move = move_judge(hold->judge, hold->task, hold->from, seat);
    Role role = move.verdict != MOVE_FINE    ? ROLE_BAD
                : fabs(move.watts) >= 0.0005 ? notation_change_role(move.watts)
                                             : ROLE_DIM;
    return (Guidance){guidance_text(&move, room), role};
}

Guidance chart_taken_elsewhere(const Hold *hold, Seat seat, int32_t minor, int32_t room)
{
    const Problem *problem = hold->judge->problem;
    const Placement *other = edit_in_the_way(problem, hold->judge->schedule, hold->task, seat);
    if (!other || cycle_has(placement_cycle(problem, *other), minor))
        return (Guidance){0};
    int32_t where =
        1 + cycles_first_shared(placement_cycle(problem, *other),
                                placement_cycle(problem, seat_placement(seat, hold->task)));
    Phrase name = text_abridged(problem->tasks[other->task].name);
    const Phrase forms[] = {phrase("(%s in minor frame %d)", name.text, where),
                            phrase("(%s in %d)", name.text, where), phrase("(in %d)", where),
                            phrase("(%d)", where)};
    for (int32_t i = 0; i < COUNT_OF(forms); i++)
        if (text_width(forms[i].text) <= room)
            return (Guidance){forms[i], ROLE_WARNING};
    return (Guidance){0};
}
