#include "ui/views/option_fields.h"

#include "base/memory.h"
#include "model/loan.h"

enum { KERNEL_FIELD = 1, FIRST_OPTION_FIELD, OPTION_FIELDS = 3 };

static int32_t time_field(int32_t cluster)
{
    return FIRST_OPTION_FIELD + cluster * OPTION_FIELDS;
}

/* All NAN where the kernel was not measured. */
static KernelOption measured_on(const Platform *platform, int32_t kernel, const Cluster *cluster)
{
    int32_t twin = problem_find_cluster(platform->chip, cluster->name);
    return twin == NONE ? (KernelOption){NAN, NAN, NAN} : platform->kernels[kernel].options[twin];
}

/* Fills in the coefficients of the chosen kernel, and says what is left to type. */
static void take_kernel(Form *form, ViewContext *context, int32_t field)
{
    Work *work = context->work;
    const Problem *problem = work_design(work)->problem;
    int32_t kernel = form->fields[field].choice - 1;
    Platform built_in;
    const Platform *platform =
        named_platform_of(&work->named_platform, work_design(work)->problem, &built_in);
    Phrase unmeasured = {""};
    Phrase untimed = {""};
    for (int32_t k = 0; k < problem->cluster_count && kernel != NONE; k++) {
        KernelOption option = measured_on(platform, kernel, &problem->clusters[k]);
        form_set_number(form, time_field(k) + 1, option.slope);
        form_set_number(form, time_field(k) + 2, option.intercept);
        if (isnan(option.slope) || (isnan(option.iterations_per_s) && problem->cluster_count > 1))
            phrase_add_item(isnan(option.slope) ? &unmeasured : &untimed,
                            text_abridged(problem->clusters[k].name).text);
    }
    platform_free(&built_in);
    if (unmeasured.text[0] && untimed.text[0])
        error_format(&form->error,
                     "This kernel was not measured on %s, and its speed on %s is unknown. Type "
                     "what is left empty.",
                     unmeasured.text, untimed.text);
    else if (unmeasured.text[0])
        error_format(&form->error, "This kernel was not measured on %s. Type the figures there.",
                     unmeasured.text);
    else if (untimed.text[0])
        error_format(&form->error, "This kernel's speed on %s is unknown. Type the time there.",
                     untimed.text);
}

/* If a kernel is chosen, its relative speeds turn a time that was typed into the missing ones. */
static bool scale_times(Form *form, const Work *work, Option *options, Error *error)
{
    const Problem *problem = work_design(work)->problem;
    int32_t kernel = form->fields[KERNEL_FIELD].choice - 1;
    if (kernel == NONE || form->chosen != take_kernel)
        return true;
    Platform built_in;
    const Platform *platform =
        named_platform_of(&work->named_platform, work_design(work)->problem, &built_in);
    int32_t twins[CLUSTER_LIMIT]; /* NONE where the kernel has no speed */
    int32_t timed = NONE;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Cluster *cluster = &problem->clusters[k];
        twins[k] = isnan(measured_on(platform, kernel, cluster).iterations_per_s)
                       ? NONE
                       : problem_find_cluster(platform->chip, cluster->name);
        timed = twins[k] != NONE && options[k].time > 0 ? k : timed;
    }
    int32_t failed = NONE;
    for (int32_t k = 0; k < problem->cluster_count && failed == NONE; k++) {
        if (twins[k] == NONE || form_text(form, time_field(k))[0])
            continue;
        if (timed != NONE)
            options[k].time =
                platform_kernel_option_by(platform, kernel, twins[k], twins[timed],
                                          options[timed].time, MIN(problem->tick, MILLISECOND))
                    .time;
        failed = options[k].time == 0 ? k : NONE;
    }
    platform_free(&built_in);
    return failed == NONE ||
           FORM_FAIL(form, time_field(failed), error,
                     "The kernel gives no time here, because %s. Type one, or 0 to keep the task "
                     "off this cluster.",
                     timed == NONE ? "its speed is unknown where you gave a time"
                                   : "that would pass the limit");
}

static const char *kernel_help(const Problem *problem, const Platform *platform)
{
    if (platform->kernel_count > 0)
        return "A measured program like yours gives the coefficients, and one time is enough. 4M "
               "ones are memory-bound.";
    if (!problem->platform)
        return "There are no kernels, because these clusters belong to no platform. B, on the "
               "main screen, chooses one.";
    return platform->chip->platform
               ? "There are no kernels, because the platform's file has none."
               : "There are no kernels, because the platform's file is not loaded. B, on the main "
                 "screen, loads it.";
}

static bool read_coefficient(Form *form, int32_t field, double *watts, Error *error)
{
    return form->fields[field].hidden ||
           form_real(form, field, -COEFFICIENT_LIMIT, COEFFICIENT_LIMIT, true, watts, error);
}

bool option_fields_read(Form *form, const Work *work, Option *options, Error *error)
{
    const Problem *problem = work_design(work)->problem;
    bool timed = false;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        int32_t field = time_field(k);
        options[k] = (Option){0, NAN, NAN, NAN};
        if ((form_text(form, field)[0] &&
             !form_duration(form, field, 0, &options[k].time, error)) ||
            !read_coefficient(form, field + 1, &options[k].slope, error) ||
            !read_coefficient(form, field + 2, &options[k].intercept, error))
            return false;
        timed |= options[k].time > 0;
    }
    if (!timed)
        return FORM_FAIL(form, FIRST_OPTION_FIELD, error,
                         "Give the task a time on at least one cluster.");
    if (!scale_times(form, work, options, error))
        return false;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Option *before =
            form->subject == NONE ? NULL : problem_option(problem, form->subject, k);
        if (options[k].time == 0)
            options[k] = (Option){0, NAN, NAN, NAN};
        else if (before && before->time > 0) /* a stated energy follows the time */
            options[k].energy = before->energy * ((double)options[k].time / (double)before->time);
    }
    return true;
}

