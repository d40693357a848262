/* Keeps the ids of a chip's cores distinct. A cluster either states its ids, or gets them by
 * counting the cores of all clusters from 0, so a stated id can clash with a counted one. */
#pragma once

#include "base/text.h"
#include "model/problem.h"

/* Returns the cluster's last core whose id another core also has, or NONE. */
int32_t core_ids_find_repeated(const Problem *problem, int32_t cluster);
/* Returns a message about such a core that names the cluster of the other one. */
Phrase core_ids_repeat_message(const Problem *problem, int32_t cluster, int32_t core);
/* Gives the lowest unused ids to each cluster whose counted ids clash. Stated ids do not change. */
void core_ids_resolve_clashes(Problem *problem);
