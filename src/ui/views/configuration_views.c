#include "ui/views/configuration_views.h"
#include "model/loan.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "ui/views/flag_terms.h"
#include "ui/views/path.h"
#include "ui/views/platform_form.h"
#include "ui/views/save.h"
#include "ui/views/warnings.h"
#include "ui/widgets/dialog.h"
#include "ui/widgets/list.h"

enum { TABLE_FIELD = PLATFORM_FIELD_COUNT };

/* What the user still has to give before the power can be estimated, or NULL. */
static const char *advice(const Work *work)
{
    Error unknown;
    if (!working_copy_is_configuration(&work->copy) ||
        objective_available(work_design(work)->problem, OBJECTIVE_SM, &unknown))
        return NULL;
    return work->copy.source.platform
               ? "The power is unknown. B chooses a table with a kernel for each partition."
               : "The power is unknown. B chooses a platform and a table of kernels.";
}

/* Returns false if the file has no notes. */
static bool show_notes(ViewContext *context)
{
    const WorkingCopy *copy = &context->work->copy;
    const char *next_step = advice(context->work);
    if (next_step)
        message_say(context->message, ROLE_ACCENT, "%s", next_step);
    if (copy->document.config.notes.size == 0)
        return false;
    Buffer text = flag_terms_replaced(copy->document.config.notes.text);
    if (copy->source.mode)
        buffer_add(&text, "J lists the modes.\n");
    if (next_step)
        buffer_format(&text, "%s\n", next_step);
    const char *name = copy->source.path ? file_base_name(copy->source.path) : copy->name.text;
    warnings_open(context->views, phrase("Notes on %s", text_abridged(name).text), text);
    return true;
}

void configuration_notes_open(ViewContext *context)
{
    if (!show_notes(context))
        message_say(context->message, ROLE_TEXT, "There are no notes on this file.");
}

static void record_choices(WorkingCopy *copy, const char *platform, const char *table)
{
    memory_set_string(&copy->source.platform, platform);
    memory_set_string(&copy->source.table, table);
}

/* Replaces the work with its configuration, read as `wanted` says. That may borrow its texts from
 * the work. */
static bool read_again(ViewContext *context, ConfigSource wanted, Error *error)
{
    Work *work = context->work;
    NamedPlatform *named = &work->named_platform;
    LoadOptions options = {wanted.mode, wanted.platform ? &named->platform : NULL, wanted.table};
    Document document;
    if ((wanted.platform && !named_platform_load(named, wanted.platform, error)) ||
        !document_load_with(wanted.path, options, &document, error)) {
        flag_terms_replace_in(error);
        return false;
    }
    Problem *problem = design_own_problem(&document.design);
    const char *kernel = loan_kernel(work_design(work)->problem);
    problem->ambient_c = work_design(work)->problem->ambient_c;
    /* If the platform lacks the kernel, the power is unknown again, and the header says so. */
    if (kernel && wanted.platform)
        loan_lend(&named->platform, kernel, problem, &(Error){""});
    ConfigSource earlier = work->copy.source;
    work->copy.source = (ConfigSource){0};
    context_replace_work(context, document, wanted.path, file_base_name(wanted.path));
    record_choices(&work->copy, wanted.platform, wanted.table);
    config_source_free(&earlier);
    show_notes(context);
    return true;
}

static void open_mode(ViewContext *context, const char *mode)
{
    ConfigSource wanted = context->work->copy.source;
    Error error;
    wanted.mode = memory_string(mode);
    if (!read_again(context, wanted, &error))
        dialog_tell(context->views, "Cannot open", error.message);
    free(wanted.mode);
}

void configuration_reopen(ViewContext *context)
{
    open_mode(context, context->work->copy.source.mode);
}

typedef struct {
    ConfigOrigin origin;
    bool precedes_notes; /* the file has just been opened, and its notes are still to be shown */
} Modes;

static int32_t load_modes(List *list, ViewContext *context)
{
    list->title =
        phrase("Modes of %s", text_abridged(file_base_name(context->work->copy.source.path)).text);
    return ((const Modes *)list->state)->origin.mode_count;
}

static void draw_mode(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    const ConfigOrigin *origin = &((const Modes *)list->state)->origin;
    pen_right(pen, ROLE_DIM,
              phrase(" %sline %d", origin->modes[item].initial ? "initial, " : "",
                     origin->modes[item].line)
                  .text);
    pen_column(pen, ROLE_ACCENT, 2, item == origin->mode ? "✓" : "");
    pen_text(pen, ROLE_TEXT, config_mode_label(origin, item).text);
}

