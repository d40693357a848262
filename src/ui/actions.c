#include "ui/actions.h"

#include "ui/session.h"
#include "ui/views/views.h"
#include "ui/window_edits.h"
#include "ui/work/lesson_progress.h"

static void travel(App *app, int32_t step)
{
    const char *label = step < 0 ? history_undo(&app->history) : history_redo(&app->history);
    if (!label) {
        app_say(app, ROLE_WARNING, "There is nothing to %s.", step < 0 ? "undo" : "redo");
        return;
    }
    app_say(app, ROLE_TEXT, "%s: %s.", step < 0 ? "Undone" : "Redone", label);
    app_changed(app);
}

static void cancel(App *app, int32_t unused)
{
    (void)unused;
    if (app->preview.kind == PREVIEW_NONE)
        app->explains_power = false;
    hold_cancel(app);
}

static void toggle_why(App *app, int32_t unused)
{
    (void)unused;
    app->explains_power = !app->explains_power;
}

static void next_model(App *app, int32_t unused)
{
    (void)unused;
    app->model = (app->model + 1) % MODEL_COUNT;
    hold_rejudge(app);
    app_say(app, ROLE_TEXT, "The strip, the guidance and the solvers now use %s.",
            power_model_label(app->model));
}

static void request(App *app, int32_t what)
{
    app->request = (Request)what;
}

