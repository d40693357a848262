#include "ui/views/power_advice.h"

#include "base/memory.h"
#include "model/loan.h"
#include "ui/views/configuration_views.h"
#include "ui/views/save.h"
#include "ui/widgets/dialog.h"
#include "ui/widgets/picker.h"

Phrase power_advice_kernel_line(const Platform *platform, int32_t kernel)
{
    Phrase figures = {""};
    for (int32_t k = 0; k < platform->chip->cluster_count; k++) {
        const KernelOption *option = &platform->kernels[kernel].options[k];
        if (!isnan(option->slope))
            phrase_add_item(&figures, phrase("%s %.2f W", platform->chip->clusters[k].name,
                                             option->slope + option->intercept)
                                          .text);
    }
    return phrase("%-22s %s", text_abridged(platform->kernels[kernel].name).text, figures.text);
}

static void lend(void *owner, ViewContext *context, int32_t kernel)
{
    (void)owner;
    Work *work = context->work;
    Platform built_in;
    const Platform *platform =
        named_platform_of(&work->named_platform, work_design(work)->problem, &built_in);
    const char *name = platform->kernels[kernel].name;
    Design design = working_copy_draft(&work->copy);
    Error error;
    if (loan_lend(platform, name, design_own_problem(&design), &error)) {
        working_copy_commit(&work->copy, context->message, design, "Assume the power of %s for %s",
                            text_abridged(name).text,
                            text_counted(loan_count(design.problem), "task").text);
    } else {
        message_say(context->message, ROLE_WARNING, "Cannot lend it: %s.", error.message);
        design_free(&design);
    }
    platform_free(&built_in);
}

static void pick_kernel(ViewContext *context)
{
    const Work *work = context->work;
    Platform built_in;
    const Platform *platform =
        named_platform_of(&work->named_platform, work_design(work)->problem, &built_in);
    Picker picker = {POWER_ADVICE_KERNEL_TITLE, NEW_ARRAY(Phrase, platform->kernel_count),
                     platform->kernel_count, .picked = lend};
    for (int32_t kernel = 0; kernel < platform->kernel_count; kernel++)
        picker.choices[kernel] = power_advice_kernel_line(platform, kernel);
    platform_free(&built_in);
    picker_open(context->views, context, picker);
}

static void answer(const Question *question, ViewContext *context, Key key)
{
    (void)question;
    if (key == 'K')
        pick_kernel(context);
    else if (key == 'B')
        configuration_platform_open(context);
    else if (key == CONTROL('S'))
        save_work(context);
}

/* A configuration gets its kernels from a table, which is read again with it. */
static bool can_lend(const Work *work)
{
    const Problem *problem = work_design(work)->problem;
    bool has_borrower = false;
    for (int32_t task = 0; task < problem->task_count; task++)
        has_borrower |= loan_is_open_to(problem, task) && !problem->tasks[task].lent_kernel;
    Platform built_in;
    bool has_kernels =
        named_platform_of(&work->named_platform, problem, &built_in)->kernel_count > 0;
    platform_free(&built_in);
    return has_borrower && has_kernels && !work_design(work)->foreign;
}

static Phrase cause(const Problem *problem)
{
    int32_t count = 0;
    int32_t first = NONE;
    for (int32_t task = problem->task_count - 1; task >= 0; task--) {
        if (work_task_lacks_power(problem, task)) {
            count++;
            first = task;
        }
    }
    if (count == 0)
        return phrase("This board has not been measured");
    if (count == problem->task_count)
        return phrase("No task has its slopes and intercepts");
    return phrase("%s%s %s a slope or an intercept", text_abridged(problem->tasks[first].name).text,
                  count > 1 ? phrase(" and %d more", count - 1).text : "",
                  count > 1 ? "lack" : "lacks");
}

static bool lacks_a_command(const Problem *problem)
{
    for (int32_t task = 0; task < problem->task_count; task++)
        if (!problem->tasks[task].command || !problem->tasks[task].command[0])
            return true;
    return false;
}

void power_advice_open(ViewContext *context)
{
    const Work *work = context->work;
    const char *path = work->copy.path ? work->copy.path : "FILE";
    const char *quote = strpbrk(path, " ()&;") ? "'" : "";
    Buffer text = {0};
    buffer_format(
        &text,
        "%s, so s finds the shortest frame and not the coolest schedule.\n\n"
        "To measure the power, %ssave, and run:\n\n"
        "    coolframe calibrate --plan bench %s%s%s\n\n"
        "It writes what to measure into the folder bench. The measurements give a "
        "platform file, which B loads.",
        cause(work_design(work)->problem).text,
        lacks_a_command(work_design(work)->problem) ? "give each task its command with e, " : "",
        quote, path, quote);
    Question question = {
        "The power is unknown",
        .buttons = {{CONTROL('S'), "save"}, {'B', "platform"}, {K_ESCAPE, "close"}},
        .answer = answer};
    if (can_lend(work)) {
        buffer_add(&text, "\n\nUntil then, K assumes the power of a kernel, which is a program "
                          "that was measured on this platform.");
        question.buttons[3] = question.buttons[2];
        question.buttons[2] = (Button){'K', "lend a kernel"};
    }
    question.text = text.text;
    dialog_ask(context->views, &question);
    buffer_free(&text);
}
