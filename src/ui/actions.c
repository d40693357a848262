#include "ui/actions.h"

#include "ui/action_handlers.h"
#include "ui/views/change_list.h"
#include "ui/views/configuration_views.h"
#include "ui/views/lessons.h"
#include "ui/views/recovery_dialog.h"
#include "ui/views/save.h"
#include "ui/views/views.h"

static void request(App *app, int32_t what)
{
    app->request = (Request)what;
}

static void open_help(App *app, int32_t unused)
{
    (void)unused;
    help_open(&app->context, action_list());
}

static void open_palette(App *app, int32_t unused)
{
    (void)unused;
    help_open_palette(&app->context, action_list());
}

/* clang-format off */
static const Action actions[] = {
    {{"Select", "left", {K_LEFT, 'h'}, "select, or move what is held, to the left"}, ACTION_LOOKS, .run = action_select, .argument = K_LEFT},
    {{"Select", "down", {K_DOWN, 'j'}, "down a core, and on to the tray"}, ACTION_LOOKS, .run = action_select, .argument = K_DOWN},
    {{"Select", "up", {K_UP, 'k'}, "up a core"}, ACTION_LOOKS, .run = action_select, .argument = K_UP},
    {{"Select", "right", {K_RIGHT, 'l'}, "to the right, and on to the slack"}, ACTION_LOOKS, .run = action_select, .argument = K_RIGHT},
    {{"Select", "next", {K_TAB}, "the next task; if one is held, its next best place"}, ACTION_LOOKS, .run = action_next_task, .argument = 1},
    {{"Select", "previous", {K_BACK_TAB}, "the previous task, or the previous best place"}, ACTION_LOOKS, .run = action_next_task, .argument = -1},
    {{"Select", "find", {'/'}, "find a task by name; a held task comes along"}, ACTION_LOOKS, .open = tasks_find},

    {{"Task", "new-task", {'n'}, "add a task"}, ACTION_EDITS, .open = task_form_add},
    {{"Task", "edit-task", {'e'}, "edit the task's times and coefficients"}, ACTION_EDITS, .open = task_form_edit},
    {{"Task", "rename-task", {'r'}, "rename the task"}, ACTION_EDITS, .open = task_form_rename},
    {{"Task", "duplicate-task", {'d'}, "duplicate the task"}, ACTION_EDITS, .open = task_form_duplicate},
    {{"Task", "delete-task", {'D'}, "delete the task"}, ACTION_EDITS, .open = task_form_delete},

    {{"Move", "hold", {' ', K_ENTER}, "pick the task up, or drop it"}, ACTION_LOOKS, .run = action_hold},
    {{"Move", "cancel", {K_ESCAPE}, "put it back; leave a preview, overview or stack"}, ACTION_LOOKS, .run = action_cancel},
    {{"Move", "unplace", {K_DELETE, K_BACKSPACE}, "put the task in the tray"}, ACTION_EDITS, .run = action_unplace},
    {{"Move", "undo", {'u'}, "undo"}, ACTION_ACTS, .run = action_undo, .argument = -1},
    {{"Move", "redo", {CONTROL('R')}, "redo"}, ACTION_ACTS, .run = action_undo, .argument = 1},
    {{"Move", "pin", {'p'}, "pin the task's cluster and window, or unpin it"}, ACTION_EDITS, .run = action_pin, .argument = PIN_BOTH},
    {{"Move", "pin-cluster", {'C'}, "pin or unpin its cluster alone"}, ACTION_EDITS, .run = action_pin, .argument = PIN_CLUSTER},
    {{"Move", "pin-window", {'W'}, "pin or unpin its window alone"}, ACTION_EDITS, .run = action_pin, .argument = PIN_WINDOW},
    {{"Move", "best-moves", {'b'}, "rank the single moves and swaps"}, ACTION_ACTS, .open = best_moves_open},

    {{"Periods", "next-minor", {')'}, "the next minor frame; a held task comes along"}, ACTION_LOOKS, .run = action_next_minor, .argument = 1},
    {{"Periods", "previous-minor", {'('}, "the previous minor frame"}, ACTION_LOOKS, .run = action_next_minor, .argument = -1},
    {{"Periods", "go-to-minor", {'@'}, "type the number of a minor frame"}, ACTION_LOOKS, .run = action_ask_minor},
    {{"Periods", "more-slices", {'}'}, "cut the task into more slices"}, ACTION_LOOKS, .run = action_slice, .argument = 1},
    {{"Periods", "fewer-slices", {'{'}, "cut it into fewer slices"}, ACTION_LOOKS, .run = action_slice, .argument = -1},

    {{"Solve", "suggest", {'s'}, "suggest a whole schedule, and prove it optimal"}, ACTION_ACTS, .run = action_solve, .argument = METHOD_AUTO},
    {{"Solve", "polish", {'o'}, "improve this schedule by moving few tasks"}, ACTION_ACTS, .run = action_solve, .argument = METHOD_POLISH},
    {{"Solve", "solver", {'S'}, "choose the method, objective and time limit"}, ACTION_ACTS, .open = solver_menu_open},
    {{"Solve", "preview", {'v'}, "look at the proposal"}, ACTION_LOOKS, .run = action_preview_proposal},
    {{"Solve", "pick", {'y'}, "list the proposal's moves, and take only some"}, ACTION_ACTS, .open = proposal_list_open},
    {{"Solve", "accept", {'a'}, "accept the proposal, or take what is previewed"}, ACTION_LOOKS, .run = action_accept},
    {{"Solve", "dismiss", {'x'}, "stop the solver, or dismiss its proposal"}, ACTION_ACTS, .run = action_dismiss},
    {{"Solve", "trade-off", {'F'}, "plot the optimal power against the frame's length"}, ACTION_ACTS, .open = trade_off_open},

    {{"Windows", "insert-window", {'i'}, "insert an empty window here"}, ACTION_EDITS, .run = action_insert_window},
    {{"Windows", "delete-window", {'X'}, "delete the window; its tasks go to the tray"}, ACTION_EDITS, .run = action_delete_window},
    {{"Windows", "window-earlier", {'<'}, "move the window earlier"}, ACTION_EDITS, .run = action_shift_window, .argument = -1},
    {{"Windows", "window-later", {'>'}, "move the window later"}, ACTION_EDITS, .run = action_shift_window, .argument = 1},
    {{"Windows", "pad", {']'}, "lengthen the window by a tick"}, ACTION_EDITS, .run = action_pad_window, .argument = 1},
    {{"Windows", "unpad", {'['}, "shorten it by a tick"}, ACTION_EDITS, .run = action_pad_window, .argument = -1},
    {{"Windows", "window-length", {'#'}, "type the window's length"}, ACTION_EDITS, .run = action_ask_length},
    {{"Windows", "tighten", {'='}, "make the window tight"}, ACTION_EDITS, .run = action_tighten_window},
    {{"Windows", "pack", {'P'}, "pack all windows, keeping each task's cluster"}, ACTION_EDITS, .run = action_pack},

    {{"Review", "why", {'w'}, "show why the window is warm"}, ACTION_LOOKS, .run = action_toggle_why},
    {{"Review", "model", {'m'}, "choose the power model: SM, LR, LR-UB, ISM"}, ACTION_LOOKS, .run = action_next_model},
    {{"Review", "checks", {'c'}, "list violations and false claims, and jump to them"}, ACTION_LOOKS, .open = check_list_open},
    {{"Review", "repair", {'R'}, "repair with the fewest moves; drop padding and false claims"}, ACTION_EDITS, .run = action_repair},
    {{"Review", "tasks", {'t'}, "the table of tasks"}, ACTION_ACTS, .open = tasks_open},
    {{"Review", "compare", {'A'}, "rank the files, proposals and snapshots"}, ACTION_ACTS, .open = comparison_open},
    {{"Review", "changes", {CONTROL('D')}, "list what has changed since the file was opened"}, ACTION_LOOKS, .open = change_list_open},
    {{"Review", "flip", {'f'}, "preview the next file, proposal or snapshot"}, ACTION_LOOKS, .run = action_flip},
    {{"Review", "stack", {'V'}, "show another schedule under the working copy"}, ACTION_LOOKS, .run = action_stack},
    {{"Review", "snapshot", {'N'}, "keep a named snapshot"}, ACTION_ACTS, .open = snapshot_form_open},

    {{"Problem", "settings", {'E'}, "edit the frame, tick, guard, scPart and ambient"}, ACTION_EDITS, .open = settings_open},
    {{"Problem", "clusters", {'K'}, "edit the clusters"}, ACTION_EDITS, .open = clusters_open},
    {{"Problem", "platform", {'B'}, "choose the platform, and a configuration's table"}, ACTION_ACTS, .open = configuration_platform_open},

    {{"View", "zoom-in", {'+'}, "zoom in"}, ACTION_LOOKS, .run = action_zoom, .argument = 1},
    {{"View", "zoom-out", {'-'}, "zoom out"}, ACTION_LOOKS, .run = action_zoom, .argument = -1},
    {{"View", "zoom-fit", {'0'}, "show the whole frame"}, ACTION_LOOKS, .run = action_zoom},
    {{"View", "first-window", {K_HOME}, "the first window"}, ACTION_LOOKS, .run = action_select, .argument = K_HOME},
    {{"View", "last-window", {K_END}, "the slack after the last window"}, ACTION_LOOKS, .run = action_select, .argument = K_END},
    {{"View", "page-left", {K_PAGE_UP}, "a screenful of windows back"}, ACTION_LOOKS, .run = action_select, .argument = K_PAGE_UP},
    {{"View", "page-right", {K_PAGE_DOWN}, "a screenful of windows on"}, ACTION_LOOKS, .run = action_select, .argument = K_PAGE_DOWN},
    {{"View", "scroll-left", {K_SHIFT_LEFT, ','}, "scroll left"}, ACTION_LOOKS, .run = action_scroll, .argument = K_LEFT},
    {{"View", "scroll-right", {K_SHIFT_RIGHT, '.'}, "scroll right"}, ACTION_LOOKS, .run = action_scroll, .argument = K_RIGHT},
    {{"View", "scroll-up", {K_SHIFT_UP}, "scroll up"}, ACTION_LOOKS, .run = action_scroll, .argument = K_UP},
    {{"View", "scroll-down", {K_SHIFT_DOWN}, "scroll down"}, ACTION_LOOKS, .run = action_scroll, .argument = K_DOWN},
    {{"View", "theme", {'T'}, "choose the colours"}, ACTION_LOOKS, .open = themes_open},
    {{"View", "redraw", {CONTROL('L')}, "paint the screen again"}, ACTION_LOOKS, .run = request, .argument = REQUEST_REPAINT},

    {{"Learn", "help", {'?', K_F1}, "this list of keys"}, ACTION_LOOKS, .run = open_help},
    {{"Learn", "glossary", {'g', K_F2}, "what the words and rules mean"}, ACTION_LOOKS, .open = glossary_open},
    {{"Learn", "lessons", {'L'}, "the lessons and practice"}, ACTION_ACTS, .open = lessons_open},
    {{"Learn", "hint", {'H'}, "in a lesson: the next hint"}, ACTION_LOOKS, .run = action_hint},
    {{"Learn", "show-me", {'M'}, "in a lesson: the next step of the solution"}, ACTION_ACTS, .run = action_show_solution},
    {{"Learn", "restart", {'Z'}, "in a lesson: start again"}, ACTION_ACTS, .run = action_restart_lesson},
    {{"Learn", "go-on", {'G'}, "in a lesson: the next lesson or puzzle"}, ACTION_ACTS, .run = action_next_lesson},

    {{"File", "save", {CONTROL('S')}, "save"}, ACTION_ACTS, .open = save_work},
    {{"File", "save-as", {CONTROL('W')}, "save under another name"}, ACTION_ACTS, .open = save_as},
    {{"File", "open", {CONTROL('O')}, "open a schedule file or a configuration"}, ACTION_ACTS, .open = browser_open},
    {{"File", "modes", {'J'}, "open another mode of the configuration"}, ACTION_ACTS, .open = configuration_modes_open},
    {{"File", "notes", {'!'}, "the notes from reading the configuration"}, ACTION_LOOKS, .open = configuration_notes_open},
    {{"File", "new", {CONTROL('N')}, "start a new problem"}, ACTION_ACTS, .open = problem_form_new},
    {{"File", "import", {'I'}, "import a CSV table of tasks"}, ACTION_ACTS, .open = problem_form_import},
    {{"File", "export", {'O'}, "write back, or export to DEmOS, XML, CSV, SVG or LP"}, ACTION_READS, .open = export_form_open},
    {{"File", "review-page", {CONTROL('P')}, "write an HTML report, with what has changed"}, ACTION_READS, .open = export_form_open_page},
    {{"File", "start", {0}, "the start screen, with the samples"}, ACTION_ACTS, .open = start_open},
    {{"File", "recover", {0}, "recover work that was never saved"}, ACTION_ACTS, .open = recovery_dialog_open},
    {{"File", "commands", {':'}, "search these commands, or give vi's :w, :q or :e"}, ACTION_LOOKS, .run = open_palette},
    {{"File", "suspend", {CONTROL('Z')}, "return to the shell for a while"}, ACTION_LOOKS, .run = request, .argument = REQUEST_SUSPEND},
    {{"File", "quit", {'q', CONTROL('C')}, "quit; asks if work is unsaved"}, ACTION_ACTS, .open = save_guard_quit},
};
/* clang-format on */

