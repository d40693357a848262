/* The form for the frame and its minor frames, the tick, the guard time and the surroundings. */
#include "formats/platform_file.h"
#include "model/edit.h"
#include "model/timing.h"
#include "ui/views/views.h"
#include "ui/widgets/form.h"

enum { FRAME_FIELD, TICK_FIELD, GUARD_FIELD, SHARE_FIELD, AMBIENT_FIELD, IDLE_FIELD, MINOR_FIELD };

static bool read_frame(Form *form, Problem *problem, Error *error)
{
    Duration common = timing_common_frame(problem);
    if (form_text(form, FRAME_FIELD)[0] || common <= 0)
        return form_duration(form, FRAME_FIELD, 1, &problem->frame, error);
    problem->frame = common;
    return true;
}

static bool settle(Form *form, Problem *problem, Error *error)
{
    if (!form_optional_duration(form, MINOR_FIELD, &problem->stated_minor, error))
        return false;
    Error cause;
    return timing_settle(problem, &cause) || FAIL(error, "This does not fit: %s.", cause.message);
}

static bool read_settings(Form *form, Problem *problem, Error *error)
{
    if (form->fields[IDLE_FIELD].edited)
        problem->idle_stated = form_text(form, IDLE_FIELD)[0] != '\0';
    return read_frame(form, problem, error) &&
           form_duration(form, TICK_FIELD, 1, &problem->tick, error) &&
           form_duration(form, GUARD_FIELD, 0, &problem->guard, error) &&
           form_real(form, SHARE_FIELD, SMALLEST_SC_PART, 1, false, &problem->sc_part, error) &&
           form_real(form, AMBIENT_FIELD, COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C, false,
                     &problem->ambient_c, error) &&
           form_real(form, IDLE_FIELD, 0, COEFFICIENT_LIMIT, true, &problem->idle_w, error) &&
           settle(form, problem, error);
}

static bool apply(Form *form, ViewContext *context, Error *error)
{
    Work *work = context->work;
    if (!form_is_edited(form))
        return true;
    /* A shallow copy takes the numbers until all of them are known to be good. */
    Problem wanted = *work_design(work)->problem;
    if (!read_settings(form, &wanted, error))
        return false;
    Design design = working_copy_draft(&work->copy);
    ProblemEdit edit = edit_begin(&design);
    read_settings(form, edit.problem, error);
    platform_resolve(edit.problem);
    edit_end(&design, &edit);
    working_copy_commit(&work->copy, context->message, design, "Change the frame and surroundings");
    return true;
}

void settings_open(ViewContext *context)
{
    const Problem *problem = work_design(context->work)->problem;
    Form *form = form_open(context->views, "Frame and surroundings", apply);
    form_add_duration(form, "Frame, ms", problem->frame,
                      timing_common_frame(problem) > 0
                          ? "The time after which the schedule repeats. Every period must divide "
                            "it. Empty takes the shortest such frame."
                          : "The time after which the schedule repeats. A task without a period "
                            "runs once in it.");
    form_add_duration(form, "Tick, ms", problem->tick, "Window lengths are multiples of this.");
    form_add_duration(form, "Guard, ms", problem->guard,
                      "Added to each task's need, for switching partitions.");
    form_add_number(form, "scPart", problem->sc_part,
                    "The share of a window that a task may take, up to 1.");
    form_add_number(form, "Ambient, °C", problem->ambient_c, "For the temperature estimate.");
    form_add_number(form, "Idle power, W", problem->idle_w,
                    "What the board draws with no task running. Empty takes the platform's.");
    Phrase automatic = problem->stated_minor > 0
                           ? phrase("automatic")
                           : phrase("automatic: %s", duration_number(problem_minor(problem)).text);
    form_add_optional_duration(form, "Minor frame, ms", problem->stated_minor, automatic.text,
                               "Empty takes the longest that divides every period. A shorter one "
                               "lets tasks be cut into more slices.");
}
