/* A board of the user's own that has not been measured: a name and clusters, which are typed in one
 * line such as "little 4, big 2". */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "model/problem.h"

/* Both fill in a chip that has no name and no clusters yet. */
bool own_board_set_name(Problem *chip, const char *name, Error *error);
bool own_board_add_clusters(Problem *chip, const char *line, Error *error);
/* The line that gives the problem's clusters. The caller frees it. */
Buffer own_board_line(const Problem *problem);
/* Takes the core ids that the line cannot hold from an earlier problem on the same board. */
void own_board_keep_core_ids(Problem *chip, const Problem *earlier);
