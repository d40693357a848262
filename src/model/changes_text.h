/* Puts the changes between two designs into words. */
#pragma once

#include "model/changes.h"

/* The name by which scripts know the kind of change, such as "task-added". */
const char *change_code(ChangeKind kind);
/* What has changed, such as "AUTOPILOT", "W2" or "frame". A long name is abridged. */
Phrase change_subject(const Changes *changes, const Change *change);
/* How it has changed, such as "W1 A72 → W1 A53  80 → 230 ms" or "time on A53  80 → 96 ms". */
Phrase change_detail(const Changes *changes, const Change *change);
/* The subject and the detail, two spaces apart. */
Phrase change_text(const Changes *changes, const Change *change);

/* A line of the list as people read it. Tasks whose starts shift by the same time share a line, and
 * so do those that only change their core. */
typedef struct {
    const Change *change; /* the first that it stands for; borrowed */
    Phrase subject;       /* such as "AUTOPILOT" or "3 tasks" */
    char *detail;         /* such as "start 16 ms later: GPS, LOG, RADIO", of any length */
} ChangeLine;

/* A zeroed ChangeLines may be freed. */
typedef struct {
    ChangeLine *items;
    int32_t count, capacity;
} ChangeLines;

/* The caller frees the result, and does so before the changes. */
ChangeLines change_lines_of(const Changes *changes);
void change_lines_free(ChangeLines *lines);

/* Such as "1 task added and placed, 1 task changed and moved, 5 starts shifted", or "no changes".
 * No task is counted in two of the items about tasks. */
Phrase changes_summary(const Changes *changes);