int32_t action_count(void)
{
    return COUNT_OF(actions);
}

const Action *action_at(int32_t index)
{
    return &actions[index];
}

const Action *action_for_key(Key key)
{
    for (int32_t i = 0; i < COUNT_OF(actions) && key != K_NONE; i++)
        if (actions[i].info.keys[0] == key || actions[i].info.keys[1] == key)
            return &actions[i];
    return NULL;
}

static const ActionInfo *info_at(int32_t index)
{
    return &actions[index].info;
}

ActionList action_list(void)
{
    return (ActionList){COUNT_OF(actions), info_at, NULL};
}

void action_open_task_menu(App *app)
{
    static const char *const for_a_task[] = {
        "edit-task",   "hold",           "pin",         "pin-cluster", "pin-window", "unplace",
        "rename-task", "duplicate-task", "delete-task", NULL};
    help_open_palette(&app->context, (ActionList){COUNT_OF(actions), info_at, for_a_task});
}

void action_run(App *app, const Action *action)
{
    if (action->kind == ACTION_EDITS && preview_is_comparison(&app->work.preview)) {
        message_say(&app->message, ROLE_WARNING, PREVIEW_NOTICE);
        return;
    }
    if (action->kind == ACTION_EDITS && work_design(&app->work)->foreign) {
        message_say(&app->message, ROLE_WARNING, FOREIGN_NOTICE);
        return;
    }
    bool keeps_preview = action->kind == ACTION_READS && preview_is_comparison(&app->work.preview);
    if (action->kind != ACTION_LOOKS && !keeps_preview)
        app_return_to_copy(app);
    if (action->open)
        action->open(&app->context);
    else
        action->run(app, action->argument);
}
