/* The list of the chip's clusters, and the form that adds or changes one. */
#include "base/memory.h"
#include "formats/platform_file.h"
#include "model/core_ids.h"
#include "model/edit.h"
#include "ui/views/views.h"
#include "ui/widgets/form.h"
#include "ui/widgets/list.h"

#include <math.h>

enum { NAME_FIELD, CORES_FIELD, IDS_FIELD, SLOPE_FIELD, INTERCEPT_FIELD };

typedef struct {
    int64_t cores;
    int32_t ids[CORE_LIMIT];
    int32_t id_count;
    double lr_slope, lr_intercept;
} Wanted;

static bool read_ids(Form *form, Wanted *wanted, Error *error)
{
    const char *at = form_text(form, IDS_FIELD);
    for (at += strspn(at, ", "); *at; at += strcspn(at, ", "), at += strspn(at, ", ")) {
        int64_t id;
        if (wanted->id_count == CORE_LIMIT ||
            !text_to_integer(phrase("%.*s", (int)strcspn(at, ", "), at).text, &id) || id < 0 ||
            id > CORE_ID_LIMIT)
            return FORM_FAIL(form, IDS_FIELD, error,
                             "Core ids: expected numbers such as 0, 3, 4, 5");
        wanted->ids[wanted->id_count++] = (int32_t)id;
    }
    return wanted->id_count == 0 || wanted->id_count == wanted->cores ||
           FORM_FAIL(form, IDS_FIELD, error,
                     "Give one id for each core, or none to count through the clusters.");
}

static bool read_wanted(Form *form, const Problem *problem, Wanted *wanted, Error *error)
{
    int32_t namesake = problem_find_cluster(problem, form_text(form, NAME_FIELD));
    int32_t others = problem_core_count(problem) -
                     (form->subject == NONE ? 0 : problem->clusters[form->subject].cores);
    if (!form_text(form, NAME_FIELD)[0] || (namesake != NONE && namesake != form->subject))
        return FORM_FAIL(form, NAME_FIELD, error, "A cluster needs a name of its own.");
    return form_integer(form, CORES_FIELD, 1, CORE_LIMIT - others, &wanted->cores, error) &&
           read_ids(form, wanted, error) &&
           form_real(form, SLOPE_FIELD, -COEFFICIENT_LIMIT, COEFFICIENT_LIMIT, true,
                     &wanted->lr_slope, error) &&
           form_real(form, INTERCEPT_FIELD, -COEFFICIENT_LIMIT, COEFFICIENT_LIMIT,
                     isnan(wanted->lr_slope), &wanted->lr_intercept, error);
}

/* Takes the changed problem off its platform if the platform lacks the clusters or cores that it
 * has, and returns whether it did. The clusters from before the edit count as being on the
 * platform, because they are all that is known of a platform whose file is not loaded. A board that
 * has no coefficients is whatever the user says it is. */
static bool leave_outgrown_platform(const Work *work, Problem *changed)
{
    Platform built_in;
    const Platform *platform =
        named_platform_of(&work->named_platform, work_design(work)->problem, &built_in);
    const Platform before = {.chip = work_design(work)->problem};
    bool leaves = changed->platform && !named_platform_is_unmeasured(before.chip) &&
                  !platform_holds(platform, changed) && !platform_holds(&before, changed);
    if (leaves)
        platform_detach(platform, changed);
    platform_free(&built_in);
    return leaves;
}

/* Ids that the program numbered itself have been renumbered by the end of an edit, so only ids that
 * the user stated can be repeated. */
static bool check_ids(Form *form, const Problem *problem, int32_t cluster, Error *error)
{
    int32_t core = core_ids_find_repeated(problem, cluster);
    return core == NONE || FORM_FAIL(form, IDS_FIELD, error, "Core ids: %s.",
                                     core_ids_repeat_message(problem, cluster, core).text);
}

static bool apply(Form *form, ViewContext *context, Error *error)
{
    Work *work = context->work;
    Wanted wanted = {0};
    if (form->subject != NONE && !form_is_edited(form))
        return true;
    if (!read_wanted(form, work_design(work)->problem, &wanted, error))
        return false;
    Design design = working_copy_draft(&work->copy);
    ProblemEdit edit = edit_begin(&design);
    int32_t index =
        form->subject == NONE ? problem_add_cluster(edit.problem, "", 1) : form->subject;
    Cluster *cluster = &edit.problem->clusters[index];
    edit_set_cores(&design, index, (int32_t)wanted.cores);
    memory_set_string(&cluster->name, form_text(form, NAME_FIELD));
    free(cluster->core_ids);
    cluster->core_ids = wanted.id_count > 0 ? COPY_ARRAY(wanted.ids, wanted.id_count) : NULL;
    /* The weights stay what the form showed, even if a new name no longer suggests a platform. */
    cluster->lr_stated = !isnan(wanted.lr_slope);
    cluster->lr_slope = wanted.lr_slope;
    cluster->lr_intercept = wanted.lr_intercept;
    Phrase former = text_abridged(edit.problem->platform ? edit.problem->platform : "");
    bool left = leave_outgrown_platform(work, edit.problem);
    platform_resolve(edit.problem);
    edit_end(&design, &edit);
    if (!check_ids(form, edit.problem, index, error)) {
        design_free(&design);
        return false;
    }
    Phrase label = phrase(form->subject == NONE ? "Add cluster %s; e gives a task a time on it"
                                                : "Change cluster %s",
                          text_abridged(cluster->name).text);
    working_copy_commit(&work->copy, context->message, design, "%s", label.text);
    if (left)
        message_say(context->message, ROLE_WARNING,
                    "%s. The chip is no longer %s: check the LR weights here, and the idle power "
                    "with E.",
                    label.text, former.text);
    return true;
}

