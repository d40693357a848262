#include "ui/window_edits.h"

#include "model/edit.h"
#include "ui/app.h"
#include "ui/widgets/form.h"

static int32_t selected_window(App *app)
{
    if (selection_window(app) == NONE)
        app_say(app, ROLE_WARNING, "Select a window first.");
    return selection_window(app);
}

Duration window_edits_legal_length(const Design *design, int32_t window, Duration wanted)
{
    Duration tick = design->problem->tick;
    Duration nearest = MIN(wanted + tick / 2, DURATION_LIMIT) / tick * tick;
    return MAX(nearest, window_tight_length(design->problem, &design->schedule.windows[window]));
}

void window_edits_set_length(App *app, int32_t window, Duration length)
{
    Design design = app_edit(app);
    Duration padding =
        length - window_tight_length(design.problem, &design.schedule.windows[window]);
    design.schedule.windows[window].length = length;
    Phrase how = padding == 0  ? phrase("tight")
                 : padding > 0 ? phrase("padded by %s", duration_number(padding).text)
                               : phrase("too short");
    if (!app_commit(app, design, "Make W%d %s, %s", window + 1, duration_text(length).text,
                    how.text))
        app_say(app, ROLE_TEXT, "W%d stays %s, %s.", window + 1, duration_text(length).text,
                how.text);
}

void window_edits_reorder(App *app, int32_t from, int32_t to)
{
    Design design = app_edit(app);
    edit_move_window(&design.schedule, from, to);
    if (app_commit(app, design, "Make W%d number %d; the order changes no figure", from + 1,
                   to + 1))
        selection_to_seat(app, (Seat){to, NONE, NONE});
}

void window_edits_insert(App *app, int32_t unused)
{
    (void)unused;
    if (app_design(app)->schedule.window_count >= WINDOW_LIMIT) {
        app_say(app, ROLE_WARNING, "The limit is %d windows.", WINDOW_LIMIT);
        return;
    }
    Design design = app_edit(app);
    int32_t index = app->selection.window;
    schedule_insert_window(&design.schedule, index, 0);
    schedule_settle_pins(&design.schedule);
    app_commit(app, design, "Insert an empty W%d, which grows with its tasks", index + 1);
    selection_to_seat(app, (Seat){index, NONE, NONE});
}

void window_edits_delete(App *app, int32_t unused)
{
    (void)unused;
    int32_t window = selected_window(app);
    if (window == NONE)
        return;
    Design design = app_edit(app);
    int32_t tasks = design.schedule.windows[window].count;
    edit_delete_window(&design.schedule, window);
    app_commit(app, design, "Delete W%d%s", window + 1,
               tasks > 0 ? phrase(" and unplace its %s", text_counted(tasks, "task").text).text
                         : "");
}

void window_edits_shift(App *app, int32_t step)
{
    int32_t window = selected_window(app);
    if (window != NONE)
        window_edits_reorder(app, window,
                             CLAMP(window + step, 0, app_design(app)->schedule.window_count - 1));
}

void window_edits_pad(App *app, int32_t ticks)
{
    const Design *design = app_design(app);
    int32_t window = selected_window(app);
    if (window != NONE)
        window_edits_set_length(app, window,
                                window_edits_legal_length(design, window,
                                                          design->schedule.windows[window].length +
                                                              ticks * design->problem->tick));
}

static bool apply_length(Form *form, App *app, Error *error)
{
    Duration length;
    if (!form_duration(form, 0, 0, &length, error))
        return false;
    window_edits_set_length(app, form->subject, length);
    return true;
}

void window_edits_ask_length(App *app, int32_t unused)
{
    (void)unused;
    int32_t window = selected_window(app);
    if (window == NONE)
        return;
    Form *form = form_open(app, phrase("Window W%d", window + 1).text, apply_length);
    form->subject = window;
    form_add_duration(form, "Length, ms", app_design(app)->schedule.windows[window].length,
                      "A window that is not tight keeps its length as tasks come and go.");
}

void window_edits_tighten(App *app, int32_t unused)
{
    (void)unused;
    int32_t window = selected_window(app);
    if (window != NONE)
        window_edits_set_length(app, window, window_edits_legal_length(app_design(app), window, 0));
}

void window_edits_pack(App *app, int32_t unused)
{
    (void)unused;
    Design design = app_edit(app);
    edit_pack(design.problem, &design.schedule);
    Duration used = schedule_used(&design.schedule);
    if (!app_commit(app, design, "Pack the windows from %s to %s, keeping each task's cluster",
                    duration_number(app->figures.used).text, duration_text(used).text))
        app_say(app, ROLE_TEXT, "The windows are packed already.");
}

void window_edits_repair(App *app, int32_t unused)
{
    (void)unused;
    Design design = app_edit(app);
    audit_repair(&design);
    if (app->findings.repairable)
        app_push(app, design, "Repair: tight windows, no empty ones, and true claims");
    else if (!app_commit(app, design, "Make every window tight"))
        app_say(app, ROLE_TEXT, "There is no padding, empty window or false claim to repair.");
}

void window_edits_pin(App *app, int32_t parts)
{
    Seat seat;
    int32_t task = selection_task(app, &seat);
    Pin was = task == NONE ? (Pin){NONE, NONE} : app_design(app)->schedule.pins[task];
    bool unpin = ((parts & PIN_CLUSTER) && was.cluster != NONE) ||
                 ((parts & PIN_WINDOW) && was.window != NONE);
    if (task == NONE || (seat.window == NONE && !unpin)) {
        app_say(app, ROLE_WARNING, "Select a task in the chart first: a pin keeps it where it is.");
        return;
    }
    Design design = app_edit(app);
    Pin *pin = &design.schedule.pins[task];
    if (parts & PIN_CLUSTER)
        pin->cluster = unpin ? NONE : seat.cluster;
    if ((parts & PIN_WINDOW) && unpin)
        pin->window = NONE;
    else if (parts & PIN_WINDOW)
        edit_pin_window(&design.schedule, task, seat.window);
    Phrase name = text_abridged(design.problem->tasks[task].name);
    Phrase where = window_edits_name_pin(design.problem, *pin);
    if (where.text[0])
        app_commit(app, design, "Pin %s to %s", name.text, where.text);
    else
        app_commit(app, design, "Unpin %s", name.text);
}

Phrase window_edits_name_pin(const Problem *problem, Pin pin)
{
    Phrase cluster = text_abridged(pin.cluster == NONE ? "" : problem->clusters[pin.cluster].name);
    return pin.window == NONE
               ? cluster
               : phrase("%s%sW%d", cluster.text, cluster.text[0] ? " and " : "", pin.window + 1);
}