/* clang-format off */
static const Action actions[] = {
    {"Select", "left", {K_LEFT, 'h'}, "select, or move what is held, to the left", ACTION_LOOKS, selection_move, K_LEFT},
    {"Select", "down", {K_DOWN, 'j'}, "down a core, and on to the tray", ACTION_LOOKS, selection_move, K_DOWN},
    {"Select", "up", {K_UP, 'k'}, "up a core", ACTION_LOOKS, selection_move, K_UP},
    {"Select", "right", {K_RIGHT, 'l'}, "to the right, and on to the slack", ACTION_LOOKS, selection_move, K_RIGHT},
    {"Select", "next", {K_TAB}, "the next task; if one is held, its next best place", ACTION_LOOKS, selection_next_task, 1},
    {"Select", "previous", {K_BACK_TAB}, "the same, backwards", ACTION_LOOKS, selection_next_task, -1},
    {"Select", "first-window", {K_HOME}, "the first window", ACTION_LOOKS, selection_move, K_HOME},
    {"Select", "last-window", {K_END}, "the slack after the last window", ACTION_LOOKS, selection_move, K_END},
    {"Select", "page-left", {K_PAGE_UP}, "a screenful of windows back", ACTION_LOOKS, selection_move, K_PAGE_UP},
    {"Select", "page-right", {K_PAGE_DOWN}, "a screenful of windows on", ACTION_LOOKS, selection_move, K_PAGE_DOWN},
    {"Select", "find", {'/'}, "find a task by name", ACTION_ACTS, tasks_find, 0},

    {"Move", "hold", {' ', K_ENTER}, "pick the task up, or drop it", ACTION_LOOKS, hold_toggle, 0},
    {"Move", "cancel", {K_ESCAPE}, "put it back, or leave a preview", ACTION_LOOKS, cancel, 0},
    {"Move", "unplace", {K_DELETE, K_BACKSPACE}, "put the task in the tray", ACTION_EDITS, hold_unplace, 0},
    {"Move", "undo", {'u'}, "undo", ACTION_ACTS, travel, -1},
    {"Move", "redo", {CONTROL('R')}, "redo", ACTION_ACTS, travel, 1},
    {"Move", "pin", {'p'}, "pin the task's cluster and window, or unpin it", ACTION_EDITS, window_edits_pin, PIN_BOTH},
    {"Move", "pin-cluster", {'C'}, "pin or unpin its cluster alone", ACTION_EDITS, window_edits_pin, PIN_CLUSTER},
    {"Move", "pin-window", {'W'}, "pin or unpin its window alone", ACTION_EDITS, window_edits_pin, PIN_WINDOW},
    {"Move", "best-moves", {'b'}, "rank the single moves and swaps", ACTION_ACTS, best_moves_open, 0},

    {"Solve", "suggest", {'s'}, "suggest a whole schedule, and prove it optimal", ACTION_ACTS, proposal_run, METHOD_AUTO},
    {"Solve", "polish", {'o'}, "improve this schedule by moving few tasks", ACTION_ACTS, proposal_run, METHOD_POLISH},
    {"Solve", "solver", {'S'}, "choose the method, objective and time limit", ACTION_ACTS, solver_menu_open, 0},
    {"Solve", "preview", {'v'}, "look at the proposal", ACTION_LOOKS, proposal_preview, 0},
    {"Solve", "accept", {'a'}, "accept the proposal, or take what is previewed", ACTION_LOOKS, proposal_accept, 0},
    {"Solve", "dismiss", {'x'}, "stop the solver, or dismiss its proposal", ACTION_ACTS, proposal_dismiss, 0},
    {"Solve", "trade-off", {'F'}, "plot the optimal power against the frame's length", ACTION_ACTS, trade_off_open, 0},

    {"Windows", "insert-window", {'i'}, "insert an empty window here", ACTION_EDITS, window_edits_insert, 0},
    {"Windows", "delete-window", {'X'}, "delete the window; its tasks go to the tray", ACTION_EDITS, window_edits_delete, 0},
    {"Windows", "window-earlier", {'<'}, "move the window earlier", ACTION_EDITS, window_edits_shift, -1},
    {"Windows", "window-later", {'>'}, "move the window later", ACTION_EDITS, window_edits_shift, 1},
    {"Windows", "pad", {']'}, "lengthen the window by a tick", ACTION_EDITS, window_edits_pad, 1},
    {"Windows", "unpad", {'['}, "shorten it by a tick", ACTION_EDITS, window_edits_pad, -1},
    {"Windows", "window-length", {'#'}, "type the window's length", ACTION_EDITS, window_edits_ask_length, 0},
    {"Windows", "tighten", {'='}, "make the window tight", ACTION_EDITS, window_edits_tighten, 0},
    {"Windows", "pack", {'P'}, "pack all windows, keeping each task's cluster", ACTION_EDITS, window_edits_pack, 0},

    {"Review", "why", {'w'}, "show why the window is warm", ACTION_LOOKS, toggle_why, 0},
    {"Review", "model", {'m'}, "choose the power model: SM, LR, LR-UB, ISM", ACTION_LOOKS, next_model, 0},
    {"Review", "checks", {'c'}, "list violations and false claims, and jump to them", ACTION_LOOKS, check_list_open, 0},
    {"Review", "repair", {'R'}, "repair padding, empty windows and false claims", ACTION_EDITS, window_edits_repair, 0},
    {"Review", "tasks", {'t'}, "the table of tasks", ACTION_ACTS, tasks_open, 0},
    {"Review", "compare", {'A'}, "rank the files, proposals and snapshots", ACTION_ACTS, comparison_open, 0},
    {"Review", "flip", {'f'}, "flip to the next of them", ACTION_LOOKS, alternatives_flip, 0},
    {"Review", "stack", {'V'}, "show one of them under the working copy", ACTION_LOOKS, alternatives_toggle_stacked, 0},
    {"Review", "snapshot", {'N'}, "keep a named snapshot", ACTION_ACTS, alternatives_ask_snapshot, 0},

    {"Problem", "new-task", {'n'}, "add a task", ACTION_EDITS, task_form_add, 0},
    {"Problem", "edit-task", {'e'}, "edit the task's times and coefficients", ACTION_EDITS, task_form_edit, 0},
    {"Problem", "rename-task", {'r'}, "rename the task", ACTION_EDITS, task_form_rename, 0},
    {"Problem", "duplicate-task", {'d'}, "duplicate the task", ACTION_EDITS, task_form_duplicate, 0},
    {"Problem", "delete-task", {'D'}, "delete the task", ACTION_EDITS, task_form_delete, 0},
    {"Problem", "settings", {'E'}, "edit the frame, tick, guard, scPart and ambient", ACTION_EDITS, settings_open, 0},
    {"Problem", "clusters", {'K'}, "edit the clusters", ACTION_EDITS, clusters_open, 0},
    {"Problem", "platform", {'B'}, "choose the platform", ACTION_EDITS, platform_form_open, 0},

    {"View", "zoom-in", {'+'}, "zoom in", ACTION_LOOKS, selection_zoom, 1},
    {"View", "zoom-out", {'-'}, "zoom out", ACTION_LOOKS, selection_zoom, -1},
    {"View", "zoom-fit", {'0'}, "show the whole frame", ACTION_LOOKS, selection_zoom, 0},
    {"View", "scroll-left", {K_SHIFT_LEFT, ','}, "scroll left", ACTION_LOOKS, selection_scroll, K_LEFT},
    {"View", "scroll-right", {K_SHIFT_RIGHT, '.'}, "scroll right", ACTION_LOOKS, selection_scroll, K_RIGHT},
    {"View", "scroll-up", {K_SHIFT_UP}, "scroll up", ACTION_LOOKS, selection_scroll, K_UP},
    {"View", "scroll-down", {K_SHIFT_DOWN}, "scroll down", ACTION_LOOKS, selection_scroll, K_DOWN},
    {"View", "theme", {'T'}, "choose the colours", ACTION_LOOKS, themes_open, 0},
    {"View", "redraw", {CONTROL('L')}, "paint the screen again", ACTION_LOOKS, request, REQUEST_REPAINT},

    {"Learn", "help", {'?', K_F1}, "this list of keys", ACTION_LOOKS, help_open, 0},
    {"Learn", "glossary", {'g', K_F2}, "what the words and rules mean", ACTION_LOOKS, glossary_open, 0},
    {"Learn", "lessons", {'L'}, "the lessons and practice", ACTION_ACTS, lessons_open, 0},
    {"Learn", "hint", {'H'}, "in a lesson: the next hint", ACTION_LOOKS, lesson_progress_hint, 0},
    {"Learn", "show-me", {'M'}, "in a lesson: the next step of the solution", ACTION_ACTS, lesson_progress_show, 0},
    {"Learn", "restart", {'Z'}, "in a lesson: start again", ACTION_ACTS, lesson_progress_restart, 0},
    {"Learn", "go-on", {'G'}, "in a lesson: the next lesson or puzzle", ACTION_ACTS, lesson_progress_next, 0},

    {"File", "save", {CONTROL('S')}, "save", ACTION_ACTS, session_save, 0},
    {"File", "save-as", {CONTROL('W')}, "save under another name", ACTION_ACTS, session_save_as, 0},
    {"File", "open", {CONTROL('O')}, "open a schedule file", ACTION_ACTS, browser_open, BROWSE_TO_OPEN},
    {"File", "new", {CONTROL('N')}, "start a new problem", ACTION_ACTS, problem_form_new, 0},
    {"File", "import", {'I'}, "import a CSV table of tasks", ACTION_ACTS, problem_form_import, 0},
    {"File", "export", {'O'}, "export to DEmOS, ARINC 653, AIR, CSV, SVG or LP", ACTION_ACTS, export_form_open, 0},
    {"File", "start", {0}, "the start screen, with the samples", ACTION_ACTS, start_open, 0},
    {"File", "recover", {0}, "recover work that was never saved", ACTION_ACTS, autosave_offer, true},
    {"File", "commands", {':'}, "search these commands, or give vi's :w, :q or :e", ACTION_LOOKS, palette_open, 0},
    {"File", "suspend", {CONTROL('Z')}, "return to the shell for a while", ACTION_LOOKS, request, REQUEST_SUSPEND},
    {"File", "quit", {'q', CONTROL('C')}, "quit; asks if work is unsaved", ACTION_ACTS, session_quit, 0},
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
        if (actions[i].keys[0] == key || actions[i].keys[1] == key)
            return &actions[i];
    return NULL;
}

Phrase action_keys(const Action *action)
{
    if (action->keys[1] == K_NONE)
        return action->keys[0] == K_NONE ? phrase("%s", "") : key_label(action->keys[0]);
    return phrase("%s %s", key_label(action->keys[0]).text, key_label(action->keys[1]).text);
}

void action_run(App *app, const Action *action)
{
    if (action->kind == ACTION_EDITS && app->preview.moved) {
        app_say(app, ROLE_WARNING, PREVIEW_NOTICE);
        return;
    }
    if (action->kind != ACTION_LOOKS)
        hold_cancel(app);
    action->run(app, action->argument);
}
