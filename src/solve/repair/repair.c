#include "solve/repair/repair.h"

#include "model/compare.h"
#include "solve/exact/exact.h"
#include "solve/local/polish.h"

void method_repair(Search *search)
{
    for (int32_t moves = 0; moves <= 3 && !search_has_schedule(search); moves++) {
        search->options.max_moves = moves;
        method_polish(search);
    }
    if (!search_has_schedule(search))
        method_feasible(search);
    search->result.note = (Error){""};
    if (search->result.has_schedule)
        search->result.repair = (RepairClaim){
            .is_made = true, .moves = compare_moved(search->start, &search->result.schedule, NULL)};
}
