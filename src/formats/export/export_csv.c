#include "base/memory.h"
#include "formats/export/export_writers.h"

#include <csv.h>

static void add_text_cell(Buffer *out, const char *text)
{
    /* A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
    char first = text[strspn(text, " ")];
    Buffer cell = {0};
    buffer_format(&cell, "%s%s", first && strchr("=+-@\t\r\n", first) ? "'" : "", text);
    size_t size = csv_write(NULL, 0, cell.text, cell.size);
    char *quoted = NEW_ARRAY(char, size);
    csv_write(quoted, size, cell.text, cell.size);
    buffer_add_bytes(out, quoted, size);
    free(quoted);
    buffer_free(&cell);
}

static void add_time_cell(Buffer *out, Duration time)
{
    buffer_format(out, ",%s", duration_number(time).text);
}

bool export_csv(const Export *export, Buffer *out, Error *error)
{
    (void)error;
    const Problem *problem = export->design->problem;
    const Schedule *schedule = &export->design->schedule;
    buffer_add(out, "task,window,start_ms,window_ms,cluster,core,wcet_ms\n");
    Duration start = 0;
    for (int32_t j = 0; j < schedule->window_count; start += schedule->windows[j++].length) {
        for (int32_t i = 0; i < schedule->windows[j].count; i++) {
            Placement at = schedule->windows[j].placements[i];
            add_text_cell(out, problem->tasks[at.task].name);
            buffer_format(out, ",%d", j + 1);
            add_time_cell(out, start);
            add_time_cell(out, schedule->windows[j].length);
            buffer_add(out, ",");
            add_text_cell(out, problem->clusters[at.cluster].name);
            buffer_format(out, ",%d", problem_core_id(problem, at.cluster, at.core));
            if (problem_allows(problem, at.task, at.cluster))
                add_time_cell(out, problem_option(problem, at.task, at.cluster)->time);
            else
                buffer_add(out, ",");
            buffer_add(out, "\n");
        }
    }
    Seat *seats = schedule_seats(schedule);
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (seats[task].window == NONE) {
            add_text_cell(out, problem->tasks[task].name);
            buffer_add(out, ",,,,,,\n");
        }
    }
    free(seats);
    return true;
}
