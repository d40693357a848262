#include "ui/work/hold.h"

#include "base/memory.h"
#include "model/edit.h"

Hold hold_new(const Design *working, PowerModel model, int32_t task, Seat from)
{
    Hold hold = {.active = true, .task = task, .from = from, .to = from, .judge = NEW(MoveJudge)};
    hold_set_model(&hold, working, model);
    return hold;
}

void hold_free(Hold *hold)
{
    if (hold->active)
        move_judge_free(hold->judge);
    free(hold->judge);
    free(hold->best);
    *hold = (Hold){0};
}

void hold_set_model(Hold *hold, const Design *working, PowerModel model)
{
    if (!hold->active)
        return;
    move_judge_free(hold->judge);
    *hold->judge = move_judge_new(working->problem, &working->schedule, model);
    free(hold->best);
    hold->best = NULL;
}

void hold_set_slices(Hold *hold, int32_t slices)
{
    hold->slices = slices;
    free(hold->best);
    hold->best = NULL;
}

bool hold_next_best(Hold *hold, int32_t step, Seat *place)
{
    if (!hold->best) {
        hold->best =
            move_list_sliced(hold->judge, hold->task, hold->from, hold->slices, &hold->best_count);
        hold->best_index = step > 0 ? -1 : 0;
    }
    if (hold->best_count == 0)
        return false;
    hold->best_index = (hold->best_index + step + hold->best_count) % hold->best_count;
    *place = hold->best[hold->best_index].to;
    return true;
}

Seat hold_aim(const Hold *hold, Seat target, int32_t minor)
{
    return edit_aim_sliced(hold->judge->problem, hold->task, hold->from, hold->slices, target,
                           minor);
}

int32_t hold_place_after(const Hold *hold, int32_t window)
{
    if (!hold->active || !edit_is_gap(hold->to.window))
        return window;
    if (window == hold->to.window)
        return edit_position(window);
    return window + (edit_position(window) >= edit_position(hold->to.window));
}

int32_t hold_place_before(const Hold *hold, int32_t window)
{
    if (!hold->active || !edit_is_gap(hold->to.window))
        return window;
    if (window == edit_position(hold->to.window))
        return hold->to.window;
    return window - (edit_position(window) > edit_position(hold->to.window));
}

bool hold_brings_window(const Hold *hold, int32_t minor)
{
    return hold->active && hold->to.window != NONE && !seat_equal(hold->from, hold->to) &&
           hold->to.window < hold->judge->schedule->window_count &&
           !minor_set_has(&hold->judge->offsets.minors[hold->to.window], minor);
}

int32_t hold_task_in_the_way(const Design *design, int32_t task, Seat from, Seat to)
{
    const Placement *other = edit_in_the_way(design->problem, &design->schedule, task, to);
    return other && !seat_equal(from, to) ? other->task : NONE;
}

Phrase hold_name_briefly(const Design *design, int32_t task, int32_t other, Seat to)
{
    const Problem *problem = design->problem;
    Phrase name = text_abridged(problem->tasks[task].name);
    if (other != NONE)
        return phrase("Swap %s with %s", name.text, text_abridged(problem->tasks[other].name).text);
    if (to.window == NONE)
        return phrase("Unplace %s", name.text);
    return phrase("Move %s to %s in %s", name.text,
                  text_abridged(problem->clusters[to.cluster].name).text,
                  to.window >= design->schedule.window_count ? "a new window"
                                                             : phrase("W%d", to.window + 1).text);
}

Phrase hold_name_move(const Design *design, int32_t task, int32_t other, Seat to)
{
    Phrase name = hold_name_briefly(design, task, other, to);
    bool has_phase = other == NONE && to.window != NONE &&
                     placement_cycle(design->problem, seat_placement(to, task)).stride > 1;
    return has_phase ? phrase("%s of minor frame %d", name.text, to.rhythm.phase + 1) : name;
}
