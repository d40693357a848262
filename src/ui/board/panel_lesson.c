/* The panel with the lesson's goal, and its text, a hint or the closing words. */
#include "ui/board/panels.h"

/* Writes a text of the lesson with its figures filled in, and moves the area down past it. */
static void write_part(const Work *work, Canvas *canvas, Rect *area, Role role, const char *lead,
                       const char *text)
{
    Situation situation = lesson_progress_situation(work->progress, work_design(work));
    Buffer expanded = {0};
    Error checked_when_read;
    buffer_add(&expanded, lead);
    lesson_expand(&situation, text, &expanded, &checked_when_read);
    int32_t rows = canvas_paragraph(canvas, *area, role, expanded.text);
    area->y += rows;
    area->height -= rows;
    buffer_free(&expanded);
}

static void write_ending(const Work *work, Canvas *canvas, Rect *area)
{
    const LessonProgress *progress = work->progress;
    const Design *present = work_design(work);
    write_part(work, canvas, area, ROLE_GOOD, "✓ Done. ",
               progress->level > 0 ? "G deals another puzzle." : "G goes on.");
    write_part(work, canvas, area, ROLE_TEXT, "", progress->lesson.why);
    if (present->problem != progress->ending.problem ||
        !schedule_equal(&present->schedule, &progress->ending.schedule))
        write_part(work, canvas, area, ROLE_DIM, "",
                   "That is about the schedule that met the goal, which you have changed since.");
}

static void write_hint(const Work *work, Canvas *canvas, Rect *area)
{
    const LessonProgress *progress = work->progress;
    const Stage *stage = &progress->lesson.stages[progress->stage];
    write_part(work, canvas, area, ROLE_ACCENT,
               phrase("Hint %d of %d: ", progress->hints_given, stage->hints.count).text,
               stage->hints.items[progress->hints_given - 1]);
    if (stage->solution.count > 0 && progress->has_strayed)
        write_part(work, canvas, area, ROLE_DIM, "",
                   "Hints speak of the schedule that the worked solution (M) starts from.");
}

static void write_stage(const Work *work, Canvas *canvas, Rect *area)
{
    const LessonProgress *progress = work->progress;
    const Stage *stage = &progress->lesson.stages[progress->stage];
    write_part(work, canvas, area, ROLE_STRONG,
               progress->stage > 0 ? "Next goal: " : "Goal: ", stage->goal);
    bool changed_problem = work_design(work)->problem != progress->lesson.start.problem;
    /* A puzzle's goal and a trap's text say what is missing themselves. */
    if (progress->has_strayed && !changed_problem && !progress->trapped && !progress->lesson.scored)
        write_part(work, canvas, area, ROLE_WARNING,
                   phrase("Not yet: %s", progress->missing.text).text, "");
    if (changed_problem)
        write_part(work, canvas, area, ROLE_WARNING, "",
                   "You have changed the problem itself, so the goal does not count. u undoes "
                   "that; Z restarts.");
    else if (progress->trapped)
        write_part(work, canvas, area, ROLE_WARNING, "Tempting, but: ", stage->trap_text);
    else if (progress->hints_given > 0)
        write_hint(work, canvas, area);
    else
        write_part(work, canvas, area, ROLE_TEXT, "", stage->text);
}

/* Returns the rows that the text needs. With a NULL canvas it only measures. */
static int32_t write_text(const Work *work, Canvas *canvas, Rect area)
{
    const LessonProgress *progress = work->progress;
    int32_t top = area.y;
    if (progress->finished)
        write_ending(work, canvas, &area);
    else
        write_stage(work, canvas, &area);
    if (progress->optimum.has_schedule && progress->optimum.status != STATUS_OPTIMAL)
        write_part(work, canvas, &area, ROLE_DIM, "",
                   "The optimum here is the best that a solver found; it is not proved.");
    return area.y - top;
}

int32_t panel_lesson_rows(const Work *work, int32_t width)
{
    return 1 + write_text(work, NULL, canvas_section_inside((Rect){.width = width}));
}

void panel_lesson(const Work *work, Canvas *canvas, Rect area)
{
    const Lesson *lesson = &work->progress->lesson;
    Phrase title = lesson->stage_count > 1 ? phrase("%s (part %d of %d)", lesson->title,
                                                    work->progress->stage + 1, lesson->stage_count)
                                           : phrase("%s", lesson->title);
    write_text(work, canvas, canvas_section(canvas, area, title.text));
}
