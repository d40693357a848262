/* The rows and columns that the lists of tasks show. A TaskTable is the state of such a list, and
 * the functions here are its callbacks. The tasks are those of the working copy. */
#pragma once

#include "ui/views/context.h"
#include "ui/widgets/list.h"

typedef enum {
    BY_NAME,
    BY_CRITICALITY,
    BY_WINDOW,
    BY_CLUSTER,
    BY_PERIOD,
    BY_SLICES,
    BY_TIME,
    BY_MARGIN,
    BY_MARGIN_TIME,
    BY_SLOPE,
    BY_INTERCEPT,
    BY_ENERGY,
    BY_PIN,
    TASK_COLUMN_COUNT
} TaskColumn;

typedef struct {
    int32_t task;
    Seat seat;
    const char *name, *cluster; /* borrowed; the cluster is empty for a task that is not placed */
    double key;
} TaskRow;

typedef struct {
    TaskRow *rows;
    TaskColumn order;
    bool falling;
    bool has_periods, has_criticality;
    int32_t longest_name;
} TaskTable;

static inline const TaskRow *task_table_row(const List *list, int32_t item)
{
    return &((const TaskTable *)list->state)->rows[item];
}

int32_t task_table_load(List *list, ViewContext *context);
void task_table_draw_item(const List *list, const Work *work, int32_t item, Pen *pen);
void task_table_draw_heading(const List *list, Pen *pen);
/* Takes the keys and clicks that sort the table. */
bool task_table_sort(List *list, ViewContext *context, Key key);
void task_table_release(List *list, ViewContext *context);
