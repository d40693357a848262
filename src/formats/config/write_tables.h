/* Finds the cores' tables of slots in XtratuM, PRTOS or XNG XML, and where each planned slot's
 * element comes from. A partition's n-th slot takes the element of its n-th old one, and with it
 * the comments and the attributes that we do not own, to whichever core it then runs on. */
#pragma once

#include "formats/config/write_draft.h"

/* The names of a format's elements and attributes. */
typedef struct {
    const char *core, *table, *slot, *start, *partition;
} Dialect;

typedef struct {
    int32_t core;
    const xmlNode *element; /* NULL if the core has no table in this schedule */
    const xmlNode *parent;  /* where the table is or would be, or NULL */
    bool changes;
} Table;

typedef struct {
    const xmlNode *element;
    int32_t task, core;
    Duration start;
    bool moves; /* its table is rewritten */
} OldSlot;

/* Where a planned slot's element comes from. */
typedef struct {
    const OldSlot *model; /* of the same partition, or NULL */
    bool owns;            /* it takes the model's place, and is no copy */
    bool last;            /* it also takes the comments of the partition's later old slots */
    bool starts_period;
} Source;

typedef struct {
    Draft *draft;
    Splice *splice;
    const Dialect *dialect;
    const xmlNode *schedule; /* XNG's */
    Table *tables;
    OldSlot *old;    /* in order of task, start and core */
    Source *sources; /* one for each of the plan's slots */
    int32_t table_count, table_capacity, old_count, old_capacity;
} Tables;

/* Fails if the plan uses a core that the file does not have. The caller frees the tables even then.
 */
bool tables_find(Draft *draft, Tables *tables, Error *error);
void tables_free(Tables *tables);

/* Returns NONE if the element has no number as its id. */
int32_t tables_id_of(const xmlNode *element);
/* Returns the task's first old slot from `old` on that moves, or NULL. */
const OldSlot *tables_next_moving(const Tables *tables, const OldSlot *old, int32_t task);
