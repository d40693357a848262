/* Reads numbers for callers that name a unit. */
#include "formats/table/quantities.h"

bool table_number(const Table *table, int32_t row, int32_t column, const char *unit, double *value,
                  Error *error)
{
    const Unit *named = unit_named(unit);
    bool done =
        table_quantity(table, row, column, named ? named->quantity : QUANTITY_NUMBER, value, error);
    *value /= named ? named->scale : 1;
    return done;
}

bool table_duration(const Table *table, int32_t row, int32_t column, TableUnit unit, Duration step,
                    Duration *time, Phrase *rounding, Error *error)
{
    (void)unit;
    return table_time(table, row, column, step, time, rounding, error);
}
