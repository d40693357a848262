/* The functions in the table of formats in export.c, and the helpers that they share. */
#pragma once

#include "base/buffer.h"
#include "formats/export/export_types.h"
#include "formats/export/partition_plan.h"

bool export_demos(const Export *export, Buffer *out, Error *error);
bool export_arinc653(const Export *export, Buffer *out, Error *error);
bool export_air(const Export *export, Buffer *out, Error *error);
bool export_csv(const Export *export, Buffer *out, Error *error);
bool export_svg(const Export *export, Buffer *out, Error *error);
bool export_lp(const Export *export, Buffer *out, Error *error);

void export_warn_demos(const Export *export, Warnings *warnings);
void export_warn_arinc653(const Export *export, Warnings *warnings);
void export_warn_air(const Export *export, Warnings *warnings);
/* The same for a file that holds this plan and asks for that many cores. */
void export_warn_air_plan(const PartitionPlan *plan, int32_t window_count, int32_t cores,
                          Warnings *warnings);
void export_add_warning(Warnings *warnings, Phrase text);

/* The error says that an infeasible schedule "is not" `action`, and names the first violation. */
bool export_check_feasible(const Design *design, const char *action, Error *error);
/* Fails if the problem has no task, because a scheduler could not run such a configuration. */
bool export_check_runnable(const Problem *problem, Error *error);
/* Says what would make every window start and end on a whole millisecond. */
Phrase export_whole_ms_advice(const Problem *problem);
