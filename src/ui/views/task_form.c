/* Adds, changes, duplicates and deletes tasks. */
#include "base/memory.h"
#include "model/edit.h"
#include "model/timing.h"
#include "ui/views/option_fields.h"
#include "ui/views/period_fields.h"
#include "ui/views/views.h"
#include "ui/widgets/form.h"

enum { NAME_FIELD };

static bool check_name(Form *form, const Work *work, Error *error)
{
    int32_t namesake = problem_find_task(work_design(work)->problem, form_text(form, NAME_FIELD));
    if (!form_text(form, NAME_FIELD)[0])
        return FORM_FAIL(form, NAME_FIELD, error, "A task needs a name.");
    return namesake == NONE || namesake == form->subject ||
           FORM_FAIL(form, NAME_FIELD, error, "Another task has this name.");
}

static bool apply(Form *form, ViewContext *context, Error *error)
{
    Work *work = context->work;
    Option options[CLUSTER_LIMIT];
    if (form->subject != NONE && !form_is_edited(form))
        return true;
    if (!check_name(form, work, error) || !option_fields_read(form, work, options, error))
        return false;
    Design design = working_copy_draft(&work->copy);
    ProblemEdit edit = edit_begin(&design);
    int32_t index = form->subject == NONE ? edit_add_task(&design, "", NULL) : form->subject;
    Task *task = &edit.problem->tasks[index];
    const char *command = form_text(form, option_fields_end(edit.problem));
    memory_set_string(&task->name, form_text(form, NAME_FIELD));
    memory_set_string(&task->command, command[0] || task->command ? command : NULL);
    option_fields_apply(form, edit.problem, index, options);
    bool fits = period_fields_apply(form, &design, index, error);
    edit_end(&design, &edit);
    if (!fits) {
        design_free(&design);
        return false;
    }
    Phrase outcome = period_fields_outcome(work_design(work)->problem, design.problem);
    Phrase label = phrase(form->subject == NONE ? "Add %s to the tray" : "Edit %s",
                          text_abridged(task->name).text);
    Phrase warning = option_fields_warning(form, design.problem, index);
    working_copy_push(&work->copy, context->message, design, label.text);
    if (warning.text[0])
        message_say(context->message, ROLE_WARNING, "%s%s%s", warning.text,
                    outcome.text[0] ? " " : "", outcome.text);
    else if (outcome.text[0])
        message_say(context->message, ROLE_ACCENT, "%s. %s", label.text, outcome.text);
    work_select_task(work, index);
    return true;
}

static void open_form(ViewContext *context, int32_t task, const char *name)
{
    Work *work = context->work;
    const Problem *problem = work_design(work)->problem;
    Form *form = form_open(context->views, task == NONE ? "New task" : "Edit task", apply);
    form->subject = task;
    form_add_text(form, "Name", name, NULL);
    option_fields_add(form, context);
    form_add_text(form, "Command", task == NONE ? NULL : problem->tasks[task].command,
                  "For the DEmOS export and for measuring the task's power. It is never run here.");
    period_fields_add(form, problem, task);
}

static int32_t selected_task(ViewContext *context)
{
    int32_t task = work_selected_task(context->work, NULL);
    if (task == NONE)
        message_say(context->message, ROLE_WARNING, "Select a task first.");
    return task;
}

static bool has_room(ViewContext *context)
{
    bool room = work_design(context->work)->problem->task_count < TASK_LIMIT;
    if (!room)
        message_say(context->message, ROLE_WARNING, "The limit is %d tasks.", TASK_LIMIT);
    return room;
}

static Phrase unused_name(const Problem *problem, const char *stem, int32_t number)
{
    while (problem_find_task(problem, phrase("%s-%d", text_abridged(stem).text, number).text) !=
           NONE)
        number++;
    return phrase("%s-%d", text_abridged(stem).text, number);
}

void task_form_add(ViewContext *context)
{
    const Problem *problem = work_design(context->work)->problem;
    if (has_room(context))
        open_form(context, NONE, unused_name(problem, "task", problem->task_count + 1).text);
}

void task_form_edit(ViewContext *context)
{
    int32_t task = selected_task(context);
    if (task != NONE)
        open_form(context, task, work_design(context->work)->problem->tasks[task].name);
}

static bool apply_name(Form *form, ViewContext *context, Error *error)
{
    Work *work = context->work;
    if (!check_name(form, work, error))
        return false;
    Design design = working_copy_draft(&work->copy);
    Phrase old = text_abridged(design.problem->tasks[form->subject].name);
    memory_set_string(&design_own_problem(&design)->tasks[form->subject].name,
                      form_text(form, NAME_FIELD));
    working_copy_commit(&work->copy, context->message, design, "Rename %s to %s", old.text,
                        text_abridged(form_text(form, NAME_FIELD)).text);
    return true;
}

void task_form_rename(ViewContext *context)
{
    int32_t task = selected_task(context);
    if (task == NONE)
        return;
    Form *form = form_open(context->views, "Rename task", apply_name);
    form->subject = task;
    form_add_text(form, "Name", work_design(context->work)->problem->tasks[task].name, NULL);
}

void task_form_duplicate(ViewContext *context)
{
    Work *work = context->work;
    int32_t task = selected_task(context);
    if (task == NONE || !has_room(context))
        return;
    const Task *original = &work_design(work)->problem->tasks[task];
    Design design = working_copy_draft(&work->copy);
    Problem *problem = design_own_problem(&design);
    int32_t copy =
        edit_add_task(&design, unused_name(problem, original->name, 2).text, original->command);
    memcpy(problem->tasks[copy].options, original->options,
           (size_t)problem->cluster_count * sizeof(Option));
    memory_set_string(&problem->tasks[copy].criticality, original->criticality);
    memory_set_string(&problem->tasks[copy].lent_kernel, original->lent_kernel);
    problem->tasks[copy].period = original->period;
    problem->tasks[copy].max_slices = original->max_slices;
    Error error;
    if (!timing_settle(problem, &error)) {
        message_say(context->message, ROLE_WARNING, "With a copy, %s.", error.message);
        design_free(&design);
        return;
    }
    working_copy_commit(&work->copy, context->message, design, "Add %s to the tray",
                        problem->tasks[copy].name);
    work_select_task(work, copy);
}

void task_form_delete(ViewContext *context)
{
    int32_t task = selected_task(context);
    if (task == NONE)
        return;
    Design design = working_copy_draft(&context->work->copy);
    Phrase name = text_abridged(design.problem->tasks[task].name);
    ProblemEdit edit = edit_begin(&design);
    edit_remove_task(&design, task);
    edit_end(&design, &edit);
    working_copy_commit(&context->work->copy, context->message, design, "Delete %s", name.text);
}
