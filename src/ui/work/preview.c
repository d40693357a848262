#include "ui/work/preview.h"

#include "base/memory.h"
#include "model/changes.h"
#include "model/compare.h"

#include <assert.h>

/* A window that the task in hand has left keeps its number, but goes with the drop. */
static void forget_vacated_windows(Findings *findings)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < findings->count; i++)
        if (findings->items[i].kind != FINDING_EMPTY || findings->items[i].stated_time > 0)
            findings->items[kept++] = findings->items[i];
    findings->count = kept;
}

void preview_show(Preview *preview, PreviewKind kind, Design design, const char *label,
                  const Design *working)
{
    assert(kind != PREVIEW_NONE);
    preview_end(preview);
    *preview = (Preview){kind, design, .label = phrase("%s", label)};
    preview->evaluation = kind == PREVIEW_GESTURE ? evaluation_brief(&preview->design)
                                                  : evaluation_of(&preview->design);
    if (preview_is_comparison(preview)) {
        preview->moved = NEW_ARRAY(bool, design.problem->task_count);
        Changes changes = changes_between(working, &design);
        preview->moved_count = changes_moved(&changes, NULL, preview->moved);
        changes_free(&changes);
        Phrase difference;
        preview->is_of_other_problem =
            !compare_same_problem(working->problem, design.problem, &difference);
    } else {
        forget_vacated_windows(&preview->evaluation.findings);
    }
}

void preview_end(Preview *preview)
{
    evaluation_free(&preview->evaluation);
    design_free(&preview->design);
    free(preview->moved);
    *preview = (Preview){0};
}