static void keep_mode(List *list, ViewContext *context)
{
    list->view.closed = true;
    if (((const Modes *)list->state)->precedes_notes)
        show_notes(context);
}

static void choose_mode(List *list, ViewContext *context, int32_t item)
{
    const ConfigOrigin *origin = &((const Modes *)list->state)->origin;
    if (item == origin->mode)
        keep_mode(list, context);
    else
        save_guard(context, open_mode, config_mode_key(origin, item).text);
}

static bool on_mode_key(List *list, ViewContext *context, Key key)
{
    if (key == K_ESCAPE)
        keep_mode(list, context);
    return key == K_ESCAPE;
}

static void release_modes(List *list, ViewContext *context)
{
    (void)context;
    config_origin_free(&((Modes *)list->state)->origin);
}

/* The modes come from the file as it is on disk, since that is where a chosen one is read from. */
static void list_modes(ViewContext *context, bool precedes_notes)
{
    static const ListKind kind = {
        "Modes",
        .place = LIST_BOXED,
        .width = 60,
        .buttons = {{K_ENTER, "open this mode"}, {K_ESCAPE, "keep the present one"}},
        .load = load_modes,
        .draw_item = draw_mode,
        .choose = choose_mode,
        .key = on_mode_key,
        .release = release_modes,
    };
    const ConfigSource *source = &context->work->copy.source;
    Document document;
    Error error;
    if (!document_load_with(source->path, (LoadOptions){.schedule = source->mode}, &document,
                            &error)) {
        dialog_tell(context->views, "Cannot list the modes", error.message);
        return;
    }
    if (document.config.mode_count > 1) {
        Modes *modes = NEW(Modes);
        *modes = (Modes){document.config, precedes_notes};
        document.config = (ConfigOrigin){0};
        list_select_item(list_open(context->views, context, &kind, modes), context,
                         modes->origin.mode);
    } else {
        message_say(context->message, ROLE_TEXT, "This configuration has only one schedule.");
    }
    document_free(&document);
}

void configuration_modes_open(ViewContext *context)
{
    if (context->work->copy.source.path)
        list_modes(context, false);
    else
        message_say(context->message, ROLE_WARNING,
                    "There are no modes, because the work is not from a configuration file.");
}

void configuration_opened(ViewContext *context, const char *platform, const char *table,
                          bool offers_modes)
{
    WorkingCopy *copy = &context->work->copy;
    if (copy->source.path)
        record_choices(copy, platform, table);
    if (offers_modes && copy->source.path && copy->document.config.mode_count > 1)
        list_modes(context, true);
    else
        show_notes(context);
}

static bool apply_platform(Form *form, ViewContext *context, Error *error)
{
    ConfigSource wanted = context->work->copy.source;
    if (!platform_form_read(form, context->work, &context->work->named_platform, error))
        return false;
    char *table = path_from_typed(form_text(form, TABLE_FIELD));
    wanted.platform = platform_form_source(form);
    wanted.table = table[0] ? table : NULL;
    bool done = read_again(context, wanted, error);
    free(wanted.platform);
    free(table);
    return done;
}

static void open_platform_form(ViewContext *context, const char *unused)
{
    (void)unused;
    const Work *work = context->work;
    const ConfigSource *source = &work->copy.source;
    const char *platform = source->platform ? source->platform : work->named_platform.source.text;
    Form *form = form_open(context->views, "Platform and table", apply_platform);
    platform_form_add_fields(form, platform, resource_find("platforms", platform) ? "" : platform);
    form_add_text(form, "CSV file", source->table,
                  "A row for each partition, with the columns task and kernel, or with its "
                  "coefficients and its times on the clusters.");
    form->fields[TABLE_FIELD].when_empty = phrase("none: the power stays unknown");
}

void configuration_platform_open(ViewContext *context)
{
    if (working_copy_is_configuration(&context->work->copy))
        save_guard(context, open_platform_form, NULL);
    else if (work_design(context->work)->foreign)
        message_say(context->message, ROLE_WARNING,
                    "This timeline cannot change its platform. s suggests a schedule that can.");
    else
        platform_form_open(context);
}
