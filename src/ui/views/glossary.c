/* The glossary of the terms and the rules. */
#include "ui/views/views.h"
#include "ui/widgets/list.h"

#include <string.h>

static const struct {
    const char *term, *gist, *text;
} entries[] = {
    {"ARINC 653", "the avionics standard behind all this",
     "It keeps programs on one computer from disturbing each other by giving each its own fixed "
     "times to run. The times are decided beforehand, in a table. This program designs that "
     "table."},
    {"frame", "the time after which everything repeats",
     "The major frame repeats for ever, and each task runs in it once in each of its periods. Its "
     "length is given by the system's timing needs. What the windows leave over is slack, in which "
     "the chip idles."},
    {"window", "a span of time, shared by all cores",
     "All cores start a window together and end it together. Each core runs at most one task in "
     "it, from its start. It runs in each minor frame in which one of its tasks does. Its place in "
     "the order changes no power."},
    {"task", "a program that runs once in each period",
     "It runs on one core and in one window, and each run is without interruption. Its time is its "
     "WCET on that cluster, so the same task is longer on a slow cluster than on a fast one."},
    {"period", "how often a task must run",
     "A task with a period of 25 ms, which is a rate of 40 Hz, gets its whole time every 25 ms. "
     "The period must divide the frame. A task without one runs once a frame. e sets it."},
    {"minor frame", "one of the equal parts of the frame",
     "It is the longest time that divides every period, unless E states a shorter one. Every "
     "window must end within its minor frame. The chart shows one of them, and the strip above it "
     "shows how full each is."},
    {"phase", "the first minor frame in which a task runs",
     "The period then decides the others. Tasks with different phases can take turns on one core. "
     "To change it, hold the task, go to another minor frame with ( or ) and drop it there."},
    {"slice", "one of the equal runs of a task that is cut",
     "A task that is too long for a minor frame can run in several, evenly spaced over its period. "
     "Each slice pays the guard again. } and { change their number, and e its limit."},
    {"timeline", "every run of every task in the whole frame",
     "It is what the chip does, and what an export holds. A file may have a timeline that is not "
     "made of repeating windows. That is checked and scored, but cannot be edited."},
    {"jitter", "how unevenly a task's runs are spaced",
     "It is the longest time from one start to the next, less the shortest. Schedules that are "
     "made here have none. In a file's timeline it is a note, and breaks no rule."},
    {"cluster, core", "a group of identical processors",
     "The chart has a row for each core. A big cluster (A72) is fast and draws more power; a "
     "little one (A53) is slow and usually spends less energy on the same task."},
    {"slack", "the time that no window uses",
     "Slack is what you can spend on moving tasks to a slower, cooler cluster. Dropping a task in "
     "the slack opens a new window. With periods, the figure is that of the fullest minor frame."},
    {"margin", "how far a task's time can grow",
     "The most that can be added to a task's time before this schedule breaks, while every task "
     "stays where it is. Tasks share the slack, so the margin of all together is smaller. t lists "
     "them."},
    {"tight, padded", "a window as long as it must be, or longer",
     "A tight window is exactly as long as its longest task needs, and adapts as tasks move. A "
     "padded one keeps its length; SM charges its max term for all of it. = makes one tight, R "
     "all."},
    {"need", "the window length that a task asks for",
     "The time of one run divided by scPart, plus the guard, rounded up to the tick. scPart is the "
     "share of a window that critical work may take, and the guard is the time to switch "
     "partitions."},
    {"pin", "a decision that solvers must keep",
     "A pin fixes a task's cluster (C), its window (W) or both (p). Tasks pinned to one window "
     "stay together, and tasks pinned to different windows stay apart."},
    {"slope", "the watts that each running task adds",
     "Run one more copy of a task on a cluster and the chip draws this much more. It is the core's "
     "own work, so the slopes of tasks that run together add up."},
    {"intercept", "the watts of what tasks share",
     "Waking the memory and the caches costs about the same for one task as for several. "
     "Memory-hungry tasks have a high intercept. It gives the bars their colour."},
    {"power models", "SM, LR, LR-UB, ISM: which one to quote",
     "They are four estimates of the same power. Compare schedules by SM, whose optimum can be "
     "proved. Quote ISM for the watts, as it is usually the nearest to a measurement, and say that "
     "it is an estimate. m steps through them."},
    {"SM", "the sum-max power model",
     "A window costs each task's slope times its time, plus the max term: the window's length "
     "times its highest intercept. So it pays to keep memory-hungry tasks together. It is the "
     "default objective."},
    {"LR", "the linear regression power model",
     "Each task costs a weighted sum of its slope and intercept, times its time. The weights are "
     "fitted for each cluster. LR depends on which cluster a task is on, but not on its window."},
    {"LR-UB", "LR as if each task filled its window",
     "An upper bound on LR that the paper optimises in its place. It favours windows whose tasks "
     "are equally long."},
    {"ISM", "the interval sum-max power model",
     "SM, but an intercept counts only while its task still runs. It is the nearest to the "
     "measurements on most boards and gives the temperature. Its optimum cannot be proved."},
    {"temperature", "an estimate of the steady state",
     "A straight line from ISM's power, fitted to measurements near the big cluster; ± is its mean "
     "error. Outside the fitted range the error is unknown, so it has whole degrees and a ? or "
     "\"extrapolated\". It is never a certification figure."},
    {"platform", "the board whose coefficients are used",
     "It gives the idle power, the LR weights and the thermal line. A file that names none gets "
     "the built-in one with the same cluster names, which is then marked as assumed. B chooses "
     "one."},
    {"unknown, assumed", "power that nobody has measured",
     "If a task has no slope and intercept, the power is unknown, and s finds the shortest frame. "
     "w then says how to measure it, or lends the coefficients of a kernel, a measured benchmark. "
     "Every figure that rests on those is marked as assumed."},
    {"optimum, bound, gap", "how good a schedule can be",
     "The gap is how far a schedule is above the optimum, in watts and in the kelvin that they are "
     "worth. Until the optimum is proved, it is measured from a bound that no tight schedule with "
     "these pins can beat, and reads \"at most\" or ≤. That limit is proved too."},
    {"audit", "what a file claims, against what it holds",
     "A solver's file may call its schedule feasible, or state an objective or a task's time, that "
     "its own windows contradict. R drops such claims, so that a save writes the truth. A frame "
     "that is off the tick is noted too; E edits it."},
    {"frame-overrun", "rule: the windows fit the frame",
     "The windows add up to at most the frame. Each is as long as its longest task, so put long "
     "tasks together, or move the one that sets a window's length to a faster cluster. P packs "
     "them."},
    {"minor-frame-overrun", "rule: windows end within the minor frame",
     "A window starts after the earlier windows that share a minor frame with it, and must end "
     "within the minor frame. Move a task to a minor frame with more room, or cut it into more "
     "slices."},
    {"bad-slices", "rule: no more slices than allowed",
     "Not every task may be interrupted, so each has a limit of slices. Give the task fewer, or "
     "raise its limit with e."},
    {"period-missed", "rule: a task gets its time in each period",
     "In a file's timeline, the runs of a task must add up to its execution time in every one of "
     "its periods. A schedule that is made here always keeps this rule."},
    {"window-too-short", "rule: a window holds its tasks",
     "A task that outlasts its window would be cut off. Make the window tight with =, or move the "
     "task."},
    {"cluster-full", "rule: one task a core",
     "In no minor frame does a window hold more tasks on a cluster than that has cores. Tasks that "
     "found no core wait in the tray, marked ✗; move them to another cluster or window."},
    {"bad-core", "rule: a core exists and is not shared",
     "The file puts a task on a core that its cluster lacks, or on one that is taken. The task "
     "waits in the tray, marked ✗; move it to a free core."},
    {"wrong-cluster", "rule: a task runs only where it can",
     "This task has no time for that cluster, so it cannot run there and the power is unknown. "
     "Move it, or give it a time with e."},
    {"off-tick", "rule: windows are whole ticks",
     "The scheduler switches windows only on its timer's ticks, so each length is a multiple of "
     "the tick. = makes a window tight, which is on the tick."},
    {"pin-broken", "rule: pins hold",
     "A task is off the cluster that it is pinned to, apart from a task pinned to the same window, "
     "or with one pinned to another. Move it back, or unpin it with p."},
    {"task-repeated", "rule: a task has one place",
     "The file has this task in two places. Select one of them and press Del."},
    {"task-unplaced", "rule: every task runs",
     "A task in the tray never gets the processor. Pick it up with Space and drop it on a free "
     "core, or in the slack for a new window."},
    {"period-crossed", "rule: a slot stays in its period",
     "In the configuration, this slot runs on into its partition's next period. Solve anew, or "
     "shorten it in the file."},
    {"bad-period", "rule: a period divides the frame",
     "The configuration's period does not divide its frame, so the frame stands in for it. Correct "
     "it in the file."},
    {"unknown-partition", "rule: a slot has a partition",
     "The configuration schedules a partition that it does not declare. Correct the identifier in "
     "the file."},
    {"never-scheduled", "rule: every partition runs",
     "The configuration declares a partition that runs in none of its modes. Give it a slot in the "
     "file, or remove it."},
};

