#include "support/rates.h"

#include "base/memory.h"

Design rates_design(void)
{
    static const struct {
        const char *name;
        Duration period_ms, time;
        int32_t max_slices;
        Seat seat;
    } rows[] = {{"PITCH", 25, 4200, 1, {0, 0, 0, {1, 0}}},
                {"RADAR", 50, 6000, 1, {1, 0, 0, {1, 0}}},
                {"LOG", 100, 5000, 2, {1, 0, 1, {1, 2}}},
                {"NAV", 100, 16000, 4, {2, 0, 0, {4, 0}}},
                {"FUEL", 100, 3000, 1, {3, 0, 0, {1, 1}}}};
    Design design = fixture_generated(COUNT_OF(rows), 1);
    Problem *problem = design.problem;
    problem->frame = 100 * MILLISECOND;
    problem->tick = MILLISECOND / 10;
    for (int32_t i = 0; i < COUNT_OF(rows); i++) {
        Task *task = &problem->tasks[i];
        memory_set_string(&task->name, rows[i].name);
        task->period = rows[i].period_ms * MILLISECOND;
        task->max_slices = rows[i].max_slices;
        task->options[0] = (Option){rows[i].time, 0.3, 0.2 * (i + 1), NAN};
        task->options[1] = (Option){rows[i].time / 2, 1.2, 0.3 * (i + 1), NAN};
        if (rows[i].seat.window == design.schedule.window_count)
            schedule_add_window(&design.schedule, 0);
        window_add(&design.schedule.windows[rows[i].seat.window], seat_placement(rows[i].seat, i));
    }
    fixture_settle(problem);
    schedule_tighten(problem, &design.schedule);
    return design;
}

Design rates_foreign(void)
{
    Design design = rates_design();
    Timeline *unrolled = design_timeline(&design);
    design_set_schedule(&design, schedule_blank(&design.schedule));
    design.foreign = timeline_new();
    for (int32_t i = 0; i < unrolled->slot_count; i++) {
        Slot slot = unrolled->slots[i];
        slot.window = NONE;
        slot.start += slot.task == problem_find_task(design.problem, "FUEL") ? MILLISECOND : 0;
        timeline_add_slot(design.foreign, slot);
    }
    timeline_release(unrolled);
    return design;
}
