/* The form that starts a new problem, either empty or from a CSV table of tasks. */
#include "base/memory.h"
#include "ui/views/flag_terms.h"
#include "ui/views/import_review.h"
#include "ui/views/open.h"
#include "ui/views/path.h"
#include "ui/views/platform_form.h"
#include "ui/views/save.h"
#include "ui/views/views.h"

enum { FRAME_FIELD = PLATFORM_FIELD_COUNT };
/* The further fields of the form for an empty problem, and of that for a table. */
enum { NEW_TICK_FIELD = FRAME_FIELD + 1 };
enum { TABLE_FIELD = FRAME_FIELD + 1, TICK_FIELD, SLICES_FIELD, HARMONISE_FIELD };

static Duration usual_frame(const Work *work)
{
    return work->copy.is_open ? work_design(work)->problem->frame : SECOND;
}

static Form *open_form(ViewContext *context, const char *title,
                       bool (*apply)(Form *form, ViewContext *context, Error *error))
{
    Form *form = form_open(context->views, title, apply);
    platform_form_add_boards(form, context->work);
    return form;
}

static bool apply_new(Form *form, ViewContext *context, Error *error)
{
    Duration frame;
    Duration tick;
    if (!form_duration(form, FRAME_FIELD, 1, &frame, error) ||
        !form_duration(form, NEW_TICK_FIELD, 1, &tick, error))
        return false;
    const Platform *platform =
        platform_form_read(form, context->work, &context->work->named_platform, error);
    if (!platform)
        return false;
    Problem *problem = platform_new_problem(platform, frame);
    problem->tick = tick;
    open_design(context, design_new(problem), "untitled");
    return true;
}

static void open_new_form(ViewContext *context, const char *unused)
{
    (void)unused;
    Form *form = open_form(context, "New problem", apply_new);
    form_add_duration(form, "Frame, ms", usual_frame(context->work),
                      "The time after which the schedule repeats. If the tasks will have periods, "
                      "give the longest.");
    form_add_duration(form, "Tick, ms", DEFAULT_TICK, "Window lengths are multiples of this.");
}

static bool read_import_options(Form *form, ImportOptions *options, Error *error)
{
    int64_t slices = 0;
    if (!form_optional_duration(form, FRAME_FIELD, &options->frame, error) ||
        !form_optional_duration(form, TICK_FIELD, &options->tick, error) ||
        (form_text(form, SLICES_FIELD)[0] &&
         !form_integer(form, SLICES_FIELD, 1, MINOR_FRAME_LIMIT, &slices, error)))
        return false;
    options->max_slices = (int32_t)slices;
    options->harmonise = form->fields[HARMONISE_FIELD].choice == 1;
    return true;
}

/* The form stays open behind the review, so that Esc leads back to it. It holds the trial, whose
 * corrections then outlast a change to the frame or the tick. */
static bool apply_import(Form *form, ViewContext *context, Error *error)
{
    ImportTrial trial = {.usual_frame = usual_frame(context->work), .kernel = NONE};
    if (!read_import_options(form, &trial.options, error) ||
        !platform_form_read(form, context->work, &trial.board, error))
        return false;
    if (!form_text(form, TABLE_FIELD)[0]) {
        import_trial_free(&trial);
        return FORM_FAIL(form, TABLE_FIELD, error, "Give the name of the table's file.");
    }
    trial.path = path_from_typed(form_text(form, TABLE_FIELD));
    import_trial_read(&trial);
    form->focus = TABLE_FIELD;
    if (trial.readings.count > 0) {
        ImportTrial *kept = form->state;
        import_trial_inherit(&trial, kept);
        import_trial_free(kept);
        *kept = trial;
        import_review_open(context, kept);
    } else {
        *error = trial.error;
        flag_terms_replace_in(error);
        import_trial_free(&trial);
    }
    return false;
}

static void release_trial(void *trial)
{
    import_trial_free(trial);
}

static void open_import_form(ViewContext *context, const char *table)
{
    Form *form = open_form(context, "Import a table of tasks", apply_import);
    form->state = NEW(ImportTrial);
    form->release_state = release_trial;
    form_add_optional_duration(
        form, "Frame, ms", 0,
        phrase("from the periods, or else %s", duration_number(usual_frame(context->work)).text)
            .text,
        "The time after which the schedule repeats. A task without a period runs once in it.");
    form_add_text(form, "CSV file", table,
                  "A row for each task, with its name and its time. Enter shows how the columns "
                  "are understood, before anything is imported.");
    form_add_optional_duration(form, "Tick, ms", 0, "times in ms round up to whole ms",
                               "A tick such as 0.1 keeps fractions of a ms. If it is empty, only a "
                               "finer unit or a fractional period in the table keeps them.");
    form_add_text(form, "Most slices", "", "Into how many equal runs every task may be cut.");
    form->fields[SLICES_FIELD].when_empty = phrase("from the table, or else 1");
    form_add_choices(form, "Harmonise",
                     "Shortens periods until each divides the next, which keeps the frame short. "
                     "No task then runs less often.");
    form_add_choice(form, "no", true);
    form_add_choice(form, "yes", false);
    form->focus = table[0] ? PLATFORM_FIELD : TABLE_FIELD;
}

void problem_form_new(ViewContext *context)
{
    save_guard(context, open_new_form, NULL);
}

void problem_form_import_file(ViewContext *context, const char *path)
{
    save_guard(context, open_import_form, path);
}

void problem_form_import(ViewContext *context)
{
    problem_form_import_file(context, "");
}
