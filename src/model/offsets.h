/* Where a schedule's windows lie within the minor frames. A window starts at the latest end of the
 * earlier windows that share a minor frame with it. With one minor frame, the windows simply follow
 * each other. */
#pragma once

#include "model/schedule.h"

/* Puts a window after those that are already in `ends`, which holds how far each minor frame is
 * filled. Returns the window's offset. */
Duration offsets_append(const Problem *problem, Duration *ends, const MinorSet *minors,
                        Duration length);

/* A zeroed Offsets may be freed. */
typedef struct {
    Duration *starts; /* by window: its offset in each minor frame in which it runs */
    MinorSet *minors; /* by window: those minor frames */
    Duration *ends;   /* by minor frame: the end of its last window */
} Offsets;

Offsets offsets_of(const Problem *problem, const Schedule *schedule);
void offsets_free(Offsets *offsets);

/* Returns the latest of the minor frames' ends. */
Duration offsets_fullest(const Problem *problem, const Duration *ends);
/* Returns by how much the minor frames overrun, all together. */
Duration offsets_total_overrun(const Problem *problem, const Duration *ends);

/* Returns how far the fullest minor frame is filled. With one minor frame, that is the sum of the
 * windows' lengths. */
Duration schedule_used(const Problem *problem, const Schedule *schedule);
