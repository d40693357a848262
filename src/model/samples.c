#include "model/samples.h"

#include "base/memory.h"

void measurements_free(Measurements *measurements)
{
    free(measurements->kernels);
    free(measurements->runs);
    free(measurements->loads);
    *measurements = (Measurements){0};
}

void measurements_note_power(Measurements *measurements, Reading reading, bool loaded)
{
    if (!measurements->lowest.place.text[0] || reading.watts < measurements->lowest.watts)
        measurements->lowest = reading;
    if (loaded && (!measurements->lowest_loaded.place.text[0] ||
                   reading.watts < measurements->lowest_loaded.watts))
        measurements->lowest_loaded = reading;
    if (reading.watts > measurements->highest.watts)
        measurements->highest = reading;
}

static bool add_slot(const Problem *chip, const Problem *problem, const Slot *slot, RunSample *run,
                     Error *error)
{
    const Option *option = problem_option(problem, slot->task, slot->cluster);
    const char *name = problem->clusters[slot->cluster].name;
    int32_t cluster = problem_find_cluster(chip, name);
    if (cluster == NONE)
        return FAIL(error, "the platform has no cluster %s", text_abridged(name).text);
    run->sums[cluster][0] += option->slope * (double)slot->time / (double)problem->frame;
    run->sums[cluster][1] += option->intercept * (double)slot->time / (double)problem->frame;
    return true;
}

bool samples_describe_run(const Problem *chip, const Design *design, RunSample *run, Error *error)
{
    const Problem *problem = design->problem;
    const Schedule *schedule = &design->schedule;
    Timeline *timeline = design_timeline(design);
    bool known = true;
    for (int32_t i = 0; i < timeline->slot_count && known; i++)
        known = add_slot(chip, problem, &timeline->slots[i], run, error);
    timeline_release(timeline);
    if (!known)
        return false;
    const Timeline *foreign = design->foreign;
    run->sm = foreign ? power_of_timeline(problem, foreign, MODEL_SM)
                      : power_above_idle(problem, schedule, MODEL_SM);
    run->ism = foreign ? power_of_timeline(problem, foreign, MODEL_ISM)
                       : power_above_idle(problem, schedule, MODEL_ISM);
    if (schedule->window_count == 0 && !foreign && problem->task_count > 0)
        return FAIL(error, "the file holds no schedule");
    return !isnan(run->sm) || FAIL(error, "a task lacks its slope or intercept");
}
