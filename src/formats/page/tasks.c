/* The table of a schedule's tasks, in the order in which they start, with their margins. */
#include "base/memory.h"
#include "formats/page/sections.h"
#include "model/loan.h"

enum { NAME, CORE, WINDOW, PERIOD, STARTS, TIME, GROWTH, SHARE, KERNEL, COLUMN_COUNT };
enum { STARTS_LIMIT = 64 };

typedef struct {
    XmlWriter *out;
    const Reviewed *reviewed;
    const Problem *problem;
    const Timeline *timeline;
    TaskSlots by_task;
    HtmlColumn columns[COLUMN_COUNT];
} TaskTable;

static int32_t run_count(const TaskTable *table, int32_t task)
{
    return table->by_task.first[task + 1] - table->by_task.first[task];
}

static const Slot *run_at(const TaskTable *table, int32_t task, int32_t index)
{
    return &table->timeline->slots[table->by_task.order[table->by_task.first[task] + index]];
}

/* The caller frees the results of these two. */
static char *starts_text(const TaskTable *table, int32_t task)
{
    int32_t count = run_count(table, task);
    Duration first = run_at(table, task, 0)->start;
    Buffer text = {0};
    if (count > 1 && timeline_jitter(table->problem, table->timeline, &table->by_task, task) == 0 &&
        run_at(table, task, 1)->start > first) {
        buffer_format(&text, "%s, then every %s", duration_number(first).text,
                      duration_number(run_at(table, task, 1)->start - first).text);
        return buffer_take(&text);
    }
    for (int32_t i = 0; i < MIN(count, STARTS_LIMIT); i++)
        if (i == 0 || run_at(table, task, i)->start != run_at(table, task, i - 1)->start)
            buffer_format(&text, "%s%s", i > 0 ? ", " : "",
                          duration_number(run_at(table, task, i)->start).text);
    if (count > STARTS_LIMIT)
        buffer_format(&text, " and %d more, which the CSV export lists", count - STARTS_LIMIT);
    return buffer_take(&text);
}

static char *cores_text(const TaskTable *table, int32_t task)
{
    const Problem *problem = table->problem;
    bool listed[CORE_LIMIT] = {false};
    Buffer text = {0};
    for (int32_t i = 0; i < run_count(table, task); i++) {
        const Slot *slot = run_at(table, task, i);
        const Cluster *cluster = &problem->clusters[slot->cluster];
        bool exists = slot->core >= 0 && slot->core < cluster->cores;
        int32_t row = problem_core_row(problem, slot->cluster, exists ? slot->core : 0);
        if (!listed[row])
            buffer_format(
                &text, "%s%s %s", text.size > 0 ? ", " : "", cluster->name,
                exists ? phrase("%d", problem_core_id(problem, slot->cluster, slot->core)).text
                       : "(no such core)");
        listed[row] = true;
    }
    return buffer_take(&text);
}

static Phrase time_text(const TaskTable *table, int32_t task)
{
    Duration least = run_at(table, task, 0)->time;
    Duration most = least;
    for (int32_t i = 1; i < run_count(table, task); i++) {
        least = MIN(least, run_at(table, task, i)->time);
        most = MAX(most, run_at(table, task, i)->time);
    }
    if (least < most)
        return phrase("%s to %s", duration_number(least).text, duration_number(most).text);
    const Design *design = table->reviewed->design;
    int32_t slices = problem_has_periods(table->problem) && !design->foreign
                         ? schedule_seat(&design->schedule, task).rhythm.slices
                         : 1;
    return slices > 1 ? phrase("%d × %s", slices, duration_number(most).text)
                      : duration_number(most);
}

static void write_task(const TaskTable *table, int32_t task)
{
    const Task *about = &table->problem->tasks[task];
    const Margins *margins = &table->reviewed->margins;
    bool is_placed = run_count(table, task) > 0;
    Phrase texts[COLUMN_COUNT] = {[PERIOD] = duration_number(problem_period(table->problem, task))};
    if (is_placed) {
        texts[WINDOW] = phrase("W%d", run_at(table, task, 0)->window + 1);
        texts[TIME] = time_text(table, task);
    }
    if (margins->tasks) {
        texts[GROWTH] = duration_number(margins->tasks[task].growth);
        texts[SHARE] = margin_percent(margin_thousandths(margins->tasks[task]));
    }
    const char *cells[COLUMN_COUNT];
    for (int32_t i = 0; i < COLUMN_COUNT; i++)
        cells[i] = texts[i].text;
    char *cores = cores_text(table, task);
    char *starts = is_placed ? starts_text(table, task) : memory_string("not placed");
    cells[NAME] = about->name;
    cells[CORE] = cores;
    cells[STARTS] = starts;
    cells[KERNEL] = about->lent_kernel ? about->lent_kernel : "";
    bool is_tightest = margins->tasks && margins->tightest == task;
    html_row(table->out,
             !is_placed    ? "unplaced"
             : is_tightest ? "tightest"
                           : NULL,
             table->columns, COLUMN_COUNT, cells);
    free(starts);
    free(cores);
}

void section_tasks(XmlWriter *out, const Reviewed *reviewed, const Timeline *timeline)
{
    const Problem *problem = reviewed->design->problem;
    bool has_margins = reviewed->margins.tasks != NULL;
    bool has_periods = problem_has_periods(problem);
    bool repeats = has_periods || reviewed->design->foreign;
    if (problem->task_count == 0)
        return;
    TaskTable table = {out,
                       reviewed,
                       problem,
                       timeline,
                       timeline_by_task(problem, timeline),
                       {[NAME] = {"task", "name"},
                        [CORE] = {"core", "short"},
                        [WINDOW] = {reviewed->design->foreign ? NULL : "window", "number"},
                        [PERIOD] = {has_periods ? "period" : NULL, "number"},
                        [STARTS] = {"start", repeats ? "name" : "number"},
                        [TIME] = {"time", "number"},
                        [GROWTH] = {has_margins ? "margin" : NULL, "number"},
                        [SHARE] = {has_margins ? "of its time" : NULL, "number"},
                        [KERNEL] = {loan_kernel(problem) ? "power assumed from" : NULL, "short"}}};
    html_element(out, "h3", NULL, has_margins ? "Start times and margins" : "Start times");
    html_element(out, "p", "lead",
                 phrase("Times are in ms, from the start of the frame.%s",
                        has_margins ? " A margin is how far that task's time alone can grow before "
                                      "the schedule breaks, with every task kept in its window. "
                                      "The tightest is in bold."
                                    : "")
                     .text);
    html_table_open(out, "tasks", table.columns, COLUMN_COUNT);
    for (int32_t i = 0; i < timeline->slot_count; i++)
        if (run_at(&table, timeline->slots[i].task, 0) == &timeline->slots[i])
            write_task(&table, timeline->slots[i].task);
    for (int32_t task = 0; task < problem->task_count; task++)
        if (run_count(&table, task) == 0)
            write_task(&table, task);
    html_table_close(out);
    task_slots_free(&table.by_task);
}
