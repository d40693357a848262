/* Every core of a chip has an id of its own, whether that is stated or counted. */
#pragma once

#include "base/text.h"
#include "model/problem.h"

/* The cluster's last core whose id another core has too, or NONE. */
int32_t core_ids_find_repeated(const Problem *problem, int32_t cluster);
/* Says who else has the id of such a core. */
Phrase core_ids_repeat_message(const Problem *problem, int32_t cluster, int32_t core);
/* Gives the lowest free ids to each cluster whose counted ids are taken. Stated ids stay. */
void core_ids_settle(Problem *problem);