static int32_t load(List *list, ViewContext *context)
{
    (void)list;
    (void)context;
    return COUNT_OF(entries);
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)list;
    (void)work;
    pen_column(pen, ROLE_STRONG, 21, entries[item].term);
    pen_text(pen, ROLE_DIM, entries[item].gist);
}

static void draw_detail(const List *list, const Work *work, int32_t item, Canvas *canvas, Rect area)
{
    (void)list;
    (void)work;
    canvas_paragraph(canvas, area, ROLE_TEXT, entries[item].text);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    (void)context;
    (void)item;
    list->view.closed = true;
}

static Phrase search_text(const List *list, int32_t item)
{
    (void)list;
    return phrase("%s %s", entries[item].term, entries[item].gist);
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    (void)context;
    list->view.closed = key == K_F2;
    return list->view.closed;
}

void glossary_open_at(ViewContext *context, const char *term)
{
    static const ListKind kind = {
        "Glossary",
        .place = LIST_BOXED,
        .width = 72,
        .detail_rows = 4,
        .buttons = {{K_DOWN, "next"}, {K_ESCAPE, "close"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .search_text = search_text,
        .draw_detail = draw_detail,
        .key = on_key,
    };
    List *list = list_open(context->views, context, &kind, NULL);
    for (int32_t item = 0; item < COUNT_OF(entries); item++)
        if (strcmp(entries[item].term, term) == 0)
            list_select_item(list, context, item);
}

void glossary_open(ViewContext *context)
{
    const Violations *violations = &work_shown(context->work)->figures.violations;
    int32_t task = work_selected_task(context->work, NULL);
    int32_t nearest = 0;
    for (int32_t i = violations->count - 1; i >= 0; i--)
        if (task != NONE && violations->items[i].task == task)
            nearest = i;
    glossary_open_at(context,
                     violations->count > 0 ? rule_code(violations->items[nearest].rule) : "");
}