static void open_form(ViewContext *context, int32_t index)
{
    const Cluster *cluster = index == NONE
                                 ? &(Cluster){.cores = 1, .lr_slope = NAN, .lr_intercept = NAN}
                                 : &work_design(context->work)->problem->clusters[index];
    Buffer ids = {0};
    for (int32_t core = 0; cluster->core_ids && core < cluster->cores; core++)
        buffer_format(&ids, "%s%d", core > 0 ? ", " : "", cluster->core_ids[core]);
    Form *form = form_open(context->views, index == NONE ? "New cluster" : "Edit cluster", apply);
    form->subject = index;
    form_add_text(form, "Name", cluster->name, NULL);
    form_add_number(form, "Cores", cluster->cores, "Tasks that lose their core go to the tray.");
    form_add_text(form, "Core ids", ids.text,
                  "The chip's own numbers, for the exports. Ctrl-U clears them, to count through "
                  "the clusters.");
    form_add_number(form, "LR slope", cluster->lr_slope,
                    "The regression's weight on tasks' slopes. Empty takes the platform's.");
    form_add_number(form, "LR intercept", cluster->lr_intercept,
                    "The regression's weight on tasks' intercepts.");
    buffer_free(&ids);
}

/* A task that can run on no other cluster, or NONE. */
static int32_t dependent_task(const Problem *problem, int32_t cluster)
{
    for (int32_t task = 0; task < problem->task_count; task++) {
        bool elsewhere = false;
        for (int32_t k = 0; k < problem->cluster_count; k++)
            elsewhere |= k != cluster && problem_allows(problem, task, k);
        if (!elsewhere)
            return task;
    }
    return NONE;
}

static void remove_cluster(ViewContext *context, int32_t cluster)
{
    Work *work = context->work;
    const Problem *problem = work_design(work)->problem;
    int32_t task = dependent_task(problem, cluster);
    if (problem->cluster_count == 1 || task != NONE) {
        message_say(context->message, ROLE_WARNING, "%s",
                    task == NONE ? "The last cluster must stay."
                                 : phrase("%s can run nowhere else: edit or delete it first.",
                                          text_abridged(problem->tasks[task].name).text)
                                       .text);
        return;
    }
    Design design = working_copy_draft(&work->copy);
    ProblemEdit edit = edit_begin(&design);
    edit_remove_cluster(&design, cluster);
    platform_resolve(edit.problem);
    edit_end(&design, &edit);
    working_copy_commit(&work->copy, context->message, design, "Remove cluster %s",
                        text_abridged(problem->clusters[cluster].name).text);
}

static int32_t load(List *list, ViewContext *context)
{
    (void)list;
    return work_design(context->work)->problem->cluster_count;
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)list;
    const Cluster *cluster = &work_design(work)->problem->clusters[item];
    pen_column(pen, ROLE_STRONG, 18, cluster->name);
    pen_column(pen, ROLE_TEXT, 12, text_counted(cluster->cores, "core").text);
    if (!isnan(cluster->lr_slope))
        pen_format(pen, ROLE_DIM, "LR weights %.3f, %.3f", cluster->lr_slope,
                   cluster->lr_intercept);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    (void)list;
    open_form(context, item);
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    const Problem *problem = work_design(context->work)->problem;
    if (key == 'n' &&
        (problem->cluster_count == CLUSTER_LIMIT || problem_core_count(problem) == CORE_LIMIT))
        message_say(context->message, ROLE_WARNING, "The limits are %d clusters and %d cores.",
                    CLUSTER_LIMIT, CORE_LIMIT);
    else if (key == 'n')
        open_form(context, NONE);
    else if (key == 'D')
        remove_cluster(context, list_item(list));

    return key == 'n' || key == 'D';
}

/* With this callback the first click only highlights a cluster, so that it can be removed with the
 * mouse. */
static void select_item(List *list, ViewContext *context, int32_t item)
{
    (void)list;
    work_select_seat(context->work, (Seat){context->work->selection.window, item, 0, UNSLICED});
}

void clusters_open(ViewContext *context)
{
    static const ListKind kind = {
        "Clusters",
        .place = LIST_DOCKED,
        .buttons =
            {{K_ENTER, "edit"}, {'n', "new"}, {'D', "remove"}, {'u', "undo"}, {K_ESCAPE, "close"}},
        .action_keys = "u",
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .select = select_item,
        .key = on_key,
    };
    list_open(context->views, context, &kind, NULL);
}
