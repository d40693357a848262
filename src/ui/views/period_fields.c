#include "ui/views/period_fields.h"

#include "model/timing.h"

#include <string.h>

void period_fields_add(Form *form, const Problem *problem, int32_t task)
{
    form_add_optional_duration(form, "Period, ms", task == NONE ? 0 : problem->tasks[task].period,
                               "once a frame",
                               "How often the task must run, such as 25, or a rate such as 40 Hz.");
    form_add_number(form, "Most slices", task == NONE ? 1 : problem->tasks[task].max_slices,
                    "Into how many equal runs the task may be cut, each in a minor frame of its "
                    "own. With 1 it is never interrupted.");
}

static bool read_rate(Form *form, int32_t field, Duration *period, Error *error)
{
    const char *text = form_text(form, field);
    double hertz;
    if (!text_to_real(phrase("%.*s", (int)(strlen(text) - strlen("Hz")), text).text, &hertz) ||
        hertz < (double)SECOND / DURATION_LIMIT || hertz > SECOND)
        return FORM_FAIL(form, field, error, "Expected a rate above 0, such as 40 Hz.");
    bool exact;
    *period = duration_from_ms(duration_ms(SECOND) / hertz, &exact);
    return exact || FORM_FAIL(form, field, error,
                              "The period of %s is not a whole number of microseconds. Type a "
                              "period of at most %s.",
                              text_abridged(text).text, duration_text(*period - 1).text);
}

static bool read_period(Form *form, int32_t field, Duration *period, Error *error)
{
    return text_ends_with(form_text(form, field), "Hz")
               ? read_rate(form, field, period, error)
               : form_optional_duration(form, field, period, error);
}

/* A task without a period runs once in the present frame, and must go on running that often. So it
 * is given that period, which the new frame must be a multiple of. */
static void fit_frame(Problem *problem)
{
    Duration common = timing_common_frame(problem);
    if (common <= 0 || problem->frame % common == 0)
        return;
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (common % problem_period(problem, task) != 0)
            return;
        problem->tasks[task].period = problem_period(problem, task);
    }
    problem->frame = common;
}

bool period_fields_apply(Form *form, Design *design, int32_t task, Error *error)
{
    Problem *problem = design->problem;
    int32_t field = form->field_count - PERIOD_FIELD_COUNT;
    int64_t slices;
    if (!read_period(form, field, &problem->tasks[task].period, error) ||
        !form_integer(form, field + 1, 1, MINOR_FRAME_LIMIT, &slices, error))
        return false;
    problem->tasks[task].max_slices = (int32_t)slices;
    /* Shorter minor frames as well would wreck a schedule, and the period may be a slip. */
    if (design->schedule.window_count == 0 ||
        problem->tasks[task].period % problem_minor(problem) == 0)
        fit_frame(problem);
    Error cause;
    return timing_settle(problem, &cause) ||
           FORM_FAIL(form, field, error,
                     "This does not fit: %s. E, on the main screen, edits the frame and the tick.",
                     cause.message);
}

Phrase period_fields_outcome(const Problem *before, const Problem *after)
{
    Phrase minors = phrase("%s of %s", text_counted(after->minor_count, "minor frame").text,
                           duration_text(problem_minor(after)).text);
    if (after->frame != before->frame)
        return phrase("The frame becomes %s, the periods' common multiple, in %s.",
                      duration_text(after->frame).text, minors.text);
    if (after->minor_count == before->minor_count)
        return (Phrase){""};
    return phrase("The frame has %s.", minors.text);
}
