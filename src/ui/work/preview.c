#include "ui/work/preview.h"

#include "base/memory.h"
#include "model/ranking.h"

#include <assert.h>

void preview_show(Preview *preview, PreviewKind kind, Design design, const char *label,
                  const Design *working)
{
    assert(kind != PREVIEW_NONE && design.problem->task_count == working->problem->task_count);
    preview_end(preview);
    *preview = (Preview){kind, design, .label = phrase("%s", label)};
    preview->evaluation = evaluation_of(&preview->design);
    if (preview_is_comparison(preview)) {
        preview->moved = NEW_ARRAY(bool, design.problem->task_count);
        preview->moved_count = ranking_moved(working, &design, preview->moved);
    }
}

void preview_end(Preview *preview)
{
    evaluation_free(&preview->evaluation);
    design_free(&preview->design);
    free(preview->moved);
    *preview = (Preview){0};
}
