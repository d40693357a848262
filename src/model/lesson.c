#include "model/lesson.h"

#include "base/memory.h"
#include "model/compare.h"
#include "model/edit.h"
#include "model/offsets.h"
#include "model/timing.h"

void lesson_free(Lesson *lesson)
{
    for (int32_t i = 0; i < lesson->stage_count; i++) {
        Stage *stage = &lesson->stages[i];
        free(stage->text);
        free(stage->goal);
        free(stage->trap_text);
        memory_free_strings(stage->conditions.items, stage->conditions.count);
        memory_free_strings(stage->hints.items, stage->hints.count);
        memory_free_strings(stage->trap_conditions.items, stage->trap_conditions.count);
        free(stage->solution.items);
        free(stage->trap.items);
    }
    free(lesson->stages);
    free(lesson->name);
    free(lesson->title);
    free(lesson->why);
    design_free(&lesson->start);
    *lesson = (Lesson){0};
}

static bool find_free_seat(const Design *design, Step step, Seat from, Seat *target, Error *error)
{
    const Problem *problem = design->problem;
    const Schedule *schedule = &design->schedule;
    if (step.window >= schedule->window_count)
        return FAIL(error, "there is no W%d at this step", step.window + 1);
    int32_t window = step.window == NEW_WINDOW ? schedule->window_count : step.window;
    *target = edit_aim(problem, step.task, from, (Seat){window, step.cluster, 0, UNSLICED},
                       step.minor == NONE ? from.rhythm.phase : step.minor);
    if (step.window != NEW_WINDOW)
        target->core =
            window_free_core(problem, &schedule->windows[window], step.cluster,
                             placement_cycle(problem, seat_placement(*target, step.task)));
    return target->core != NONE ||
           FAIL(error, "that cluster is full in W%d at this step; use swap", step.window + 1);
}

bool lesson_step_target(const Design *design, Step step, Seat *target, Error *error)
{
    const Problem *problem = design->problem;
    Seat from = schedule_seat(&design->schedule, step.task);
    *target = NO_SEAT;
    if (step.kind == STEP_MOVE)
        return find_free_seat(design, step, from, target, error);
    if (step.kind != STEP_SWAP && step.kind != STEP_SLICE)
        return true;
    int32_t owner = step.kind == STEP_SWAP ? step.other : step.task;
    Seat seat = schedule_seat(&design->schedule, owner);
    Phrase name = text_abridged(problem->tasks[owner].name);
    if (seat.window == NONE)
        return FAIL(error, "%s is not placed at this step", name.text);
    if (step.kind == STEP_SLICE && !timing_allows_slices(problem, step.task, step.slices))
        return FAIL(
            error,
            "%s cannot have %d slices; it is allowed %d, and they must divide the %s of its period",
            name.text, step.slices, problem->tasks[owner].max_slices,
            text_counted(problem_span(problem, owner), "minor frame").text);
    *target = step.kind == STEP_SWAP
                  ? edit_aim(problem, step.task, from, seat, seat.rhythm.phase)
                  : edit_resliced(problem, step.task, seat, step.slices, seat.rhythm.phase);
    return true;
}

bool lesson_take_step(Design *design, Step step, Error *error)
{
    Seat from = schedule_seat(&design->schedule, step.task);
    Seat to;
    if (!lesson_step_target(design, step, &to, error))
        return false;
    design_drop_claims(design);
    if (step.kind != STEP_PIN) {
        edit_drop(design->problem, &design->schedule, step.task, from, to);
        return true;
    }
    design->schedule.pins[step.task].cluster = from.cluster;
    return from.window != NONE || FAIL(error, "the task is not placed at this step");
}

Phrase lesson_describe_step(const Problem *problem, Step step)
{
    if (step.kind == STEP_POLISH)
        return phrase("Polish, and accept the proposal");
    Phrase task = text_abridged(problem->tasks[step.task].name);
    if (step.kind == STEP_SWAP)
        return phrase("Swap %s with %s", task.text,
                      text_abridged(problem->tasks[step.other].name).text);
    if (step.kind == STEP_SLICE)
        return phrase("Give %s %s", task.text, text_counted(step.slices, "slice").text);
    if (step.kind != STEP_MOVE)
        return phrase(step.kind == STEP_PIN ? "Pin %s to its cluster" : "Put %s in the tray",
                      task.text);
    return phrase("Move %s to %s in %s%s", task.text,
                  text_abridged(problem->clusters[step.cluster].name).text,
                  step.window == NEW_WINDOW ? "a new window" : phrase("W%d", step.window + 1).text,
                  step.minor == NONE ? "" : phrase(" of minor frame %d", step.minor + 1).text);
}

Design lesson_stage_start(const Lesson *lesson, int32_t stage)
{
    Design design = design_copy(&lesson->start);
    Error checked_when_read;
    for (int32_t earlier = 0; earlier < stage; earlier++)
        for (int32_t i = 0; i < lesson->stages[earlier].solution.count; i++)
            lesson_take_step(&design, lesson->stages[earlier].solution.items[i],
                             &checked_when_read);
    return design;
}

bool lesson_in_trap(const Situation *situation, int32_t stage)
{
    const Stage *open = &situation->lesson->stages[stage];
    if (!open->trap_text)
        return false;
    if (open->trap_conditions.count > 0)
        return lesson_all_hold(situation, &open->trap_conditions);
    Design trapped = lesson_stage_start(situation->lesson, stage);
    Error checked_when_read;
    for (int32_t i = 0; i < open->trap.count; i++)
        lesson_take_step(&trapped, open->trap.items[i], &checked_when_read);
    const Schedule *own = &situation->design->schedule;
    bool same =
        schedule_used(trapped.problem, &trapped.schedule) == schedule_used(trapped.problem, own) &&
        compare_moved(&trapped.schedule, own, NULL) == 0;
    design_free(&trapped);
    return same;
}