void option_fields_apply(const Form *form, Problem *problem, int32_t task, const Option *options)
{
    loan_set_options(problem, task, options);
    /* A kernel that the user picks for this very task is a statement, and not a loan. */
    if (form->fields[KERNEL_FIELD].choice > 0)
        memory_set_string(&problem->tasks[task].lent_kernel, NULL);
}

/* On a board that is not measured, the coefficients stay out of the way until they are asked for.
 */
static void show_coefficients(Form *form, ViewContext *context, int32_t field)
{
    bool hidden = form->fields[field].choice == 0;
    for (int32_t k = 0; k < work_design(context->work)->problem->cluster_count; k++) {
        form->fields[time_field(k) + 1].hidden = hidden;
        form->fields[time_field(k) + 2].hidden = hidden;
    }
}

/* Adds the field that says where the task's coefficients come from. */
static void add_source(Form *form, const Work *work, const char *lender)
{
    const Problem *problem = work_design(work)->problem;
    Platform built_in;
    const Platform *platform = named_platform_of(&work->named_platform, problem, &built_in);
    if (named_platform_is_unmeasured(problem) && platform->kernel_count == 0 && !lender) {
        form->chosen = show_coefficients;
        form_add_choices(form, "Power",
                         "If you know the task's slopes and intercepts, you can type them.");
        form_add_choice(form, "unknown: times are enough", true);
        form_add_choice(form, "type the coefficients",
                        form->subject != NONE && !loan_is_open_to(problem, form->subject));
    } else {
        form->chosen = take_kernel;
        form_add_choices(form, "Kernel", kernel_help(problem, platform));
        form_add_choice(form,
                        lender ? phrase("assumed from %s", text_abridged(lender).text).text
                               : "none: type the coefficients",
                        true);
        for (int32_t kernel = 0; kernel < platform->kernel_count; kernel++)
            form_add_choice(form, platform->kernels[kernel].name, false);
    }
    platform_free(&built_in);
}

/* Whether the coefficients of the other tasks are of no use without those of this one. */
static bool others_have_power(const Problem *problem, int32_t task)
{
    for (int32_t other = 0; other < problem->task_count; other++)
        if (other != task && !work_task_lacks_power(problem, other))
            return true;
    return false;
}

static bool offers_kernels(const Form *form)
{
    return form->chosen == take_kernel && form->fields[KERNEL_FIELD].choice_count > 1;
}

Phrase option_fields_warning(const Form *form, const Problem *problem, int32_t task)
{
    if (!work_task_lacks_power(problem, task) || !others_have_power(problem, task))
        return (Phrase){""};
    return phrase("The schedule's power is unknown until you edit %s and %s.",
                  text_abridged(problem->tasks[task].name).text,
                  offers_kernels(form) ? "choose a Kernel" : "type its coefficients");
}

static const char *empty_coefficient_text(const Form *form, const Problem *problem)
{
    if (!others_have_power(problem, form->subject))
        return "optional";
    return offers_kernels(form) ? "or a Kernel, else all power is unknown"
                                : "if empty, all power is unknown";
}

static void add_coefficient(Form *form, const Problem *problem, const char *name, double watts,
                            bool is_lent, const char *help)
{
    form_add_number(form, phrase("  %s, W%s", name, is_lent ? " (assumed)" : "").text, watts,
                    is_lent ? "This is lent by a kernel. If you change one figure, all of them "
                              "count as the task's own."
                            : help);
    form->fields[form->field_count - 1].when_empty =
        phrase("%s", empty_coefficient_text(form, problem));
}

static void add_common_adjustment(Form *form, const Problem *problem)
{
    form->common_field = form->field_count;
    form_add_text(form, "Change all times", "",
                  "For every cluster: +20%, -10%, *1.2, or +5 for 5 ms more. To change one cluster "
                  "alone, type that into its time.");
    FormField *field = &form->fields[form->common_field];
    field->when_empty = phrase("such as +20%% or *1.2");
    field->hidden = form->subject == NONE || problem->cluster_count == 1;
}

void option_fields_add(Form *form, ViewContext *context)
{
    const Work *work = context->work;
    const Problem *problem = work_design(work)->problem;
    int32_t task = form->subject;
    const char *lender = task == NONE ? NULL : problem->tasks[task].lent_kernel;
    add_source(form, work, lender);
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        Option option =
            task == NONE ? (Option){0, NAN, NAN, NAN} : *problem_option(problem, task, k);
        Phrase cluster = text_abridged(problem->clusters[k].name);
        form_add_optional_duration(
            form, phrase("%s time, ms", cluster.text).text, option.time, "",
            form->chosen == take_kernel
                ? "The WCET. Empty or 0 keeps the task off this cluster, but a kernel "
                  "fills in an empty one."
                : "The worst-case execution time. Empty keeps the task off this cluster.");
        form->fields[time_field(k)].follows_common = true;
        add_coefficient(form, problem, "slope", option.slope, lender != NULL,
                        "What each running copy adds.");
        add_coefficient(form, problem, "intercept", option.intercept, lender != NULL,
                        "What the first copy adds besides, for shared memory and caches.");
    }
    add_common_adjustment(form, problem);
    if (form->chosen == show_coefficients)
        show_coefficients(form, context, KERNEL_FIELD);
}

int32_t option_fields_end(const Problem *problem)
{
    return time_field(problem->cluster_count) + 1;
}
